package org.motiondex.mining.ngram;

import org.roaringbitmap.RoaringBitmap;

/** Posting lists: for each word of {@link RunNgrams}, the numbers of the blocks or slots that contain it. */
@FunctionalInterface
public interface Postings {
    /** The blocks or slots in which a spec's transcript has a word that starts with the prefix. */
    RoaringBitmap placesUnder(int spec, String prefix);
}
