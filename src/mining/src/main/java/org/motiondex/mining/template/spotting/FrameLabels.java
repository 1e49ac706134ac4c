package org.motiondex.mining.template.spotting;

import java.util.Arrays;
import java.util.function.DoubleToIntFunction;
import org.motiondex.mining.signal.Interval;

/** One clip as one label's template sees it: what is known of each frame, and which fold the frame belongs to. */
record FrameLabels(Clip clip, Frames frames, Kind[] kinds, int[] parts, int[] folds, float[] scores) {
    /** What a frame is to the label. */
    enum Kind {
        /** Inside an example. */
        EXAMPLE,
        /** Unlabelled, but taken for the label, because an earlier fit was sure of it. */
        PRESUMED,
        /** Beside an example, where the borders are learned. Only a sample tells these from their kinds. */
        BESIDE,
        REJECTED,
        /** Inside an example of a label that excludes this one. */
        RIVAL,
        /** Without a label, in a fully labelled recording. */
        NONE,
        /** Unlabelled, and taken for none of the label until a fit suspects otherwise. */
        UNLABELLED,
        /** Not learned from. */
        IGNORED;

        boolean isPositive() {
            return this == EXAMPLE || this == PRESUMED;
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

    /** Marks an occurrence, which may reach past the clip, with its three parts. It keeps at least one frame. */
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
