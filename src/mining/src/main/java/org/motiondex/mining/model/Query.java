package org.motiondex.mining.model;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.Refusal;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.Excerpt;
import org.motiondex.mining.signal.Moments;
import org.motiondex.mining.signal.Signal;
import org.motiondex.mining.signal.SignalSource;
import org.motiondex.mining.signal.orientation.OrientationHypothesis;

/**
 * A movement to ask about.
 *
 * @param signal starts at time 0, and is at most as long as an {@link Excerpt}
 * @param otherOrientations the same signal under the less likely hypotheses of how its nodes were oriented
 */
public record Query(Signal signal, @Nullable String subject, List<OrientedSignal> otherOrientations) {
    // A query with fewer seconds of samples, or with fewer samples in every channel, is refused.
    public static final double SHORTEST_SECONDS = 0.4;
    private static final int FEWEST_SAMPLES = 4;

    /**
     * The signal under one orientation hypothesis: with other rotations, or with none.
     *
     * @param penalty a penalty that is subtracted from its score: the likeliest hypothesis's prior less its own
     */
    public record OrientedSignal(Signal signal, double penalty) {
        private OrientedSignal map(UnaryOperator<Signal> change) {
            return new OrientedSignal(change.apply(signal), penalty);
        }
    }

    /** An excerpt of the whole source under each orientation hypothesis. The first hypothesis must be the likeliest. */
    public static List<OrientedSignal> orientations(SignalSource source, List<OrientationHypothesis> hypotheses) {
        return hypotheses.stream()
                .map(hypothesis -> new OrientedSignal(
                        Excerpt.of(hypothesis.orientation().apply(source), source.span()),
                        hypotheses.get(0).prior() - hypothesis.prior()))
                .toList();
    }

    /** Answers the query under each orientation hypothesis, and returns the best answer as {@link #best} chooses it. */
    public <T> T bestOver(Function<Query, T> answer, ToDoubleFunction<T> score) {
        return best(
                answer.apply(new Query(signal, subject)),
                otherOrientations,
                OrientedSignal::penalty,
                other -> answer.apply(new Query(other.signal, subject)),
                score);
    }

    /**
     * The answer with the highest score less penalty, among the first, which has no penalty, and those for the other
     * hypotheses. Scores reach about 1 at most, so a hypothesis that would need more to win is not evaluated.
     */
    public static <W, T> T best(
            T first, List<W> others, ToDoubleFunction<W> penalties, Function<W, T> answer, ToDoubleFunction<T> score) {
        T best = first;
        double highest = score.applyAsDouble(best);
        for (W other : others) {
            double penalty = penalties.applyAsDouble(other);
            if (highest + penalty < 1) {
                T next = answer.apply(other);
                if (score.applyAsDouble(next) - penalty > highest) {
                    best = next;
                    highest = score.applyAsDouble(next) - penalty;
                }
            }
        }
        return best;
    }

    public Query(Signal signal, @Nullable String subject) {
        this(signal, subject, List.of());
    }

    public Query only(Predicate<String> channels) {
        return new Query(
                signal.only(channels),
                subject,
                otherOrientations.stream()
                        .map(other -> other.map(whole -> whole.only(channels)))
                        .toList());
    }

    /**
     * The query with only the channels that a model knows. Refuses one that has none of them, is too short or is flat.
     */
    public Query checked(Schema schema) {
        List<Channel> shared = schema.known(signal).channels();
        if (shared.isEmpty()) {
            throw Refusal.invalid("The query shares no channel with the model, in name and unit. It has "
                    + signal.channels().stream()
                            .map(c -> c.name() + "=" + c.unit())
                            .toList() + ", and the model has " + schema.units()
                    + ". Give the query's node and units with those parameters, or widen the channels parameter.");
        }
        List<Moments> moments = shared.stream().map(c -> Moments.of(c.values())).toList();
        double seconds = IntStream.range(0, shared.size())
                .mapToDouble(c -> moments.get(c).count() / shared.get(c).rateHz())
                .max()
                .orElse(0);
        if (seconds < SHORTEST_SECONDS - 1e-6 || moments.stream().allMatch(m -> m.count() < FEWEST_SAMPLES)) {
            throw Refusal.invalid(String.format(
                    Locale.ROOT,
                    "The query is too short: it has %.2f s of samples. Give at least %.1f s and %d samples.",
                    seconds,
                    SHORTEST_SECONDS,
                    FEWEST_SAMPLES));
        }
        if (moments.stream().allMatch(m -> m.scale() == 0)) {
            throw Refusal.invalid(
                    "The query is flat: no channel changes at all, as when a sensor is off. Choose an interval with a live signal.");
        }
        return new Query(
                new Signal(signal.span(), shared),
                subject,
                otherOrientations.stream()
                        .map(other -> other.map(schema::known))
                        .toList());
    }
}
