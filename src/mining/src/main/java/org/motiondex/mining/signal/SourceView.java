package org.motiondex.mining.signal;

import java.util.List;

/** Another source over the same time, whose samples are read differently. */
public abstract class SourceView implements SignalSource {
    private final SignalSource viewed;

    protected SourceView(SignalSource viewed) {
        this.viewed = viewed;
    }

    @Override
    public List<Track> tracks() {
        return viewed.tracks();
    }

    @Override
    public final Interval span() {
        return viewed.span();
    }

    @Override
    public List<Interval> covered() {
        return viewed.covered();
    }
}
