package org.motiondex.mining.signal.orientation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.motiondex.mining.math.Vectors;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.Interval;

/**
 * Tracks the orientation of one node through a recording. Candidate rotations are fitted to the whole recording and to
 * the stretches that match the exemplars worst. The Viterbi algorithm then gives each moving window one of the
 * candidates, or no rotation. Rotating and changing the rotation both have a penalty (a <em>price</em>), in units of
 * {@link RotationFit}'s costs, so that a person who merely moves in an unusual way is not rotated.
 *
 * <p>The prices were chosen on the public data sets of docs/measurements.md, as the lowest at which hardly any
 * recording in its original orientation is rotated. The other thresholds were set by trial on those sets, not by a
 * systematic search.
 */
final class RotationTracker {
    /** Added to the cost of each window that is rotated, before the window's weight is applied. */
    private static final double PRICE_PER_WINDOW = 0.45;

    /** Paid once by a path that starts rotated. At 0.4, accuracy fell on trials that were worn the usual way. */
    private static final double PRICE_OF_TURNING = 0.8;

    /** Paid each time the rotation changes within a recording. */
    private static final double PRICE_OF_CHANGE = 10;

    /**
     * Converts a gain in cost into a hypothesis's prior, in the units of a classifier's score. On the public data sets
     * of trials, 0.3 to 0.5 do equally well.
     */
    private static final double SCORE_PER_COST = 0.3;

    /** The path never changes between two rotations that are less than this angle apart. */
    private static final double LEAST_CHANGE = Math.toRadians(40);

    /** {@link #forced} proposes no smaller rotation, since a search tolerates such an error in orientation. */
    private static final double LEAST_HYPOTHESIS_DEGREES = 25;

    /** The {@link Signature#movement} from which a window counts as moving. */
    private static final double LEAST_MOVEMENT = 0.1;

    // These bound the time: the windows that a candidate rotation is fitted to, the windows that a chosen one is
    // refined on, and the candidates that may go unused before the search ends.
    private static final int WINDOWS_PER_PROPOSAL = 24;
    private static final int WINDOWS_PER_REFINEMENT = 64;
    private static final int MOST_FAILED_PROPOSALS = 3;

    private final String node;
    private final List<SignatureWindow> windows;
    private final RotationFit fit;
    private final double priceOfChange;

    /**
     * The positions of the windows in which the node moves. Only those are tracked, because at rest a rotated node
     * cannot be told from a different posture.
     */
    private final int[] moving;

    /** The weight of each moving window, from how clearly the node moves in it. */
    private final double[] weights;

    /** The candidate rotations, which are the states of the Viterbi path. The first is the identity. */
    private final List<double[][]> rotations = new ArrayList<>();

    /** For each rotation, the weighted cost of each moving window. */
    private final List<double[]> costs = new ArrayList<>();

    /**
     * A node's rotations, and how much they lower its cost against no rotation. The gain is net of the prices for each
     * window and for turning, but not of the price of a change.
     */
    private record Finding(List<Orientation.Turn> turns, double gain) {
        static final Finding NONE = new Finding(List.of(), 0);
    }

    private RotationTracker(SignatureTable exemplars, String sensor, List<SignatureWindow> all, double priceOfChange) {
        this.priceOfChange = priceOfChange;
        node = Channel.nodeOf(sensor);
        windows = all.stream().filter(w -> w.signatures().containsKey(sensor)).toList();
        fit = new RotationFit(exemplars, sensor, windows);
        // A single window of several nodes counts even at rest: few postures explain the direction of gravity at all
        // the nodes at once.
        boolean trial = windows.size() == 1 && windows.get(0).signatures().size() > 1;
        moving = IntStream.range(0, windows.size())
                .filter(w -> trial || fit.signature(w).movement() >= LEAST_MOVEMENT)
                .toArray();
        weights = Arrays.stream(moving)
                .mapToDouble(w -> trial ? 1 : fit.signature(w).movement())
                .toArray();
    }

    /** The orientation of a recording with this span, from its windows in order. */
    static Orientation track(SignatureTable exemplars, List<SignatureWindow> windows, Interval span) {
        return hypotheses(exemplars, windows, span).get(0).orientation();
    }

