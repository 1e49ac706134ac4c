package org.motiondex.mining.ngram;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.motiondex.mining.transcript.TranscriptSpec;
import org.motiondex.mining.transcript.Transcripts;
import org.roaringbitmap.FastAggregation;
import org.roaringbitmap.RoaringBitmap;

/**
 * The n-grams that an index lists: sequences of runs. A run is one primitive repeated, so {@code aabbbc} is listed under
 * {@code abc}: whatever the speed of a movement, its runs must be there. Every spec is listed by block, for patterns.
 * The coarsest ones are also listed by <em>slot</em>, a few seconds on the recording's clock, for templates.
 */
public final class RunNgrams {
    public static final double SLOT_SECONDS = 4;

    /** The 26 letters and the gap. */
    private static final int RADIX = 27;

    /** Is told the code of a word and a slot that holds it, perhaps more than once. */
    @FunctionalInterface
    public interface SlotSink {
        void accept(int code, long slot);
    }

    private RunNgrams() {}

    /** Runs in a word. At a fine scale every block holds most triples, which would only cost memory. */
    public static int depth(TranscriptSpec spec) {
        return spec.scale() >= 0.1 ? 3 : 2;
    }

    /** For each spec, the codes of the words in its transcript, in two bytes each. The last ones end in gaps. */
    public static byte[][] words(Transcripts transcripts, List<TranscriptSpec> specs) {
        byte[][] words = new byte[specs.size()][];
        for (int l = 0; l < words.length; l++) {
            byte[] runs = Transcripts.collapsed(transcripts.symbols()[l]);
            int depth = depth(specs.get(l));
            BitSet codes = new BitSet();
            for (int i = 0; i < runs.length; i++) {
                codes.set(code(runs, i, depth));
            }
            ByteBuffer buffer = ByteBuffer.allocate(2 * codes.cardinality());
            codes.stream().forEach(code -> buffer.putShort((short) code));
            words[l] = buffer.array();
        }
        return words;
    }

    /** The positions of the specs that are listed by slot. */
    public static int[] slotted(List<TranscriptSpec> specs) {
        double coarsest =
                specs.stream().mapToDouble(TranscriptSpec::scale).max().orElse(0);
        return IntStream.range(0, specs.size())
                .filter(l -> specs.get(l).scale() == coarsest && WindowNgrams.uses(specs.get(l)))
                .toArray();
    }

    /** Gives each word of a transcript that starts at a time, with each slot that its first run touches. */
    public static void bySlot(byte[] symbols, TranscriptSpec spec, double start, SlotSink sink) {
        byte[] runs = Transcripts.collapsed(symbols);
        long origin = spec.symbolAt(start);
        double slotsPerSymbol = spec.step() / SLOT_SECONDS;
        for (int r = 0, from = 0, to = 0; r < runs.length; r++, from = to) {
            while (to < symbols.length && symbols[to] == runs[r]) {
                to++;
            }
            long last = (long) ((origin + to - 1) * slotsPerSymbol + 1e-9);
            for (long slot = (long) ((origin + from) * slotsPerSymbol + 1e-9);
                    slot <= last && runs[r] != Transcripts.GAP;
                    slot++) {
                sink.accept(code(runs, r, depth(spec)), slot);
            }
        }
    }

    private static int code(byte[] runs, int first, int depth) {
        int code = 0;
        for (int d = 0; d < depth; d++) {
            code = code * RADIX + (first + d < runs.length ? runs[first + d] + 1 : 0);
        }
        return code;
    }

    public static String spell(int code, int depth) {
        byte[] symbols = new byte[depth];
        for (int d = depth - 1, rest = code; d >= 0; d--, rest /= RADIX) {
            symbols[d] = (byte) (rest % RADIX - 1);
        }
        return Transcripts.spell(symbols);
    }

    /** The blocks that may hold the condition: all that do, and some that do not. */
    public static RoaringBitmap candidates(Condition condition, List<TranscriptSpec> specs, Postings blocks) {
        int spec = specs.indexOf(condition.spec());
        int depth = depth(condition.spec());
        List<RoaringBitmap> needed = new ArrayList<>();
        String runs = "";
        for (Condition.Element element : condition.elements()) {
            List<String> letters = IntStream.range(0, RADIX - 1)
                    .filter(p -> element.allows((byte) p))
                    .mapToObj(p -> Character.toString('a' + p))
                    .toList();
            if (letters.size() > 1) {
                runs = "";
                needed.add(RoaringBitmap.or(letters.stream()
                        .map(letter -> blocks.placesUnder(spec, letter))
                        .iterator()));
            } else if (!runs.endsWith(letters.get(0))) {
                runs = runs.substring(Math.max(0, runs.length() + 1 - depth)) + letters.get(0);
                needed.add(blocks.placesUnder(spec, runs));
            }
        }
        return FastAggregation.and(needed.iterator());
    }
}
