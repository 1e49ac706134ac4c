package org.motiondex.mining.template;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.floats.FloatList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.algebra.Ridge;
import org.motiondex.mining.algebra.SparseRow;
import org.motiondex.mining.algebra.Vectors;
import org.motiondex.mining.model.Template;
import org.motiondex.mining.ngram.Census;
import org.motiondex.mining.ngram.GramSpace;
import org.motiondex.mining.ngram.Vocabulary;
import org.motiondex.mining.progress.Progress;
import org.motiondex.mining.signal.Example;
import org.motiondex.mining.transcript.Transcriber;
import org.motiondex.mining.transcript.Transcripts;

/**
 * Learns each label's weight for each telling n-gram.
 *
 * <p>Ridge regression costs the cube of the trials, so they are divided into shards, each is fitted alone, and the
 * weights are averaged (Zhang, Duchi and Wainwright, 2015). Time then grows in step with the trials and memory not at
 * all. The n-grams are chosen on the first shard. A shard with room to spare is filled with variations of its trials.
 */
final class WeightFit {
    private static final int SHARD_ROWS = 1850;
    private static final int MOST_VARIATIONS = 4;
    private static final int BEST_PER_KIND = 10;
    private static final int LEAST_SUPPORT = 3;
    private static final int LEAST_PER_SHARD = 12;
    private static final double WORD_EVENING = 0.75;
    private static final int MARKS = 64;
    private static final int FOLDS = 3;
    private static final double PENALTY = 0.05;

    /** Stands for a constant feature, which gives each label an intercept. */
    private static final float INTERCEPT = 0.1f;

    private final Transcriber transcriber;
    private final GramSpace space;
    private final List<String> labels;
    private final long seed;
    private final List<float[]> heldOutScores = new ArrayList<>();
    private final IntList heldOutLabels = new IntArrayList();

    /** The outcome. The weights have a row for each word and a column for each label. */
    record Result(
            Vocabulary vocabulary,
            float[][] weights,
            float[] intercepts,
            List<Template> templates,
            int[][] markWords) {}

    /** The trials of a shard. In the rows, each is followed by its variations. */
    private record Shard(List<Example> trials, List<Transcripts> rows, int[] labelOf) {}

    /** The n-grams chosen from one lens, and for each label their gains; zero where one does not mark the label. */
    private record Choice(Vocabulary.Words words, float[][] gains) {}

    WeightFit(Transcriber transcriber, GramSpace space, List<String> labels, long seed) {
        this.transcriber = transcriber;
        this.space = space;
        this.labels = labels;
        this.seed = seed;
    }

    Result fit(List<Example> trials, @Nullable Double alpha, Progress progress) {
        List<List<Example>> shards = shards(trials);
        Shard first = transcribe(shards.get(0), progress.part(0, 0.3 / shards.size()));
        List<Choice> choices = progress.part(0.3 / shards.size(), 0.4 / shards.size())
                .map(transcriber.lenses().size(), lens -> choose(first, lens));
        Vocabulary vocabulary =
                new Vocabulary(space, choices.stream().map(Choice::words).toList());
        float[][] weights = new float[vocabulary.size()][labels.size()];
        float[] intercepts = new float[labels.size()];
        for (int s = 0; s < shards.size(); s++) {
            Progress part = progress.part((double) s / shards.size(), (s + 1.0) / shards.size());
            Shard shard = s == 0 ? first : transcribe(shards.get(s), part.part(0, 0.4));
            regress(shard, vocabulary, 1f / shards.size(), weights, intercepts, part.part(0.4, 1));
        }
        List<Template> templates = new ArrayList<>();
        int[][] markWords = new int[labels.size()][];
        for (int l = 0; l < labels.size(); l++) {
            int label = l;
            FloatArrayList gains = new FloatArrayList();
            choices.forEach(choice -> gains.addElements(gains.size(), choice.gains()[label]));
            markWords[l] = strongest(gains, weights, l);
            templates.add(new Template(
                    labels.get(l),
                    alpha == null ? learnedAlpha(l) : alpha,
                    (int) trials.stream()
                            .filter(t -> labels.get(label).equals(t.label()))
                            .count(),
                    Arrays.stream(markWords[l])
                            .mapToObj(w -> new Template.Mark(
                                    vocabulary.ngram(w, transcriber.lenses()), gains.getFloat(w), weights[w][label]))
                            .toList()));
        }
        return new Result(vocabulary, weights, intercepts, templates, markWords);
    }

