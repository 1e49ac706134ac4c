package org.motiondex.mining.pattern;

import org.roaringbitmap.RoaringBitmap;

/** The numbered places that hold each of the {@link RunWords}. */
@FunctionalInterface
public interface NgramLists {
    /** The places at which a lens's transcript holds a word that starts with some letters. */
    RoaringBitmap placesUnder(int lens, String prefix);
}
