package org.motiondex.mining.ngram;

import org.apache.commons.collections4.trie.PatriciaTrie;
import org.roaringbitmap.RoaringBitmap;

/** A Patricia tree from n-grams to compressed lists of the numbered places that hold them. */
public final class NgramDictionary {
    private final PatriciaTrie<RoaringBitmap> tree = new PatriciaTrie<>();

    /** The list of a word, which the caller may add places to. It is made when the word is new. */
    public RoaringBitmap list(String key) {
        return tree.computeIfAbsent(key, k -> new RoaringBitmap());
    }

    /** The places that hold the word. Not to be changed. */
    public RoaringBitmap places(String key) {
        RoaringBitmap places = tree.get(key);
        return places == null ? new RoaringBitmap() : places;
    }

    /** The places that hold any word with the prefix. */
    public RoaringBitmap placesUnder(String prefix) {
        return RoaringBitmap.or(tree.prefixMap(prefix).values().iterator());
    }
}
