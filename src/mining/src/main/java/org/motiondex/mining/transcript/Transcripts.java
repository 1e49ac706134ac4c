package org.motiondex.mining.transcript;

import java.util.Arrays;
import org.motiondex.mining.signal.Interval;

/**
 * One interval through every lens of a transcriber.
 *
 * @param symbols for each lens, a primitive or {@link #GAP} for each step; empty when the signal lacks the channel
 */
public record Transcripts(Interval span, byte[][] symbols) {
    public static final byte GAP = -1;

    public boolean has(int lens) {
        return symbols[lens].length > 0;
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
}
