package org.motiondex.mining.method;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.model.Model;

/** What a training run left out of its corpus, in sentences that name the cause and the remedy. */
public final class TrainingWarnings {
    private TrainingWarnings() {}

    /**
     * The warnings: first the recordings that the model cannot read, by cause; then the trials that it did not learn,
     * by label and cause; then contradicted rejections, and weak templates.
     *
     * @param whyUnreadable by a recording's position, the cause and the remedy when the model can read none of it
     */
    public static List<String> of(Corpus corpus, Model model, IntFunction<Optional<String>> whyUnreadable) {
        Map<String, Integer> unreadable = new TreeMap<>();
        Map<String, Integer> totals = new TreeMap<>();
        Map<String, Map<String, Integer>> causes = new TreeMap<>();
        Map<String, Integer> contradicted = new TreeMap<>();
        for (int r = 0; r < corpus.recordings().size(); r++) {
            Corpus.Recording given = corpus.recordings().get(r);
            Corpus.Recording recording = given.with(model.schema().known(given.source()));
            Optional<String> mismatch = whyUnreadable.apply(r);
            mismatch.ifPresent(cause -> unreadable.merge(cause, 1, Integer::sum));
            for (Corpus.Trial trial : recording.trials()) {
                totals.merge(trial.label(), 1, Integer::sum);
                mismatch.or(() -> cause(recording, trial, model))
                        .ifPresent(cause -> causes.computeIfAbsent(trial.label(), label -> new TreeMap<>())
                                .merge(cause, 1, Integer::sum));
            }
            recording.rejections().stream()
                    .filter(recording::contradicts)
                    .forEach(rejection -> contradicted.merge(rejection.label(), 1, Integer::sum));
        }
        List<String> warnings = new ArrayList<>();
        unreadable.forEach((cause, count) -> warnings.add(count + " of "
                + corpus.recordings().size() + " recordings were left out, and cannot be searched. " + cause));
        causes.forEach((label, byCause) -> byCause.forEach((cause, count) ->
                warnings.add("Label \"" + label + "\": " + count + " of " + totals.get(label) + " trials were left out"
                        + (model.labels().contains(label) ? ". " : ", and the model does not know it. ") + cause)));
        contradicted.forEach((label, count) -> warnings.add("Label \"" + label + "\": " + count
                + " rejections lie mostly inside its own trials, where the label counts. Delete whichever is wrong."));
        if (model instanceof TranscriptModel transcribing) {
            Corpus known = model.schema().known(corpus);
            model.labels().stream()
                    .filter(label -> transcribing.anywhereAlpha(label) != null)
                    .forEach(label -> weakness(known, transcribing, label)
                            .ifPresent(cause -> warnings.add("Label \"" + label + "\": " + cause)));
        }
        return warnings;
    }

    private static Optional<String> weakness(Corpus known, TranscriptModel model, String label) {
        if (known.secondsWithout(label) < 1) {
            return Optional.of(
                    "All the recorded time has it, so nothing shows what it is not, and other movements may match. "
                            + "Upload some time without it, and train again.");
        }
        return model.anywhereNgrams(label).isEmpty()
                ? Optional.of("No n-gram tells it from the other time, so it is not found inside recordings. "
                        + "Check that the model's channels have values where it is labelled.")
                : Optional.empty();
    }

    private static Optional<String> cause(Corpus.Recording recording, Corpus.Trial trial, Model model) {
        if (recording.coverage(trial.interval()) == 0) {
            return Optional.of(
                    "The time lies in a gap, where the model's channels have no samples. Move or delete the label.");
        }
        return model.labels().contains(trial.label())
                ? Optional.empty()
                : Optional.of(
                        "The trials are too short for the method's windows, or have no values. Label longer ones, or train multiscale.");
    }
}
