package org.motiondex.mining.template.spotting;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.signal.Interval;

/**
 * A gap-free interval of a recording that templates are learned from, with its labels and rejections.
 *
 * @param stretch the whole interval
 * @param core the part that is learned from; the rest of the stretch is only context for its features
 * @param wearer the subject, or else a name for the recording; cross-validation groups clips by it
 * @param trials the labelled intervals that overlap the stretch; they may reach past it
 * @param complete whether the recording is fully labelled, so that time without a label is a known negative
 * @param origin null for a recorded clip; for an augmented copy or a decoy, the example that it was made from
 */
record Clip(
        Tiles.Content content,
        Interval stretch,
        Interval core,
        String wearer,
        List<Corpus.Trial> trials,
        List<Corpus.Trial> rejections,
        boolean complete,
        @Nullable Origin origin) {

    /** The example that a synthetic clip was made from. The time of its middle puts the clip in the example's fold. */
    record Origin(String label, double middle) {}

    List<Interval> examples(String label) {
        return intervals(trials, label::equals);
    }

    static List<Interval> intervals(List<Corpus.Trial> trials, Predicate<String> labels) {
        return trials.stream()
                .filter(trial -> labels.test(trial.label()))
                .map(Corpus.Trial::interval)
                .toList();
    }
}
