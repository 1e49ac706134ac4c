package org.motiondex.mining.ngram;

import java.util.List;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.transcript.TranscriptSpec;
import org.motiondex.mining.transcript.Transcripts;

/**
 * Conditions that must hold at the same time.
 *
 * @param withinSeconds how far from a match of the first condition those of the others may lie
 */
public record Conjunction(List<Condition> conditions, double withinSeconds) {
    /** The largest {@code withinSeconds}. It bounds the context that a search must read. */
    public static final double MOST_WITHIN_SECONDS = 2;

    /** How far past an interval a match that touches it can reach. */
    public static final double REACH_SECONDS = Condition.LONGEST_SECONDS + MOST_WITHIN_SECONDS;

    /**
     * The parts of an interval in which all conditions hold. The transcripts must cover the interval and
     * {@link #REACH_SECONDS} on either side of it.
     */
    public List<Interval> find(Interval interval, Transcripts transcripts, List<TranscriptSpec> specs) {
        List<Interval> found = List.of(interval);
        for (int c = 0; c < conditions.size(); c++) {
            TranscriptSpec spec = conditions.get(c).spec();
            double slack = c == 0 ? 0 : withinSeconds;
            List<Interval> matches = conditions
                    .get(c)
                    .find(
                            transcripts.symbols()[specs.indexOf(spec)],
                            spec.symbolAt(transcripts.span().start()) * spec.step());
            found = Interval.intersection(
                    found,
                    Interval.union(matches.stream().map(m -> m.widened(slack)).toList(), 0));
        }
        return found;
    }

    public boolean uses(TranscriptSpec spec) {
        return conditions.stream().anyMatch(condition -> condition.spec().equals(spec));
    }
}
