package org.motiondex.formats.binary;

import org.motiondex.formats.draft.Draft;

/** Counts the parts of a binary file that are skipped, for one warning at the end. */
final class SkippedBlocks {
    private long count;
    private long first;

    void at(long place) {
        if (count++ == 0) {
            first = place;
        }
    }

    /**
     * Warns of the skipped parts, if any. Takes their name, such as "blocks", and the unit of a place, such as "byte".
     */
    void report(String parts, String unit, Draft draft) {
        if (count > 0) {
            draft.skip(
                    count,
                    "Skipped " + count + " damaged or cut " + parts + ", the first at " + unit + " " + first + ".");
        }
    }
}