    /**
     * The likeliest hypothesis first, and then the alternatives that remain plausible: no rotation, and every node at
     * its best rotation. In a recording of a single window, the nodes are judged together: when their mean gain is
     * positive, the likeliest hypothesis has every node at its best rotation, even one that gains nothing by itself.
     */
    static List<OrientationHypothesis> hypotheses(
            SignatureTable exemplars, List<SignatureWindow> windows, Interval span) {
        List<Finding> clear = new ArrayList<>();
        List<Finding> all = new ArrayList<>();
        for (String sensor : exemplars.accelerometers()) {
            RotationTracker tracker = new RotationTracker(exemplars, sensor, windows, PRICE_OF_CHANGE);
            if (tracker.moving.length > 0) {
                Finding tracked = tracker.tracked(span);
                clear.add(tracked);
                all.add(tracked.turns.isEmpty() ? tracker.forced(span) : tracked);
            }
        }
        OrientationHypothesis first = hypothesis(clear);
        OrientationHypothesis forced = hypothesis(all);
        OrientationHypothesis asWorn = new OrientationHypothesis(Orientation.AS_WORN, 0);
        if (windows.size() == 1 && forced.prior() > 0) {
            return List.of(forced, asWorn);
        }
        List<OrientationHypothesis> hypotheses = new ArrayList<>(List.of(first));
        if (!first.orientation().turns().isEmpty()) {
            hypotheses.add(asWorn);
        }
        if (forced.orientation().turns().size() > first.orientation().turns().size()
                && forced.prior() > -SCORE_PER_COST * PRICE_OF_TURNING) {
            hypotheses.add(forced);
        }
        return hypotheses;
    }

    private static OrientationHypothesis hypothesis(List<Finding> nodes) {
        return new OrientationHypothesis(
                new Orientation(
                        nodes.stream().flatMap(node -> node.turns.stream()).toList()),
                SCORE_PER_COST
                        * nodes.stream().mapToDouble(Finding::gain).average().orElse(0));
    }

    /** At most one rotation for each node, with no change over time, so the windows may be in any order. */
    static Orientation trackSteady(SignatureTable exemplars, List<SignatureWindow> windows, Interval span) {
        return new Orientation(exemplars.accelerometers().stream()
                .flatMap(sensor -> new RotationTracker(exemplars, sensor, windows, Double.POSITIVE_INFINITY)
                        .tracked(span).turns.stream())
                .toList());
    }

    /**
     * The candidate that was fitted to the whole recording, even when its gain is negative; none when its angle is
     * small. Call it after {@link #tracked}, which fits that candidate.
     */
    private Finding forced(Interval span) {
        Orientation.Turn turn = new Orientation.Turn(node, span, rotations.get(1));
        return turn.degrees() < LEAST_HYPOTHESIS_DEGREES ? Finding.NONE : new Finding(List.of(turn), gain(m -> 1));
    }

    private double gain(IntUnaryOperator path) {
        return IntStream.range(0, moving.length)
                        .mapToDouble(m -> costs.get(0)[m] - costs.get(path.applyAsInt(m))[m])
                        .sum()
                - PRICE_OF_TURNING;
    }

    private Finding tracked(Interval span) {
        if (moving.length == 0) {
            return Finding.NONE;
        }
        add(Rotations.IDENTITY, 0);
        int[] path = propose();
        List<Orientation.Turn> turns = new ArrayList<>();
        double start = span.start();
        for (int from = 0, to = 0; from < path.length; from = to) {
            while (to < path.length && path[to] == path[from]) {
                to++;
            }
            double end = to == path.length ? span.end() : border(to, path);
            if (path[from] > 0) {
                double[][] rough = rotations.get(path[from]);
                turns.add(new Orientation.Turn(
                        node,
                        new Interval(start, end),
                        windows.size() == 1 ? rough : fit.refined(rough, between(from, to, WINDOWS_PER_REFINEMENT))));
            }
            start = end;
        }
        return turns.isEmpty() ? Finding.NONE : new Finding(turns, gain(m -> path[m]));
    }

    private void add(double[][] rotation, double price) {
        rotations.add(rotation);
        costs.add(IntStream.range(0, moving.length)
                .mapToDouble(m -> weights[m] * (fit.cost(moving[m], rotation) + price))
                .toArray());
    }

