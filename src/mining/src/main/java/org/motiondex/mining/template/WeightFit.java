package org.motiondex.mining.template;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.floats.FloatList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.collections4.ListUtils;
import org.motiondex.mining.Progress;
import org.motiondex.mining.math.Ridge;
import org.motiondex.mining.math.SparseRow;
import org.motiondex.mining.math.Vectors;
import org.motiondex.mining.model.Template;
import org.motiondex.mining.ngram.BagOfNgrams;
import org.motiondex.mining.ngram.NgramSpace;
import org.motiondex.mining.ngram.NgramStatistics;
import org.motiondex.mining.signal.Example;
import org.motiondex.mining.transcript.Transcriber;
import org.motiondex.mining.transcript.Transcripts;

/**
 * Chooses n-grams by information gain, and learns each label's weights for them by one-against-rest ridge regression. A
 * <em>word</em> is a chosen n-gram.
 *
 * <p>The regression is solved in its dual form, whose time is cubic in the trials. So they are divided into shards,
 * each is fitted alone, and the weights are averaged (Zhang, Duchi and Wainwright, 2015). Time then grows linearly with
 * the trials, and the regression's memory is bounded. The n-grams are chosen on the first shard. A shard with room to
 * spare is filled with augmented copies of its trials.
 *
 * <p>The constants were set by trial and error on the trial data sets of docs/measurements.md, not systematically.
 */
final class WeightFit {
    /** About the most rows in a shard, augmented copies included. It bounds the time and memory of one solution. */
    private static final int SHARD_ROWS = 1850;

    /** The most augmented copies of one trial. */
    private static final int MOST_AUGMENTATIONS = 4;

    /** The n-grams chosen for each label, spec and {@code NgramShape}. */
    private static final int BEST_PER_KIND = 10;

    /** An n-gram can be chosen only if this many rows contain it. */
    private static final int LEAST_SUPPORT = 3;

    /** Each shard gets at least this many trials of a label, or all of them if the label has fewer. */
    private static final int LEAST_PER_SHARD = 12;

    /** A word's value is divided by its standard deviation to this power: 0 leaves it, and 1 standardises it. */
    private static final double SCALING_POWER = 0.75;

    /** The most n-grams that a {@link Template} lists. The score uses all words, listed or not. */
    private static final int LISTED_NGRAMS = 64;

    /** Cross-validation folds for the held-out scores. Each costs one more solution. */
    private static final int FOLDS = 3;

    /** The ridge penalty, for rows that are scaled to unit length. */
    private static final double PENALTY = 0.05;

    /** Added to every dot product of two rows. It acts as a constant feature, which gives each label an intercept. */
    private static final float INTERCEPT = 0.1f;

    private final Transcriber transcriber;
    private final NgramSpace space;
    private final List<String> labels;
    private final long seed;
    private final List<HeldOut> heldOut = new ArrayList<>();

    /**
     * The fitted weights and templates.
     *
     * @param weights a row for each word and a column for each label
     * @param listedWords for each label, the word of each n-gram that its template lists
     */
    record Result(
            BagOfNgrams bag, float[][] weights, float[] intercepts, List<Template> templates, int[][] listedWords) {
        /** A copy in which each template has the given α. */
        Result with(double[] alphas) {
            return new Result(
                    bag,
                    weights,
                    intercepts,
                    IntStream.range(0, templates.size())
                            .mapToObj(l -> templates.get(l).withAlpha(alphas[l]))
                            .toList(),
                    listedWords);
        }
    }

    /**
     * A trial or counterexample of the first shard, with the scores of a fit that did not see its fold.
     *
     * @param label its label's number; the number of labels for a counterexample
     */
    record HeldOut(Example example, Transcripts transcripts, int label, int fold, float[] scores) {}

    /** The trials of a shard and then the counterexamples. In the rows, each is followed by its augmented copies. */
    private record Shard(List<Example> trials, List<Transcripts> rows, int[] labelOf) {}

    /**
     * The n-grams chosen from one spec, and their information gains by label. A gain is zero where the n-gram is not
     * commoner with the label than without it.
     */
    private record Choice(BagOfNgrams.Words words, float[][] gains) {}

    WeightFit(Transcriber transcriber, NgramSpace space, List<String> labels, long seed) {
        this.transcriber = transcriber;
        this.space = space;
        this.labels = labels;
        this.seed = seed;
    }

