package org.motiondex.mining.transcript;

import java.util.Arrays;
import java.util.List;
import org.motiondex.mining.signal.Interval;

/**
 * The transcripts of one interval, one for each spec of a transcriber.
 *
 * @param symbols for each spec, a primitive or {@link #GAP} for each step; empty when the signal lacks the channel
 */
public record Transcripts(Interval span, byte[][] symbols) {
    public static final byte GAP = -1;

    public boolean has(int spec) {
        return symbols[spec].length > 0;
    }

    /** Primitives as the letters from {@code a}, and gaps as {@code _}. */
    public static String spell(byte[] symbols) {
        char[] letters = new char[symbols.length];
        for (int i = 0; i < letters.length; i++) {
            letters[i] = symbols[i] == GAP ? '_' : (char) ('a' + symbols[i]);
        }
        return new String(letters);
    }

    /** One symbol for each run of equal symbols. */
    public static byte[] collapsed(byte[] symbols) {
        byte[] kept = new byte[symbols.length];
        int count = 0;
        for (int i = 0; i < symbols.length; i++) {
            if (i == 0 || symbols[i] != symbols[i - 1]) {
                kept[count++] = symbols[i];
            }
        }
        return Arrays.copyOf(kept, count);
    }

    /**
     * A shorter version of transcripts that start at time 0: evenly spread pieces, joined end to end. The first symbol
     * of each piece is replaced by a gap.
     */
    public Transcripts thinned(List<TranscriptSpec> specs, int pieces, double secondsEach) {
        Interval kept = new Interval(0, pieces * secondsEach);
        byte[][] thin = new byte[symbols.length][0];
        for (int l = 0; l < thin.length; l++) {
            if (has(l)) {
                thin[l] = new byte[(int) specs.get(l).symbolAt(kept.end())];
                for (int p = 0; p < pieces; p++) {
                    int from = p * thin[l].length / pieces;
                    int to = (p + 1) * thin[l].length / pieces;
                    System.arraycopy(
                            symbols[l],
                            (int) ((p + 0.5) * (symbols[l].length - (to - from)) / pieces),
                            thin[l],
                            from,
                            to - from);
                    thin[l][from] = GAP;
                }
            }
        }
        return new Transcripts(kept, thin);
    }
}