    /**
     * Adds candidate rotations, and returns the cheapest path through them. The first is fitted to the whole recording.
     * Each further one is fitted to the untried stretch whose cost is furthest above its lower bound. The search ends
     * when all stretches are tried, or when {@link #MOST_FAILED_PROPOSALS} candidates have not entered the path.
     */
    private int[] propose() {
        double[] least = IntStream.range(0, moving.length)
                .mapToDouble(m -> weights[m] * fit.leastCost(moving[m]))
                .toArray();
        int[] path = new int[moving.length];
        BitSet tried = new BitSet();
        int stretches = moving.length < 2 * WINDOWS_PER_PROPOSAL ? 0 : moving.length / WINDOWS_PER_PROPOSAL;
        int from = 0;
        int to = moving.length;
        for (int failed = 0; failed < MOST_FAILED_PROPOSALS; ) {
            add(fit.best(between(from, to, WINDOWS_PER_PROPOSAL)), PRICE_PER_WINDOW);
            path = cheapestPath();
            failed += Arrays.stream(path).anyMatch(state -> state == rotations.size() - 1) ? 0 : 1;
            float[] room = new float[stretches];
            for (int m = 0; m < moving.length && stretches > 0; m++) {
                int stretch = (int) ((long) m * stretches / moving.length);
                room[stretch] +=
                        tried.get(stretch) ? Float.NEGATIVE_INFINITY : (float) (costs.get(path[m])[m] - least[m]);
            }
            if (tried.cardinality() == stretches) {
                break;
            }
            int worst = Vectors.highest(room);
            tried.set(worst);
            from = (int) ((long) worst * moving.length / stretches);
            to = (int) ((worst + 1L) * moving.length / stretches);
        }
        return path;
    }

    /**
     * Up to {@code count} evenly spread windows, from the range that the positions {@code [from, to)} of
     * {@link #moving} span. Two thirds are drawn from its moving windows, and one third from all of its windows.
     */
    private int[] between(int from, int to, int count) {
        int first = from == 0 ? 0 : moving[from];
        int end = to == moving.length ? windows.size() : moving[to - 1] + 1;
        int inMovement = 2 * count / 3;
        int anywhere = count / 3;
        return IntStream.concat(
                        IntStream.range(0, inMovement)
                                .map(i -> moving[from + (int) ((i + 0.5) * (to - from) / inMovement)]),
                        IntStream.range(0, anywhere).map(i -> first + (int) ((i + 0.5) * (end - first) / anywhere)))
                .distinct()
                .toArray();
    }

    /** The Viterbi path: for each moving window, the position of its rotation in {@link #rotations}. */
    private int[] cheapestPath() {
        int states = rotations.size();
        double[][] changes = new double[states][states];
        for (int i = 0; i < states * states; i++) {
            double angle = Rotations.between(rotations.get(i / states), rotations.get(i % states));
            changes[i / states][i % states] =
                    i / states == i % states ? 0 : angle < LEAST_CHANGE ? Double.POSITIVE_INFINITY : priceOfChange;
        }
        double[] totals = new double[states];
        Arrays.fill(totals, 1, states, PRICE_OF_TURNING);
        int[][] before = new int[moving.length][states];
        for (int m = 0; m < moving.length; m++) {
            double[] next = new double[states];
            for (int state = 0; state < states; state++) {
                int best = state;
                for (int other = 0; other < states; other++) {
                    best = totals[other] + changes[other][state] < totals[best] + changes[best][state] ? other : best;
                }
                before[m][state] = best;
                next[state] = totals[best] + changes[best][state] + costs.get(state)[m];
            }
            totals = next;
        }
        int[] path = new int[moving.length];
        int state = 0;
        for (int other = 1; other < states; other++) {
            state = totals[other] < totals[state] ? other : state;
        }
        for (int m = moving.length - 1; m >= 0; m--) {
            path[m] = state;
            state = before[m][state];
        }
        return path;
    }

    /**
     * The time at which the rotation changes between the moving window {@code next} and the one before it. It is the
     * split of the resting windows between the two that gives the lowest total cost.
     */
    private double border(int next, int[] path) {
        int best = moving[next - 1];
        double lowest = 0;
        double sum = 0;
        for (int w = best + 1; w < moving[next]; w++) {
            sum += fit.cost(w, rotations.get(path[next - 1])) - fit.cost(w, rotations.get(path[next]));
            if (sum < lowest) {
                lowest = sum;
                best = w;
            }
        }
        return (windows.get(best).interval().middle()
                        + windows.get(best + 1).interval().middle())
                / 2;
    }
}
