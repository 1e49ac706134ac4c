package org.motiondex.mining.template;

import static java.util.Objects.requireNonNullElse;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.motiondex.mining.Progress;
import org.motiondex.mining.signal.dtw.ResampledShape;

/**
 * Chooses the labels' {@link Prototypes}, and learns each label's α from out-of-fold scores that they have corrected.
 *
 * <p>The constants were set by trial and error on the trial data sets of docs/measurements.md, not systematically.
 */
final class PrototypeFit {
    /** The most trials, and the most counterexamples, kept for a label. It bounds the time warping of a query. */
    private static final int SHAPES_PER_LABEL = 32;

    /** The most trials of one label that are scored out of fold. It bounds the training time. */
    private static final int MOST_MEASURED = 24;

    /**
     * The prior for a label's usual {@link Prototypes#cost}. It counts as one more trial, so that two nearly equal
     * trials do not make the usual cost tiny.
     */
    private static final double PRIOR_COST = 1.2;

    /** The default α is this plus 1 over the number of labels, up to {@link #MOST_USUAL_ALPHA}. */
    private static final double LEAST_USUAL_ALPHA = 0.36;

    private static final double MOST_USUAL_ALPHA = 0.55;

    /**
     * How far cross-validation may move α from the default. Every held-out trial has a known label, so an unconstrained
     * choice would be too low to reject unknown movements.
     */
    private static final double ALPHA_LEEWAY = 0.02;

    /** The highest α for a label with counterexamples, which may raise α by more than {@link #ALPHA_LEEWAY}. */
    private static final double MOST_ALPHA = 0.8;

    private final List<WeightFit.HeldOut> examples;
    private final List<String> labels;
    private final List<ResampledShape> shapes;
    private final Centroids.Fitted centroids;
    private final Prototypes prototypes;

    /** @param examples the trials, and then the counterexamples */
    PrototypeFit(List<WeightFit.HeldOut> examples, List<String> labels, List<String> channels, int radix) {
        this.examples = examples;
        this.labels = labels;
        shapes = Progress.NONE.map(
                examples.size(),
                e -> ResampledShape.of(examples.get(e).example().signal().get(), channels));
        centroids = Centroids.fit(
                examples.stream()
                        .filter(e -> e.label() < labels.size())
                        .map(e -> new Centroids.Member(
                                e.transcripts(),
                                e.label(),
                                requireNonNullElse(e.example().subject(), "")))
                        .toList(),
                labels.size(),
                radix);
        float[] usualCosts = new float[labels.size()];
        IntStream.range(0, labels.size()).parallel().forEach(label -> usualCosts[label] = usualCost(label));
        prototypes = new Prototypes(shapes(this::of), shapes(this::against), usualCosts, centroids.centroids());
    }

    Prototypes prototypes() {
        return prototypes;
    }

    /** The positions of a label's trials. The number {@code labels.size()} selects the counterexamples. */
    private IntStream of(int label) {
        return IntStream.range(0, examples.size()).filter(e -> examples.get(e).label() == label);
    }

    /** The positions of a label's counterexamples: its rejections, and those that are of no label at all. */
    private IntStream against(int label) {
        return of(labels.size()).filter(e -> {
            String rejected = examples.get(e).example().label();
            return rejected == null || rejected.equals(labels.get(label));
        });
    }

    private List<List<ResampledShape>> shapes(IntFunction<IntStream> positions) {
        return IntStream.range(0, labels.size())
                .mapToObj(label -> positions
                        .apply(label)
                        .limit(SHAPES_PER_LABEL)
                        .mapToObj(shapes::get)
                        .toList())
                .toList();
    }

    /** An example's highest similarity to any of some others, leaving out those in its own fold. */
    private double similarity(int example, IntStream others) {
        return Prototypes.similarity(
                shapes.get(example),
                others.limit(SHAPES_PER_LABEL)
                        .filter(other -> examples.get(other).fold()
                                != examples.get(example).fold())
                        .mapToObj(shapes::get));
    }

    private float usualCost(int label) {
        boolean onePerson = of(label)
                        .mapToObj(e -> examples.get(e).example().subject())
                        .distinct()
                        .count()
                == 1;
        double[] costs = of(label)
                .limit(MOST_MEASURED)
                .mapToDouble(e -> similarity(e, of(label)))
                .filter(similarity -> similarity > 0)
                .map(similarity -> Prototypes.cost(similarity) * (onePerson ? Centroids.OTHER_PERSON : 1))
                .toArray();
        return costs.length == 0 ? 0 : (float) (Arrays.stream(costs).sum() + PRIOR_COST) / (costs.length + 1);
    }

    double[] alphas() {
        int[] measured = IntStream.rangeClosed(0, labels.size())
                .flatMap(label -> label < labels.size() ? of(label).limit(MOST_MEASURED) : of(label))
                .toArray();
        List<float[]> winning = Progress.NONE.map(measured.length, m -> winningScores(measured[m]));
        double usual = Math.min(MOST_USUAL_ALPHA, LEAST_USUAL_ALPHA + Math.rint(100.0 / labels.size()) / 100);
        return IntStream.range(0, labels.size())
                .mapToDouble(label -> {
                    FloatArrayList own = new FloatArrayList();
                    FloatArrayList others = new FloatArrayList();
                    Set<Integer> against = against(label).boxed().collect(Collectors.toSet());
                    for (int m = 0; m < measured.length; m++) {
                        int known = examples.get(measured[m]).label();
                        if (known < labels.size() || against.contains(measured[m])) {
                            (known == label ? own : others).add(winning.get(m)[label]);
                        }
                    }
                    return Thresholds.best(
                            own.toFloatArray(),
                            others.toFloatArray(),
                            usual - ALPHA_LEEWAY,
                            usual,
                            against.isEmpty() ? usual + ALPHA_LEEWAY : MOST_ALPHA);
                })
                .toArray();
    }

    private float[] winningScores(int position) {
        WeightFit.HeldOut example = examples.get(position);
        return RidgeRecogniser.onlyBest(prototypes.corrected(
                example.scores().clone(),
                label -> similarity(position, of(label)),
                label -> similarity(position, against(label)),
                label -> label == example.label()
                        ? centroids.heldOut()[position]
                        : centroids.centroids().relativeDistance(example.transcripts(), label)));
    }
}
