package org.motiondex.mining.signal;

import java.util.List;

/** A base for decorators of a source, which keep its span and change how its samples are read. */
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
