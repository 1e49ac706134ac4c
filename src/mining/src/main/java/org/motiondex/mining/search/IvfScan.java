package org.motiondex.mining.search;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.PriorityQueue;
import org.motiondex.mining.index.IndexSegment;
import org.motiondex.mining.index.RecordingBlocks;
import org.motiondex.mining.index.SegmentView;
import org.motiondex.mining.index.SketchPage;
import org.motiondex.mining.model.BlockGrid;
import org.motiondex.mining.model.Filter;
import org.motiondex.mining.ngram.sketch.CoarseQuantizer;
import org.motiondex.mining.ngram.sketch.Sketch;
import org.motiondex.mining.signal.Interval;

/**
 * Approximate nearest-neighbour search for the windows most like a sketch, by an inverted file (IVF). It reads the
 * cells of every segment, nearest first, until it has used up a budget of sketches. An instance serves one search.
 */
final class IvfScan {
    /**
     * After this many cells, a quarter of the budget is enough, because further cells hold few near windows. It was set
     * by trial; docs/measurements.md has the recall in a large archive.
     */
    private static final int NEAR_CELLS = 48;

    private final CoarseQuantizer quantizer;
    private final Filter filter;
    private final List<SegmentScan> segments;
    private final Int2ObjectMap<RecordingBlocks> owners = new Int2ObjectOpenHashMap<>();
    private final boolean exhaustive;

    /** A window that a scan found, with the dot product of its sketch and the query's. */
    record Near(IndexSegment segment, int recording, Interval window, byte[] sketch, int product) {
        float cosine() {
            return Sketch.cosine(product);
        }
    }

    IvfScan(List<SegmentView> views, CoarseQuantizer quantizer, Search search) {
        this.quantizer = quantizer;
        filter = search.filter();
        exhaustive = search.budget() == Search.EXHAUSTIVE;
        segments = views.stream()
                .filter(view -> view.segment().hasContinuous())
                .map(SegmentScan::new)
                .toList();
    }

    RecordingBlocks blocks(Near near) {
        return owners.computeIfAbsent(
                near.recording,
                (int recording) -> new RecordingBlocks(near.segment, requireNonNull(near.segment.member(recording))));
    }

    /**
     * The nearest windows of a level that pass the filter, in no order.
     *
     * @param budget about how many sketches that pass the filter to scan; so a selective filter makes the scan read
     *     more cells
     * @param floor only windows with a higher cosine are returned
     */
    List<Near> nearest(int level, byte[] sketch, int count, long budget, double floor) {
        Nearest nearest = new Nearest(level, sketch, count, (int) Sketch.productAt(floor));
        int[] order = quantizer.byNearness(sketch);
        for (int c = 0; c < order.length; c++) {
            for (SegmentScan segment : segments) {
                segment.scanner.scan(IndexSegment.cell(level, order[c]), page -> nearest.take(segment, page));
            }
            if (nearest.seen >= (c < NEAR_CELLS ? budget : budget / 4) && nearest.least > Integer.MIN_VALUE) {
                break;
            }
        }
        return List.copyOf(nearest.kept);
    }

    /** One segment's scanner, with a cache of which blocks belong to live recordings that pass the filter. */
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
        private int least;
        private double seen;

        Nearest(int level, byte[] sketch, int count, int least) {
            this.level = level;
            this.sketch = sketch;
            this.count = count;
            this.least = least;
        }

        /**
         * Scans a page. The filter is tested only on windows that beat the current cutoff. Their pass rate estimates
         * how much of the page counts towards the budget.
         */
        void take(SegmentScan scan, SketchPage page) throws IOException {
            float[] bounds = page.bounds(sketch);
            int asked = 0;
            int passed = 0;
            for (int i = 0, size = page.size(); i < size; i++) {
                if (bounds[i] > least || exhaustive) {
                    byte[] found = page.read(i);
                    int product = Sketch.product(sketch, found);
                    if (product > least) {
                        asked++;
                        passed += keep(scan, page.number(), found, product) ? 1 : 0;
                    }
                }
            }
            seen += asked == 0 ? page.size() : (double) page.size() * passed / asked;
        }

        private boolean keep(SegmentScan scan, int number, byte[] found, int product) {
            if (!scan.admits(number >>> BlockGrid.POSITION_BITS)) {
                return false;
            }
            IndexSegment.BlockRow block = scan.view.segment().block(number >>> BlockGrid.POSITION_BITS);
            Interval window = BlockGrid.window(block.start(), level, number & ((1 << BlockGrid.POSITION_BITS) - 1));
            if (!filter.admits(block.recording(), window)) {
                return false;
            }
            kept.add(new Near(scan.view.segment(), block.recording(), window, found.clone(), product));
            least = kept.size() > count ? kept.remove().product : least;
            return true;
        }
    }
}
