package org.motiondex.mining.archive;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.BitSet;
import java.util.List;
import java.util.PriorityQueue;
import org.motiondex.mining.model.Filter;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.sketch.Cells;
import org.motiondex.mining.sketch.Sketch;
import org.motiondex.mining.sketch.SketchList;
import org.motiondex.mining.store.Grid;
import org.motiondex.mining.store.IndexSegment;
import org.motiondex.mining.store.SegmentView;

/** Finds the windows nearest to a sketch, by an inverted file: it reads the nearest cells of every segment, up to a budget. It serves one search. */
final class WindowScan {
    private final Cells cells;
    private final Filter filter;
    private final List<SegmentScan> segments;
    private final Int2ObjectMap<Shelf> shelves = new Int2ObjectOpenHashMap<>();
    private final SketchList page = new SketchList();
    private int[] products = new int[0];

    /** A window that a scan found, with the dot product of its sketch and the one sought. */
    record Near(IndexSegment segment, int recording, Interval window, byte[] sketch, int product) {
        float cosine() {
            return Sketch.cosine(product);
        }
    }

    WindowScan(List<SegmentView> views, Cells cells, Filter filter) {
        this.cells = cells;
        this.filter = filter;
        segments = views.stream()
                .filter(view -> view.segment().hasContinuous())
                .map(SegmentScan::new)
                .toList();
    }

    Shelf shelf(Near near) {
        return shelves.computeIfAbsent(
                near.recording,
                (int recording) -> new Shelf(near.segment, requireNonNull(near.segment.member(recording))));
    }

    /**
     * The nearest admitted windows of a level, in no order.
     *
     * @param budget about how many admitted sketches to look at; a narrow filter so makes the scan read further
     */
    List<Near> nearest(int level, byte[] sketch, int count, long budget) {
        Nearest nearest = new Nearest(level, sketch, count);
        for (int cell : cells.byNearness(sketch)) {
            for (SegmentScan segment : segments) {
                segment.scanner.scan(IndexSegment.cell(level, cell), page, () -> nearest.take(segment));
            }
            if (nearest.seen >= budget && nearest.kept.size() == count) {
                break;
            }
        }
        return List.copyOf(nearest.kept);
    }

    /** One segment, with the filter's verdicts on its blocks. */
    private final class SegmentScan {
        private final SegmentView view;
        private final IndexSegment.Scanner scanner;
        private final BitSet asked = new BitSet();
        private final BitSet admitted = new BitSet();

        SegmentScan(SegmentView view) {
            this.view = view;
            scanner = view.segment().scanner();
        }

        boolean admits(int block) {
            if (!asked.get(block)) {
                int recording = view.segment().block(block).recording();
                asked.set(block);
                admitted.set(block, view.isLive(recording) && filter.admits(recording));
            }
            return admitted.get(block);
        }
    }

    /** The best windows so far. */
    private final class Nearest {
        private final int level;
        private final byte[] sketch;
        private final int count;
        private final PriorityQueue<Near> kept = new PriorityQueue<>((a, b) -> Integer.compare(a.product, b.product));
        private int least = Integer.MIN_VALUE;
        private double seen;

        Nearest(int level, byte[] sketch, int count) {
            this.level = level;
            this.sketch = sketch;
            this.count = count;
        }

        /** Looks through the page. The filter is asked only about windows that are near enough, and its answers stand for the others. */
        void take(SegmentScan scan) {
            int size = page.size();
            products = products.length < size ? new int[2 * size] : products;
            page.products(sketch, products);
            int asked = 0;
            int passed = 0;
            for (int i = 0; i < size; i++) {
                if (products[i] > least) {
                    asked++;
                    passed += keep(scan, i) ? 1 : 0;
                }
            }
            seen += asked == 0 ? size : (double) size * passed / asked;
        }

        private boolean keep(SegmentScan scan, int position) {
            int number = page.number(position);
            if (!scan.admits(number >>> Grid.SLOT_BITS)) {
                return false;
            }
            IndexSegment.BlockRow block = scan.view.segment().block(number >>> Grid.SLOT_BITS);
            Interval window = Grid.window(block.start(), level, number & ((1 << Grid.SLOT_BITS) - 1));
            if (!filter.admits(block.recording(), window)) {
                return false;
            }
            kept.add(new Near(
                    scan.view.segment(), block.recording(), window, page.sketch(position), products[position]));
            least = kept.size() > count ? kept.remove().product : least;
            return true;
        }
    }
}
