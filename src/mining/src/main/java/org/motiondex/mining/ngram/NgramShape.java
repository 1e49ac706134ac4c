package org.motiondex.mining.ngram;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.motiondex.mining.transcript.Transcripts;

/**
 * How an n-gram is cut from a transcript.
 *
 * @param stride steps between its symbols
 * @param parts the interval is divided into this many parts, and n-grams are counted in each; 1 ignores position
 */
public record NgramShape(int n, int stride, int parts) {
    /** Steps from the first symbol to the last. */
    public int reach() {
        return (n - 1) * stride;
    }

    /** The n-gram that starts at a position, as a number in base {@code radix}; -1 when one of its symbols is a gap. */
    public long code(byte[] symbols, int at, int radix) {
        long code = 0;
        for (int i = 0; i < n; i++) {
            byte symbol = symbols[at + i * stride];
            if (symbol == Transcripts.GAP) {
                return -1;
            }
            code = code * radix + symbol;
        }
        return code;
    }

    /** The {@link #code} at each of {@code count} positions from {@code first} on. The codes must fit in an int. */
    int[] codes(byte[] symbols, int first, int count, int radix) {
        int[] codes = new int[Math.max(0, count)];
        for (int i = 0; i < codes.length; i++) {
            codes[i] = symbols[first + i];
        }
        for (int step = 1; step < n; step++) {
            int shift = first + step * stride;
            for (int i = 0; i < codes.length; i++) {
                // A gap is -1. The sign bit of a gap or of the code so far sets the code to -1, without a branch.
                int symbol = symbols[shift + i];
                codes[i] = (codes[i] * radix + symbol) | ((codes[i] | symbol) >> 31);
            }
        }
        return codes;
    }

    /** The letters of a code, with {@code ?} for each step that it skips. */
    public String spell(long code, int radix) {
        char[] letters = new char[reach() + 1];
        Arrays.fill(letters, '?');
        long rest = code;
        for (int i = n - 1; i >= 0; i--) {
            letters[i * stride] = (char) ('a' + (int) (rest % radix));
            rest /= radix;
        }
        return new String(letters);
    }

    int size(int radix) {
        return parts * (int) Math.round(Math.pow(radix, n));
    }

    /** The letters of every n-gram that occurs in a transcript. */
    public Set<String> distinct(byte[] symbols) {
        int radix = 'z' - 'a' + 1;
        return IntStream.range(0, symbols.length - reach())
                .mapToLong(at -> code(symbols, at, radix))
                .filter(code -> code >= 0)
                .distinct()
                .mapToObj(code -> spell(code, radix))
                .collect(Collectors.toSet());
    }
}