    /** The first shard's examples with their out-of-fold scores, once {@link #fit} has run. */
    List<HeldOut> heldOut() {
        return heldOut;
    }

    /** Fits the weights. The templates' α is still NaN: the caller learns it from {@link #heldOut()}. */
    Result fit(List<Example> trials, List<Example> counterexamples, Progress progress) {
        List<List<Example>> shards = shards(trials);
        Shard first = transcribe(shards.get(0), counterexamples, progress.part(0, 0.3 / shards.size()));
        List<Choice> choices = progress.part(0.3 / shards.size(), 0.4 / shards.size())
                .map(transcriber.specs().size(), spec -> choose(first, spec));
        BagOfNgrams bag =
                new BagOfNgrams(space, choices.stream().map(Choice::words).toList());
        float[][] weights = new float[bag.size()][labels.size()];
        float[] intercepts = new float[labels.size()];
        for (int s = 0; s < shards.size(); s++) {
            Progress part = progress.part((double) s / shards.size(), (s + 1.0) / shards.size());
            Shard shard = s == 0 ? first : transcribe(shards.get(s), counterexamples, part.part(0, 0.4));
            regress(shard, bag, 1f / shards.size(), weights, intercepts, part.part(0.4, 1));
        }
        List<Template> templates = new ArrayList<>();
        int[][] listedWords = new int[labels.size()][];
        for (int l = 0; l < labels.size(); l++) {
            int label = l;
            FloatArrayList gains = new FloatArrayList();
            choices.forEach(choice -> gains.addElements(gains.size(), choice.gains()[label]));
            listedWords[l] = strongest(gains, weights, l);
            templates.add(new Template(
                    labels.get(l),
                    Double.NaN,
                    (int) trials.stream()
                            .filter(t -> labels.get(label).equals(t.label()))
                            .count(),
                    Arrays.stream(listedWords[l])
                            .mapToObj(w -> new Template.WeightedNgram(
                                    bag.ngram(w, transcriber.specs()), gains.getFloat(w), weights[w][label]))
                            .toList()));
        }
        return new Result(bag, weights, intercepts, templates, listedWords);
    }

    /** Divides each label's trials evenly among the shards. The trials of a rare label are repeated in several. */
    private List<List<Example>> shards(List<Example> trials) {
        int count = (trials.size() + SHARD_ROWS - 1) / SHARD_ROWS;
        List<List<Example>> shards =
                Stream.<List<Example>>generate(ArrayList::new).limit(count).toList();
        for (String label : labels) {
            List<Example> own =
                    trials.stream().filter(t -> label.equals(t.label())).toList();
            int each = Math.max((own.size() + count - 1) / count, Math.min(own.size(), LEAST_PER_SHARD));
            for (int i = 0; i < each * count; i++) {
                shards.get(i / each).add(own.get(i % own.size()));
            }
        }
        return shards;
    }

    private Shard transcribe(List<Example> trials, List<Example> counterexamples, Progress progress) {
        List<Example> all = ListUtils.union(trials, counterexamples);
        int copies = Math.max(1, Math.min(1 + MOST_AUGMENTATIONS, SHARD_ROWS / all.size()));
        return new Shard(
                all,
                transcriber.withAugmentations(all, copies - 1, seed, spec -> true, progress),
                IntStream.range(0, copies * all.size())
                        .map(r -> r / copies < trials.size()
                                ? labels.indexOf(trials.get(r / copies).label())
                                : labels.size())
                        .toArray());
    }

    private Choice choose(Shard shard, int spec) {
        NgramStatistics statistics =
                new NgramStatistics(space, spec, shard.rows(), row -> shard.labelOf()[row], labels.size() + 1);
        BitSet chosen = new BitSet();
        for (int kind = 0; kind < space.shapes().size(); kind++) {
            int[] supported = IntStream.range(space.start(kind), space.start(kind + 1))
                    .filter(n -> statistics.holding(n) >= LEAST_SUPPORT)
                    .toArray();
            float[] gains = new float[supported.length];
            for (int label = 0; label < labels.size(); label++) {
                for (int i = 0; i < gains.length; i++) {
                    gains[i] = statistics.gain(supported[i], label);
                }
                Arrays.stream(Vectors.top(gains, BEST_PER_KIND)).forEach(i -> chosen.set(supported[i]));
            }
        }
        int[] numbers = chosen.stream().toArray();
        float[][] gains = new float[labels.size()][numbers.length];
        for (int label = 0; label < gains.length; label++) {
            for (int i = 0; i < numbers.length; i++) {
                gains[label][i] = statistics.isPositivelyAssociated(numbers[i], label)
                        ? Math.max(Float.MIN_NORMAL, statistics.gain(numbers[i], label))
                        : 0;
            }
        }
        return new Choice(statistics.words(numbers, SCALING_POWER), gains);
    }

