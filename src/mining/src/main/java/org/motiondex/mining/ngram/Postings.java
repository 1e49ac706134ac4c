package org.motiondex.mining.ngram;

import org.roaringbitmap.RoaringBitmap;

/** The numbered places that hold each of the {@link RunNgrams}. */
@FunctionalInterface
public interface Postings {
    /** The places at which a spec's transcript holds a word that starts with some letters. */
    RoaringBitmap placesUnder(int spec, String prefix);
}
