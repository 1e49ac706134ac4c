package org.motiondex.mining.method;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.model.Classification;
import org.motiondex.mining.template.Recogniser;
import org.motiondex.mining.template.spotting.Spotter;

/**
 * A model of the {@link Classic} method. It does no time warping, and finds similar movements only among whole
 * recordings.
 */
final class ClassicModel extends TranscriptModel {
    ClassicModel(Vocabulary vocabulary, @Nullable Recogniser recogniser, @Nullable Spotter spotter) {
        super(vocabulary, recogniser, spotter);
    }

    @Override
    public String method() {
        return Classic.NAME;
    }

    @Override
    ClassicModel with(@Nullable Recogniser otherRecogniser, @Nullable Spotter otherSpotter) {
        return new ClassicModel(vocabulary(), otherRecogniser, otherSpotter);
    }

    @Override
    List<String> warpedChannels() {
        return List.of();
    }

    /**
     * The scores are fractions of a vote, to which α does not apply. The best must exceed 1 / (labels + 1), which is a
     * little under an even split.
     */
    @Override
    boolean labelsTimeline(Classification answer) {
        return answer.scores().get(0).score() > 1.0 / (labels().size() + 1);
    }
}
