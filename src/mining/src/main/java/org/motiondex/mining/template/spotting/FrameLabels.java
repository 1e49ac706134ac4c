package org.motiondex.mining.template.spotting;

import java.util.Arrays;
import java.util.function.DoubleToIntFunction;
import org.motiondex.mining.signal.Interval;

/**
 * One clip's training labels for one template, frame by frame.
 *
 * @param parts for a positive frame, whether it is in the opening (0), middle (1) or closing (2) part of its occurrence
 * @param folds each frame's cross-validation fold
 * @param scores each frame's out-of-fold score in the previous round, clamped to [0, 1]; 0 in the first round
 */
record FrameLabels(Clip clip, Frames frames, Kind[] kinds, int[] parts, int[] folds, float[] scores) {
    /** What is known or assumed about a frame, with respect to the label. */
    enum Kind {
        /** Inside an example. */
        EXAMPLE,
        /** Unlabelled, but used as a positive because the previous round scored it highly: a pseudo-label. */
        PSEUDO_POSITIVE,
        /** A negative next to an example, which teaches the borders. Only {@link FrameSample} uses this kind. */
        BESIDE,
        REJECTED,
        /** Inside an example of a label that excludes this one. */
        RIVAL,
        /** Without a label, in a fully labelled recording. */
        NONE,
        /** Unlabelled, and used as a negative unless the previous round scored it highly. */
        UNLABELLED,
        /** Unlabelled and possibly of the label, so left out of training. */
        IGNORED;

        boolean isPositive() {
            return this == EXAMPLE || this == PSEUDO_POSITIVE;
        }

        boolean isKnown() {
            return this == EXAMPLE || this == REJECTED || this == RIVAL || this == NONE;
        }
    }

    /** @param foldAt the fold of a time on the recording's clock */
    static FrameLabels of(
            Clip clip, String label, LabelExclusion exclusion, IntervalDecoder decoder, DoubleToIntFunction foldAt) {
        Frames frames = new Frames(clip.content().transcripts(), clip.stretch(), decoder.timescale());
        FrameLabels labels = new FrameLabels(
                clip,
                frames,
                new Kind[frames.count()],
                new int[frames.count()],
                new int[frames.count()],
                new float[frames.count()]);
        Clip.Origin origin = clip.origin();
        Arrays.setAll(
                labels.folds,
                f -> foldAt.applyAsInt(
                        origin == null ? frames.interval(f, f + 1).middle() : origin.middle()));
        Arrays.fill(labels.kinds, clip.complete() ? Kind.NONE : Kind.UNLABELLED);
        Clip.intervals(clip.trials(), other -> exclusion.excludes(label, other))
                .forEach(rival -> labels.fill(rival, Kind.RIVAL));
        Clip.intervals(clip.rejections(), label::equals).forEach(rejection -> labels.fill(rejection, Kind.REJECTED));
        clip.examples(label).forEach(example -> labels.mark(example, Kind.EXAMPLE, decoder));
        return labels;
    }

    private void fill(Interval interval, Kind kind) {
        Arrays.fill(kinds, frames.border(interval.start()), frames.border(interval.end()), kind);
    }

    /** Leaves the unlabelled frames of an interval out of learning. */
    void ignore(Interval interval) {
        for (int f = frames.border(interval.start()); f < frames.border(interval.end()); f++) {
            kinds[f] = kinds[f] == Kind.UNLABELLED ? Kind.IGNORED : kinds[f];
        }
    }

    /**
     * Marks an occurrence and its three parts. It may reach past the clip, and is at least one frame long. Only an
     * example overwrites frames whose kind is known.
     */
    void mark(Interval occurrence, Kind kind, IntervalDecoder decoder) {
        Timescale timescale = decoder.timescale();
        long first = timescale.border(occurrence.start())
                - timescale.border(clip.stretch().start());
        int length = (int) Math.max(1, timescale.border(occurrence.end()) - timescale.border(occurrence.start()));
        for (int f = (int) Math.max(0, first); f < Math.min(kinds.length, first + length); f++) {
            if (kind == Kind.EXAMPLE || !kinds[f].isKnown()) {
                kinds[f] = kind;
                parts[f] = decoder.part((int) (f - first), length);
            }
        }
    }

    FrameLabels copy() {
        return new FrameLabels(clip, frames, kinds.clone(), parts.clone(), folds, scores.clone());
    }

    int coreStart() {
        return frames.border(clip.core().start());
    }

    int coreEnd() {
        return frames.border(clip.core().end());
    }
}
