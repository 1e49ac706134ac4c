package org.motiondex.mining.template.spotting;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.signal.Interval;

/**
 * A stretch of a recording, without a gap, that templates are learned from, with what people have said of it.
 *
 * @param core the part that is learned from; the rest of the transcripts is its context
 * @param wearer the subject, or else the recording; folds keep a wearer's clips together
 * @param trials those that touch the stretch; they may reach past it
 * @param complete whether time without a label is known to hold none
 * @param origin null for what was recorded; for an augmented copy, a time in the middle of its example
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

    /** The example that a clip is an augmented copy of. */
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
