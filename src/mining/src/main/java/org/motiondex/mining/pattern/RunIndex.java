package org.motiondex.mining.pattern;

import it.unimi.dsi.fastutil.ints.Int2ObjectFunction;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.motiondex.mining.ngram.NgramDictionary;
import org.motiondex.mining.transcript.Lens;
import org.motiondex.mining.transcript.Transcripts;
import org.roaringbitmap.FastAggregation;
import org.roaringbitmap.RoaringBitmap;

/**
 * Which numbered blocks hold which sequences of runs, in a Patricia tree. A run is one primitive repeated, so {@code
 * aabbbc} is listed under {@code abc}: whatever speed a pattern allows, its runs must be there.
 */
public final class RunIndex {
    /** The 26 letters and the gap. */
    private static final int RADIX = 27;

    private final List<Lens> lenses;
    private final NgramDictionary dictionary = new NgramDictionary();

    /** The tree's lists by lens and code, so that adding a block walks no tree. */
    private final List<Int2ObjectMap<RoaringBitmap>> lists;

    public RunIndex(List<Lens> lenses) {
        this.lenses = lenses;
        lists = Stream.<Int2ObjectMap<RoaringBitmap>>generate(Int2ObjectOpenHashMap::new)
                .limit(lenses.size())
                .toList();
    }

    /** Runs in a word. At a fine scale every block holds most triples, which would only cost memory. */
    private static int depth(Lens lens) {
        return lens.scale() >= 0.1 ? 3 : 2;
    }

    /** For each lens, the codes of the words in its transcript, in two bytes each. The last ones end in gaps. */
    public static byte[][] words(Transcripts transcripts, List<Lens> lenses) {
        byte[][] words = new byte[lenses.size()][];
        for (int l = 0; l < words.length; l++) {
            byte[] runs = Transcripts.collapsed(transcripts.symbols()[l]);
            int depth = depth(lenses.get(l));
            BitSet codes = new BitSet();
            for (int i = 0; i < runs.length; i++) {
                int code = 0;
                for (int d = 0; d < depth; d++) {
                    code = code * RADIX + (i + d < runs.length ? runs[i + d] + 1 : 0);
                }
                codes.set(code);
            }
            ByteBuffer buffer = ByteBuffer.allocate(2 * codes.cardinality());
            codes.stream().forEach(code -> buffer.putShort((short) code));
            words[l] = buffer.array();
        }
        return words;
    }

    public void add(int block, byte[][] words) {
        for (int l = 0; l < words.length; l++) {
            Lens lens = lenses.get(l);
            Int2ObjectFunction<RoaringBitmap> listed = code -> dictionary.list(lens.key() + spell(code, depth(lens)));
            for (ByteBuffer codes = ByteBuffer.wrap(words[l]); codes.hasRemaining(); ) {
                lists.get(l).computeIfAbsent(codes.getShort(), listed).add(block);
            }
        }
    }

    private static String spell(int code, int depth) {
        byte[] symbols = new byte[depth];
        for (int d = depth - 1, rest = code; d >= 0; d--, rest /= RADIX) {
            symbols[d] = (byte) (rest % RADIX - 1);
        }
        return Transcripts.spell(symbols);
    }

    public void removeAll(RoaringBitmap blocks) {
        lists.forEach(byCode -> byCode.values().forEach(list -> list.andNot(blocks)));
    }

    /** The blocks that may hold the condition: all that do, and some that do not. */
    public RoaringBitmap candidates(Condition condition) {
        String key = condition.lens().key();
        int depth = depth(condition.lens());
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
                        .map(letter -> dictionary.placesUnder(key + letter))
                        .iterator()));
            } else if (!runs.endsWith(letters.get(0))) {
                runs = runs.substring(Math.max(0, runs.length() + 1 - depth)) + letters.get(0);
                needed.add(dictionary.placesUnder(key + runs));
            }
        }
        return FastAggregation.and(needed.iterator());
    }
}
