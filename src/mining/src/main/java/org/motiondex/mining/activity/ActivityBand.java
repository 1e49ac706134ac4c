package org.motiondex.mining.activity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.signal.Interval;

/**
 * An overview of a recording: its time in equal bins, each with the state that fills most of it. Neighbouring bins of
 * the same state are merged.
 */
public final class ActivityBand {
    /**
     * The ENMO, in g, from which a minute is not spent sitting or standing, at the hip (Hildebrand and others, 2017).
     */
    private static final double MOVING = 0.047;

    /**
     * The kinds of state, in order of priority. A bin gets the first of gap, not worn, match and walking that fills
     * half of it. Any other bin is moving or still by its mean ENMO.
     */
    public enum Kind {
        GAP,
        NOT_WORN,
        MATCH,
        WALKING,
        MOVING,
        STILL,
        /** Recorded, with no accelerometer to tell more. */
        RECORDED
    }

    /** Only a match has a label. */
    public record State(Kind kind, @Nullable String label) {}

    /** A stretch of one state. */
    public record Piece(Interval interval, State state) {}

    private final Interval view;
    private final State[] states;
    private final double width;

    private ActivityBand(Interval view, int bins) {
        this.view = view;
        states = new State[bins];
        width = view.length() / bins;
    }

    public static List<Piece> of(
            ActivitySummary summary, Map<String, List<Interval>> matches, Interval view, int bins) {
        ActivityBand band = new ActivityBand(view, bins);
        band.fill(Map.of(new State(Kind.GAP, null), view.without(summary.covered())));
        band.fill(Map.of(new State(Kind.NOT_WORN, null), summary.noneWorn()));
        Map<State, List<Interval>> labels = new LinkedHashMap<>();
        new TreeMap<>(matches).forEach((label, places) -> labels.put(new State(Kind.MATCH, label), places));
        band.fill(labels);
        band.fill(Map.of(
                new State(Kind.WALKING, null),
                summary.bouts().stream().map(Bout::interval).toList()));
        return band.pieces(summary.enmo());
    }

    /**
     * Fills each bin that has no state yet and that the given states together cover at least half of. The bin gets the
     * state that covers most of it.
     */
    private void fill(Map<State, List<Interval>> rivals) {
        double[] together = new double[states.length];
        double[] most = new double[states.length];
        State[] best = new State[states.length];
        rivals.forEach((state, places) -> {
            double[] seconds = new double[states.length];
            for (Interval place : places) {
                for (int b = (int) Math.max(0, (place.start() - view.start()) / width);
                        b < states.length && bin(b).start() < place.end();
                        b++) {
                    seconds[b] += bin(b).overlap(place);
                }
            }
            for (int b = 0; b < states.length; b++) {
                together[b] += seconds[b];
                best[b] = seconds[b] > most[b] ? state : best[b];
                most[b] = Math.max(most[b], seconds[b]);
            }
        });
        Arrays.setAll(states, b -> states[b] == null && together[b] >= width / 2 ? best[b] : states[b]);
    }

    private Interval bin(int b) {
        return new Interval(view.start() + b * width, view.start() + (b + 1) * width);
    }

    private List<Piece> pieces(float[] enmo) {
        List<Piece> pieces = new ArrayList<>();
        for (int b = 0; b < states.length; b++) {
            State state = states[b] != null ? states[b] : new State(activity(enmo, bin(b)), null);
            boolean goesOn =
                    !pieces.isEmpty() && pieces.get(pieces.size() - 1).state.equals(state);
            double start = goesOn ? pieces.remove(pieces.size() - 1).interval.start() : bin(b).start();
            pieces.add(new Piece(new Interval(start, bin(b).end()), state));
        }
        return pieces;
    }

    private static Kind activity(float[] enmo, Interval bin) {
        OptionalDouble mean = IntStream.range(
                        (int) (bin.start() / 60), (int) Math.min(enmo.length, Math.ceil(bin.end() / 60)))
                .mapToDouble(minute -> enmo[minute])
                .filter(Double::isFinite)
                .average();
        return mean.isEmpty() ? Kind.RECORDED : mean.getAsDouble() < MOVING ? Kind.STILL : Kind.MOVING;
    }
}