    private void regress(
            Shard shard, BagOfNgrams bag, float share, float[][] weights, float[] intercepts, Progress progress) {
        int count = shard.rows().size();
        List<SparseRow> rows = progress.part(0, 0.3)
                .map(count, r -> SparseRow.of(bag.values(shard.rows().get(r))));
        float[][] products = SparseRow.products(rows, bag.mean());
        float[] inverseLengths = new float[count];
        float[][] targets = new float[count][labels.size()];
        for (int r = 0; r < count; r++) {
            inverseLengths[r] = (float) (1 / Math.sqrt(Math.max(1e-3, products[r][r])));
            if (shard.labelOf()[r] < labels.size()) {
                targets[r][shard.labelOf()[r]] = 1;
            }
        }
        for (int r = 0; r < count; r++) {
            for (int c = 0; c < count; c++) {
                products[r][c] = products[r][c] * inverseLengths[r] * inverseLengths[c] + INTERCEPT;
            }
        }
        int copies = count / shard.trials().size();
        presumeOtherLabels(shard, products, targets);
        int[] folds = Folds.of(shard.trials(), FOLDS);
        List<float[][]> fits = progress.part(0.7, 0.9)
                .map(
                        FOLDS + 1,
                        fold -> Ridge.solve(
                                products,
                                IntStream.range(0, count)
                                        .filter(r -> folds[r / copies] != fold)
                                        .toArray(),
                                targets,
                                PENALTY));
        if (heldOut.isEmpty()) {
            for (int t = 0; t < folds.length; t++) {
                heldOut.add(new HeldOut(
                        shard.trials().get(t),
                        shard.rows().get(t * copies),
                        shard.labelOf()[t * copies],
                        folds[t],
                        Vectors.combine(fits.get(folds[t]), products[t * copies])));
            }
        }
        float[][] coefficients = fits.get(FOLDS);
        for (int r = 0; r < count; r++) {
            Vectors.add(intercepts, share * INTERCEPT, coefficients[r]);
            Vectors.scale(coefficients[r], inverseLengths[r]);
        }
        float[][] fitted = SparseRow.weigh(rows, bag.mean(), coefficients);
        for (int word = 0; word < weights.length; word++) {
            Vectors.add(weights[word], share, fitted[word]);
        }
    }

    /**
     * Fills in the targets of rejections. A rejection says only that it is not of one label, whose target is 0. For the
     * other labels it gets the targets that the trials alone predict, so that it does not count as their negative.
     */
    private void presumeOtherLabels(Shard shard, float[][] products, float[][] targets) {
        int copies = targets.length / shard.trials().size();
        int[] trials = IntStream.range(0, targets.length)
                .filter(r -> shard.labelOf()[r] < labels.size())
                .toArray();
        int[] rejections = IntStream.range(trials.length, targets.length)
                .filter(r -> shard.trials().get(r / copies).label() != null)
                .toArray();
        if (rejections.length > 0 && labels.size() > 1) {
            float[][] coefficients = Ridge.solve(products, trials, targets, PENALTY);
            for (int r : rejections) {
                targets[r] = Vectors.combine(coefficients, products[r]);
                targets[r][labels.indexOf(shard.trials().get(r / copies).label())] = 0;
            }
        }
    }

    /** The words that a label's template lists: the most heavily weighted of those that are commoner with the label. */
    private int[] strongest(FloatList gains, float[][] weights, int label) {
        float[] strength = new float[weights.length];
        for (int word = 0; word < strength.length; word++) {
            strength[word] = gains.getFloat(word) > 0 ? weights[word][label] : Float.NEGATIVE_INFINITY;
        }
        return Arrays.stream(Vectors.top(strength, LISTED_NGRAMS))
                .filter(word -> gains.getFloat(word) > 0)
                .toArray();
    }
}
