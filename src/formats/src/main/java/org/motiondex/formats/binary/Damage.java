package org.motiondex.formats.binary;

import org.motiondex.formats.draft.Draft;

/** Counts the parts of a binary file that are skipped, for one warning at the end. */
final class Damage {
    private long count;
    private long first;

    void at(long place) {
        if (count++ == 0) {
            first = place;
        }
    }

    /** Takes the word for the parts, in the plural, and for what places count. */
    void report(String parts, String unit, Draft draft) {
        if (count > 0) {
            draft.skip(
                    count,
                    "Skipped " + count + " damaged or cut " + parts + ", the first at " + unit + " " + first + ".");
        }
    }
}
