package org.motiondex.mining.index;

import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongMaps;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.util.BitSet;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;
import org.apache.commons.collections4.trie.PatriciaTrie;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.motiondex.mining.ngram.RunNgrams;
import org.roaringbitmap.BitSetUtil;
import org.roaringbitmap.RoaringBitmap;

/**
 * A segment's inverted lists of {@link RunNgrams}, which are called words here. A <em>field</em> is one spec, listed by
 * block or by slot, and a <em>place</em> is the number of a block or slot.
 *
 * <p>A field is stored as its lists, each a count and delta-coded places, and then a directory of each word's code and
 * offset. All are variable-length integers. The directory is read into a Patricia tree on first use, so that the words
 * under a prefix are one subtree.
 */
final class PostingLists {
    private final IndexInput file;
    private final Int2LongMap fields;

    /**
     * Each field's tree. The references are soft, so that a large archive's trees can be freed when memory is short.
     */
    private final Map<Integer, SoftReference<PatriciaTrie<Long>>> trees = new ConcurrentHashMap<>();

    PostingLists(IndexInput file, Int2LongMap fields) {
        this.file = file;
        this.fields = fields;
    }

    static int field(int spec, boolean bySlot) {
        return 2 * spec + (bySlot ? 1 : 0);
    }

    static boolean isBySlot(int field) {
        return field % 2 == 1;
    }

    /** The offset of each word's list, by its code. */
    Int2LongMap directory(int field) {
        return !fields.containsKey(field)
                ? Int2LongMaps.EMPTY_MAP
                : IndexFiles.read(file, fields.get(field), in -> {
                    int count = in.readVInt();
                    Int2LongMap offsets = new Int2LongOpenHashMap(count);
                    for (int word = 0; word < count; word++) {
                        offsets.put(in.readVInt(), in.readVLong());
                    }
                    return offsets;
                });
    }

    RoaringBitmap placesUnder(int field, int depth, String prefix) {
        SoftReference<PatriciaTrie<Long>> held = trees.get(field);
        PatriciaTrie<Long> tree = held == null ? null : held.get();
        if (tree == null) {
            tree = new PatriciaTrie<>();
            for (Int2LongMap.Entry word : directory(field).int2LongEntrySet()) {
                tree.put(RunNgrams.spell(word.getIntKey(), depth), word.getLongValue());
            }
            trees.put(field, new SoftReference<>(tree));
        }
        Collection<Long> lists = tree.prefixMap(prefix).values();
        return IndexFiles.read(file, 0, in -> {
            BitSet places = new BitSet();
            for (long offset : lists) {
                read(in, offset, places::set);
            }
            return BitSetUtil.bitmapOf(places);
        });
    }

    static void read(IndexInput in, long offset, IntConsumer places) throws IOException {
        in.seek(offset);
        for (int left = in.readVInt(), place = 0; left > 0; left--) {
            place += in.readVInt();
            places.accept(place);
        }
    }

    /** Writes one field. */
    static final class Writer {
        private final long start;
        private final ByteBuffersDataOutput lists = new ByteBuffersDataOutput();
        private final ByteBuffersDataOutput directory = new ByteBuffersDataOutput();
        private int words;

        /** Starts a field that will be written at the file offset {@code start}. */
        Writer(long start) {
            this.start = start;
        }

        /** Adds a word with its places, which must be ascending, and clears that list. */
        void add(int code, IntArrayList places) throws IOException {
            if (!places.isEmpty()) {
                words++;
                directory.writeVInt(code);
                directory.writeVLong(start + lists.size());
                lists.writeVInt(places.size());
                for (int i = 0; i < places.size(); i++) {
                    lists.writeVInt(places.getInt(i) - (i == 0 ? 0 : places.getInt(i - 1)));
                }
                places.clear();
            }
        }

        /** Writes the field, and returns the offset of its directory. */
        long finish(IndexOutput out) throws IOException {
            lists.copyTo(out);
            long offset = out.getFilePointer();
            out.writeVInt(words);
            directory.copyTo(out);
            return offset;
        }
    }
}
