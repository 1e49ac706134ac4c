package org.motiondex.mining.sketch;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;

/** Numbered sketches in {@link Cells}. A search reads the nearest cells until it has seen a fixed number of them. */
public final class CellIndex {
    private final Cells cells;
    private final SketchList[] lists;

    /** A sketch that a search found. It is valid until the index changes. */
    public record Near(SketchList list, int position, int product) {
        public int number() {
            return list.number(position);
        }

        public float cosine() {
            return Sketch.cosine(product);
        }

        public byte[] sketch() {
            return list.sketch(position);
        }
    }

    public CellIndex(Cells cells) {
        this.cells = cells;
        lists = new SketchList[cells.size()];
        Arrays.setAll(lists, cell -> new SketchList());
    }

    public void add(int cell, int number, byte[] bytes, int offset) {
        lists[cell].add(number, bytes, offset);
    }

    public void retain(IntPredicate wanted) {
        Arrays.stream(lists).forEach(list -> list.retain(wanted));
    }

    /**
     * The nearest admitted sketches, in no order.
     *
     * @param budget about how many admitted sketches to look at; a narrow filter so makes the search read further
     */
    public List<Near> nearest(byte[] sketch, int count, long budget, IntPredicate admitted) {
        PriorityQueue<Near> kept = new PriorityQueue<>(Comparator.comparingInt(Near::product));
        int[] products = new int[0];
        int least = Integer.MIN_VALUE;
        double seen = 0;
        for (int cell : cells.byNearness(sketch)) {
            SketchList list = lists[cell];
            products = products.length < list.size() ? new int[list.size()] : products;
            list.products(sketch, products);
            int asked = 0;
            int passed = 0;
            for (int i = 0; i < list.size(); i++) {
                if (products[i] > least) {
                    asked++;
                    if (admitted.test(list.number(i))) {
                        passed++;
                        kept.add(new Near(list, i, products[i]));
                        least = kept.size() > count ? kept.remove().product() : least;
                    }
                }
            }
            seen += asked == 0 ? list.size() : (double) list.size() * passed / asked;
            if (seen >= budget && kept.size() == count) {
                break;
            }
        }
        return List.copyOf(kept);
    }
}