    /** Deals each label's trials round the shards. One with too few to go round is in several. */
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

    private Shard transcribe(List<Example> trials, Progress progress) {
        int copies = Math.max(1, Math.min(1 + MOST_VARIATIONS, SHARD_ROWS / trials.size()));
        return new Shard(
                trials,
                transcriber.withVariations(trials, copies - 1, seed, lens -> true, progress),
                IntStream.range(0, copies * trials.size())
                        .map(r -> labels.indexOf(trials.get(r / copies).label()))
                        .toArray());
    }

    private Choice choose(Shard shard, int lens) {
        Census census = new Census(space, lens, shard.rows(), row -> shard.labelOf()[row], labels.size());
        BitSet chosen = new BitSet();
        for (int kind = 0; kind < space.shapes().size(); kind++) {
            int[] supported = IntStream.range(space.start(kind), space.start(kind + 1))
                    .filter(n -> census.holding(n) >= LEAST_SUPPORT)
                    .toArray();
            float[] gains = new float[supported.length];
            for (int label = 0; label < labels.size(); label++) {
                for (int i = 0; i < gains.length; i++) {
                    gains[i] = census.gain(supported[i], label);
                }
                Arrays.stream(Vectors.top(gains, BEST_PER_KIND)).forEach(i -> chosen.set(supported[i]));
            }
        }
        int[] numbers = chosen.stream().toArray();
        float[][] gains = new float[labels.size()][numbers.length];
        for (int label = 0; label < gains.length; label++) {
            for (int i = 0; i < numbers.length; i++) {
                gains[label][i] = census.marks(numbers[i], label)
                        ? Math.max(Float.MIN_NORMAL, census.gain(numbers[i], label))
                        : 0;
            }
        }
        return new Choice(census.words(numbers, WORD_EVENING), gains);
    }

    private void regress(
            Shard shard, Vocabulary vocabulary, float share, float[][] weights, float[] intercepts, Progress progress) {
        int count = shard.rows().size();
        List<SparseRow> rows = progress.part(0, 0.3)
                .map(count, r -> SparseRow.of(vocabulary.values(shard.rows().get(r))));
        float[][] products = SparseRow.products(rows, vocabulary.mean());
        float[] inverseLengths = new float[count];
        float[][] targets = new float[count][labels.size()];
        for (int r = 0; r < count; r++) {
            inverseLengths[r] = (float) (1 / Math.sqrt(Math.max(1e-3, products[r][r])));
            targets[r][shard.labelOf()[r]] = 1;
        }
        for (int r = 0; r < count; r++) {
            for (int c = 0; c < count; c++) {
                products[r][c] = products[r][c] * inverseLengths[r] * inverseLengths[c] + INTERCEPT;
            }
        }
        int copies = count / shard.trials().size();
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
        for (int t = 0; t < folds.length; t++) {
            float[] scores = Vectors.combine(fits.get(folds[t]), products[t * copies]);
            heldOutScores.add(WeighingRecogniser.onlyBest(scores));
            heldOutLabels.add(shard.labelOf()[t * copies]);
        }
        float[][] coefficients = fits.get(FOLDS);
        for (int r = 0; r < count; r++) {
            Vectors.add(intercepts, share * INTERCEPT, coefficients[r]);
            Vectors.scale(coefficients[r], inverseLengths[r]);
        }
        float[][] fitted = SparseRow.weigh(rows, vocabulary.mean(), coefficients);
        for (int word = 0; word < weights.length; word++) {
            Vectors.add(weights[word], share, fitted[word]);
        }
    }

    /** The range is narrow because held-out trials all have some label, and so say little of what has none. */
    private double learnedAlpha(int label) {
        return Thresholds.best(
                Thresholds.of(heldOutScores, heldOutLabels, label, true),
                Thresholds.of(heldOutScores, heldOutLabels, label, false),
                0.1,
                0.2,
                0.3);
    }

    /** Of the words that mark the label, those with the highest weights. */
    private int[] strongest(FloatList gains, float[][] weights, int label) {
        float[] strength = new float[weights.length];
        for (int word = 0; word < strength.length; word++) {
            strength[word] = gains.getFloat(word) > 0 ? weights[word][label] : Float.NEGATIVE_INFINITY;
        }
        return Arrays.stream(Vectors.top(strength, MARKS))
                .filter(word -> gains.getFloat(word) > 0)
                .toArray();
    }
}
