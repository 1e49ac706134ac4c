package org.motiondex.mining.archive;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.ints.Int2ObjectAVLTreeMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.model.Filter;
import org.motiondex.mining.model.Find;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.model.Query;
import org.motiondex.mining.model.Search;
import org.motiondex.mining.pattern.Conjunction;
import org.motiondex.mining.pattern.RunIndex;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.sketch.CellIndex;
import org.motiondex.mining.sketch.Sketch;
import org.motiondex.mining.sketch.WindowSketcher;
import org.roaringbitmap.FastAggregation;
import org.roaringbitmap.RoaringBitmap;

/** The blocks of a collection's recordings, in memory. A window's number is its block's, followed by its slot. */
public final class Archive {
    private final BlockMaker maker;
    private final Int2ObjectMap<Shelf> shelves = new Int2ObjectAVLTreeMap<>();
    private final RunIndex runs;
    private final List<CellIndex> levels;

    /** By block number, which is never used twice. The shelf of a removed block is null. */
    private final List<@Nullable Shelf> owners = new ArrayList<>();

    private final DoubleList starts = new DoubleArrayList();

    /** Removed blocks that the lists still hold. */
    private final RoaringBitmap stale = new RoaringBitmap();

    private int listed;

    public Archive(BlockMaker maker) {
        this.maker = maker;
        runs = new RunIndex(maker.transcriber().lenses());
        WindowSketcher sketcher = maker.sketcher();
        levels = sketcher == null
                ? List.of()
                : Stream.generate(() -> new CellIndex(sketcher.cells()))
                        .limit(Grid.LEVELS)
                        .toList();
    }

    /** Adds the next block of a recording. */
    public void add(int recording, Interval recordingSpan, Block block) {
        int number = owners.size();
        Shelf shelf = shelves.computeIfAbsent(recording, r -> new Shelf(recording, recordingSpan));
        shelf.add(number, block);
        owners.add(shelf);
        starts.add(block.span().start());
        listed++;
        runs.add(number, block.words());
        for (int l = 0; l < block.levels().size(); l++) {
            Block.Level level = block.levels().get(l);
            for (int w = 0; w < level.places().length; w++) {
                int place = level.places()[w];
                levels.get(l)
                        .add(
                                place >>> 16,
                                number << Grid.SLOT_BITS | (place & 0xffff),
                                level.sketches(),
                                w * Sketch.COMPONENTS);
            }
        }
    }

    public void remove(int recording) {
        Shelf shelf = shelves.remove(recording);
        if (shelf != null) {
            shelf.blocks().forEach((int block) -> {
                owners.set(block, null);
                stale.add(block);
            });
            if (stale.getCardinality() > listed / 4) {
                levels.forEach(level -> level.retain(window -> owners.get(window >>> Grid.SLOT_BITS) != null));
                runs.removeAll(stale);
                listed -= stale.getCardinality();
                stale.clear();
            }
        }
    }

    /** Whether any recording is too long to count as one interval. */
    public boolean hasContinuous() {
        return shelves.values().stream().anyMatch(shelf -> shelf.span().length() > Grid.SHORT_SECONDS);
    }

    public List<Find> similar(Query query, Search search) {
        return new Locator(this, maker, search).find(query);
    }

    /** The occurrences of a label in the continuous recordings, with any score. */
    public Stream<Hit> occurrences(String label, Filter filter) {
        return shelves(filter)
                .flatMap(shelf -> shelf.occurrences(label).stream()
                        .map(o -> new Hit(shelf.recording(), o.interval(), o.score())));
    }

    /** The blocks in which the conditions may hold, in order of recording and time. */
    public List<Hit> candidates(Conjunction conjunction, Filter filter) {
        RoaringBitmap blocks = FastAggregation.and(
                conjunction.conditions().stream().map(runs::candidates).iterator());
        return shelves(filter)
                .flatMap(shelf -> shelf.blocks()
                        .intStream()
                        .filter(blocks::contains)
                        .mapToObj(block -> new Hit(
                                shelf.recording(),
                                new Interval(starts.getDouble(block), starts.getDouble(block) + Grid.BLOCK_SECONDS)
                                        .within(shelf.span()),
                                1)))
                .toList();
    }

    public Recurrence recurrence(Filter filter) {
        return new Recurrence(shelves(filter).toList(), filter);
    }

    private Stream<Shelf> shelves(Filter filter) {
        return shelves.values().stream().filter(shelf -> filter.admits(shelf.recording()));
    }

    CellIndex level(int level) {
        return levels.get(level);
    }

    int blockCount() {
        return owners.size();
    }

    @Nullable
    Shelf owner(int window) {
        return owners.get(window >>> Grid.SLOT_BITS);
    }

    Interval interval(int level, int window) {
        return Grid.window(starts.getDouble(window >>> Grid.SLOT_BITS), level, window & ((1 << Grid.SLOT_BITS) - 1));
    }
}
