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
 * The terms of the inverted index: n-grams of runs, called words here. A run is one primitive repeated, so
 * {@code aabbbc} is listed under {@code abc}, which makes a word independent of the movement's speed. Every spec is
 * listed by block, for pattern search. The specs of the coarsest scale, except in the normalised view, are also listed
 * by <em>slot</em>, a few seconds of the recording, for template search.
 */
public final class RunNgrams {
    /** The length of a slot. It must divide the length of a block, and stored indexes depend on it. */
    public static final double SLOT_SECONDS = 4;

    /** The 26 letters and the gap. The code of three runs fits in two bytes. */
    private static final int RADIX = 27;

    /** Receives the code of a word and a slot that contains it. The same pair may come more than once. */
    @FunctionalInterface
    public interface SlotSink {
        void accept(int code, long slot);
    }

    private RunNgrams() {}

    /**
     * The number of runs in a spec's words. Fine scales get only two, because every block contains most of their
     * triples, so that listing those would cost memory and exclude little.
     */
    public static int depth(TranscriptSpec spec) {
        return spec.scale() >= 0.1 ? 3 : 2;
    }

    /**
     * For each spec, the distinct codes of the words in its transcript, in two bytes each. Words that run past the end
     * of the transcript are padded with gaps.
     */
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

    /**
     * Passes each word of a transcript to the sink, once for each slot that the word's first run overlaps.
     *
     * @param start the time at which the transcript starts
     */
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

    /** The blocks that may contain a match of the condition: all that do, and some false positives. */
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
