package org.motiondex.formats.draft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * An append-only list of numbers, kept in pages that spill to disk through {@link Scratch}. A wide buffer holds
 * doubles, each as the sum of three floats, which is exact for any double within a float's range.
 */
public final class SpillBuffer {
    // 4,096 values in a page. A rule of thumb: larger pages mean fewer disk reads, but every buffer keeps up to three
    // on the heap.
    private static final int SHIFT = 12;
    private static final int PAGE = 1 << SHIFT;

    private final Scratch scratch;
    private final boolean wide;
    private final List<Scratch.Page> pages;
    private float[] filling = new float[0];
    private long size;
    private long[] cachedNumbers = {-1, -1};
    private float[][] cached = new float[2][];

    SpillBuffer(Scratch scratch, int width) {
        this(scratch, width > 1, new ArrayList<>());
    }

    private SpillBuffer(Scratch scratch, boolean wide, List<Scratch.Page> pages) {
        this.scratch = scratch;
        this.wide = wide;
        this.pages = pages;
    }

    /** Returns a view of the values written so far, with its own page cache, for reading at a second position. */
    public SpillBuffer reader() {
        SpillBuffer reader = new SpillBuffer(scratch, wide, pages);
        reader.filling = filling;
        reader.size = size;
        return reader;
    }

    public long size() {
        return size;
    }

    public void add(double value) {
        int at = (int) (size++ & (PAGE - 1)) * (wide ? 3 : 1);
        if (at == filling.length) {
            filling = Arrays.copyOf(filling, (size > PAGE || at > 0 ? PAGE : PAGE / 16) * (wide ? 3 : 1));
        }
        filling[at] = (float) value;
        if (wide) {
            filling[at + 1] = (float) (value - filling[at]);
            filling[at + 2] = (float) (value - filling[at] - filling[at + 1]);
        }
        if ((size & (PAGE - 1)) == 0) {
            pages.add(scratch.put(filling));
            filling = new float[0];
        }
    }

    public double get(long index) {
        float[] page = page(index >> SHIFT);
        int at = (int) (index & (PAGE - 1));
        return wide ? (double) page[3 * at] + page[3 * at + 1] + page[3 * at + 2] : page[at];
    }

    private float[] page(long number) {
        int slot = (int) (number & 1);
        if (cachedNumbers[slot] != number) {
            if (number == pages.size()) {
                return filling;
            }
            cached[slot] = scratch.get(pages.get((int) number));
            cachedNumbers[slot] = number;
        }
        return cached[slot];
    }
}
