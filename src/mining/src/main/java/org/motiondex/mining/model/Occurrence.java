package org.motiondex.mining.model;

import java.util.List;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.signal.Interval;

/**
 * An interval that a model gives a label.
 *
 * @param sustained whether it is an episode of an ongoing activity, such as walking, rather than a single movement
 */
public record Occurrence(String label, Interval interval, double score, boolean sustained) {
    /**
     * Appends an occurrence that starts no earlier than those in the list. A sustained one is merged with the last when
     * it continues that one's label. When two single movements overlap by more than a quarter of the later one, only
     * the one with the higher score is kept.
     */
    public static void append(List<Occurrence> earlier, Occurrence next) {
        Occurrence last = earlier.isEmpty() ? null : earlier.get(earlier.size() - 1);
        if (last != null
                && next.sustained
                && last.label.equals(next.label)
                && next.interval.start() < last.interval.end() + 1e-6) {
            Interval both = new Interval(last.interval.start(), next.interval.end());
            double score = (last.score * last.interval.length() + next.score * next.interval.length()) / both.length();
            earlier.set(earlier.size() - 1, new Occurrence(next.label, both, score, true));
        } else if (last == null
                || next.sustained
                || last.sustained
                || last.interval.overlap(next.interval) <= next.interval.length() / 4) {
            earlier.add(next);
        } else if (next.score > last.score) {
            // A movement on the border between two blocks is found in both.
            earlier.set(earlier.size() - 1, next);
        }
    }

    public void write(Encoder out) {
        out.text(label);
        out.real(interval.start());
        out.real(interval.end());
        out.real(score);
        out.flag(sustained);
    }

    public static Occurrence read(Decoder in) {
        return new Occurrence(in.text().intern(), new Interval(in.real(), in.real()), in.real(), in.flag());
    }
}
