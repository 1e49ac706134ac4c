package org.motiondex.mining.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.motiondex.mining.Progress;
import org.motiondex.mining.math.Vectors;
import org.motiondex.mining.method.Classic;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.model.Options;
import org.motiondex.mining.model.Schema;
import org.motiondex.mining.model.Template;
import org.motiondex.mining.signal.Example;
import org.motiondex.mining.template.VotingRecogniser;
import org.motiondex.mining.transcript.Transcriber;
import org.motiondex.mining.transcript.Transcripts;

/**
 * The parameter studies in the paper of Loseu, Ghasemzadeh and Jafari (2012). A fold's primitives are fitted once, and
 * reused for every n, t and α.
 */
record ClassicStudies(Map<String, Object> options, List<Protocol.Fold> folds, List<String> labels) {
    // The grid study's values of n, the symbols in an n-gram, and of t, the n-grams kept for each label and channel.
    private static final List<Integer> LENGTHS = List.of(1, 2, 3, 5, 7, 9);
    private static final List<Integer> COUNTS = List.of(1, 2, 3, 5, 10, 30, 100);

    /** A fold with its primitives, and the transcripts of its training and test trials. */
    private record TranscribedFold(
            Transcriber transcriber,
            List<Example> train,
            List<Transcripts> trained,
            List<LabelledSignal> test,
            List<Transcripts> tested) {
        VotingRecogniser recogniser(Classic classic) {
            return classic.recogniser(train, trained, transcriber, Progress.NONE);
        }
    }

    private Classic classic(Map<String, ?> changes) {
        Map<String, Object> all = new HashMap<>(options);
        all.putAll(changes);
        return new Classic(new Options(all));
    }

    private List<TranscribedFold> spell(Classic classic, Progress progress) {
        return IntStream.range(0, folds.size())
                .mapToObj(f -> {
                    Corpus corpus = LabelledSignal.corpus(folds.get(f).train());
                    Schema schema = classic.schema(corpus);
                    Transcriber transcriber = classic.transcriber(
                            schema,
                            schema.known(corpus),
                            progress.part((double) f / folds.size(), (f + 1.0) / folds.size()));
                    List<Example> train = schema.known(corpus).trials(new Options(options).seed());
                    List<LabelledSignal> test = folds.get(f).test();
                    return new TranscribedFold(
                            transcriber,
                            train,
                            transcriber.transcribe(train, Progress.NONE),
                            test,
                            test.parallelStream()
                                    .map(c -> transcriber.transcribe(schema.known(c.signal()), c.subject()))
                                    .toList());
                })
                .toList();
    }

    Results add(Evaluation.Study study, Results results, Progress progress) {
        List<Results.Variant> variants = new ArrayList<>();
        if (study == Evaluation.Study.CLUSTERING) {
            variants.add(accuracy(
                            spell(classic(Map.of("clustering", "gmm", "kRule", "aic")), progress.part(0, 0.5)),
                            classic(Map.of()))
                    .as("gmm"));
            variants.add(accuracy(
                            spell(
                                    classic(Map.of("clustering", "kmeans", "kRule", "silhouette")),
                                    progress.part(0.5, 1)),
                            classic(Map.of()))
                    .as("kmeans"));
            return results.with(variants, new double[0][]);
        }
        List<TranscribedFold> spelled = spell(classic(Map.of()), progress.part(0, 0.4));
        if (study == Evaluation.Study.GRID) {
            for (int n : LENGTHS) {
                for (int t : COUNTS) {
                    progress.part(0.4, 1).report((double) variants.size() / LENGTHS.size() / COUNTS.size());
                    variants.add(accuracy(spelled, classic(Map.of("n", n, "t", t, "alpha", 0.5)))
                            .as("n=" + n + " t=" + t));
                }
            }
            return results.with(variants, new double[0][]);
        }
        double[][] presence = new double[labels.size()][labels.size()];
        for (Object alpha : List.of(0.5, "learned")) {
            Results matches = matches(spelled, classic(Map.of("alpha", alpha)), presence);
            variants.add(new Results.Variant(
                    "alpha=" + alpha, null, null, matches.precision(), matches.recall(), matches.f()));
            matches.labels()
                    .forEach(l -> variants.add(
                            new Results.Variant("alpha=" + alpha, l.label(), null, l.precision(), l.recall(), l.f())));
        }
        // Both values of α use the same n-grams and add to the same sums, so each trial was counted twice.
        Arrays.stream(presence)
                .forEach(row -> Arrays.setAll(
                        row,
                        l -> ConfusionCounts.share(
                                row[l], 2 * results.labels().get(l).trials())));
        return results.with(variants, presence);
    }

    private Results accuracy(List<TranscribedFold> spelled, Classic classic) {
        ConfusionCounts tally = new ConfusionCounts(labels);
        for (TranscribedFold fold : spelled) {
            VotingRecogniser recogniser = fold.recogniser(classic);
            List<String> claims = fold.tested.parallelStream()
                    .map(t -> recogniser
                            .templates()
                            .get(Vectors.highest(recogniser.votes(t)))
                            .label())
                    .toList();
            IntStream.range(0, claims.size())
                    .forEach(t -> tally.add(fold.test.get(t).label(), List.of(claims.get(t))));
        }
        return tally.results(folds.size(), 0, 0);
    }

    /**
     * The figures of template matching. It also adds, to {@code sums[template][true label]}, the fraction of each
     * template's n-grams that each test trial contains.
     */
    private Results matches(List<TranscribedFold> spelled, Classic classic, double[][] sums) {
        ConfusionCounts tally = new ConfusionCounts(labels);
        for (TranscribedFold fold : spelled) {
            VotingRecogniser recogniser = fold.recogniser(classic);
            List<Template> templates = recogniser.templates();
            for (int t = 0; t < fold.test.size(); t++) {
                String truth = fold.test.get(t).label();
                float[] shares = recogniser.shares(fold.tested.get(t));
                IntStream.range(0, shares.length)
                        .forEach(l ->
                                sums[labels.indexOf(templates.get(l).label())][labels.indexOf(truth)] += shares[l]);
                tally.add(
                        truth,
                        IntStream.range(0, shares.length)
                                .filter(l -> shares[l] >= templates.get(l).alpha() - 1e-6)
                                .mapToObj(l -> templates.get(l).label())
                                .toList());
            }
        }
        return tally.results(folds.size(), 0, 0);
    }
}
