package org.motiondex.mining.template.spotting;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.ngram.Postings;
import org.motiondex.mining.ngram.RunNgrams;
import org.motiondex.mining.signal.Interval;
import org.roaringbitmap.IntIterator;

/**
 * A prefilter that tells from an index's n-gram lists alone where a label may be. A <em>window</em> is some consecutive
 * slots, and its score is the sum of the weights of the terms that it contains. The template is run only around the
 * windows that pass.
 *
 * @param width the slots in a window
 * @param least the score that a window needs to pass
 */
public record SlotFilter(List<Term> terms, int width, float least) {
    /** How far an occurrence may reach past the windows that pass: half a slot. This time is scored too. */
    public static final double MARGIN_SECONDS = 2;

    /** A weighted prefix. It matches all of a spec's {@link RunNgrams} that start with those letters. */
    record Term(int spec, String prefix, float weight) {}

    /** For each slot below {@code slots}, the score of the window that starts there. */
    public float[] scores(Postings lists, int slots) {
        float[] scores = new float[slots];
        for (Term term : terms) {
            int next = 0;
            for (IntIterator places = lists.placesUnder(term.spec, term.prefix).getIntIterator(); places.hasNext(); ) {
                int slot = places.next();
                for (next = Math.max(next, slot - width + 1); next <= slot; next++) {
                    scores[next] += term.weight;
                }
            }
        }
        return scores;
    }

    /** The slots at which a passing window starts. */
    public BitSet passing(Postings lists, int slots) {
        float[] scores = scores(lists, slots);
        BitSet passing = new BitSet();
        IntStream.range(0, slots).filter(slot -> scores[slot] >= least).forEach(passing::set);
        return passing;
    }

    /** The window that starts {@code slot} slots after the time {@code origin}. */
    public Interval window(double origin, int slot) {
        return new Interval(origin + slot * RunNgrams.SLOT_SECONDS, origin + (slot + width) * RunNgrams.SLOT_SECONDS);
    }

    void write(Encoder out) {
        out.list(terms, term -> {
            out.integer(term.spec);
            out.text(term.prefix);
            out.real(term.weight);
        });
        out.integer(width);
        out.real(least);
    }

    static SlotFilter read(Decoder in) {
        return new SlotFilter(
                in.list(() -> new Term(in.integer(), in.text(), (float) in.real())), in.integer(), (float) in.real());
    }
}
