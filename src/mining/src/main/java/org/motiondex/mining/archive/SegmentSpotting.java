package org.motiondex.mining.archive;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.model.Occurrence;
import org.motiondex.mining.progress.Progress;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.spot.SlotFilter;
import org.motiondex.mining.spot.Spotter;
import org.motiondex.mining.store.Grid;
import org.motiondex.mining.store.IndexSegment;

/** Finds a model's labels inside the continuous recordings of one segment, from its stored transcripts and outlines. */
public final class SegmentSpotting {
    private final IndexSegment segment;
    private final BlockMaker maker;
    private final Spotter spotter;

    /** For each label that has a filter, the slots at which a window starts that is worth scoring. */
    private final Map<String, BitSet> worthwhile = new HashMap<>();

    /** Unless it prunes, all time is scored, whatever the n-gram lists say. */
    public SegmentSpotting(IndexSegment segment, BlockMaker maker, boolean prunes) {
        this.segment = segment;
        this.maker = maker;
        spotter = requireNonNull(maker.spotter());
        if (prunes && segment.hasContinuous()) {
            spotter.filters()
                    .forEach((label, filter) -> worthwhile.put(
                            label,
                            filter.passing(
                                    segment.slotLists(maker.transcriber().lenses()),
                                    segment.blockCount() * Grid.LISTED_SLOTS)));
        }
    }

    /** Each label's places, some of which score under α. */
    public Map<String, List<Hit>> places(List<String> labels, Progress progress) {
        List<List<Occurrence>> byBlock = progress.map(segment.blockCount(), block -> spot(block, labels));
        Map<String, List<Hit>> places = new HashMap<>();
        for (IndexSegment.Member member : segment.members()) {
            Map<String, List<Occurrence>> joined = new HashMap<>();
            segment.blocks(member.recording(), member.span())
                    .mapToObj(byBlock::get)
                    .flatMap(List::stream)
                    .forEach(o -> Occurrence.append(joined.computeIfAbsent(o.label(), label -> new ArrayList<>()), o));
            joined.forEach((label, own) -> own.forEach(o -> places.computeIfAbsent(label, key -> new ArrayList<>())
                    .add(new Hit(member.recording(), o.interval(), o.score()))));
        }
        return places;
    }

    /** The seconds that are scored for a label. */
    public double scoredSeconds(String label) {
        return IntStream.range(0, segment.blockCount())
                .mapToDouble(block -> worthScoring(label, block).stream()
                        .mapToDouble(span(block)::overlap)
                        .sum())
                .sum();
    }

    private IndexSegment.Member member(int block) {
        return requireNonNull(segment.member(segment.block(block).recording()));
    }

    private Interval span(int block) {
        double start = segment.block(block).start();
        return new Interval(start, start + Grid.BLOCK_SECONDS)
                .within(member(block).span());
    }

    private Interval around(int block) {
        return BlockMaker.around(span(block)).within(member(block).span());
    }

    private List<Occurrence> spot(int block, List<String> labels) {
        if (!maker.layered()) {
            return segment.notes(block).occurrences();
        }
        Map<String, List<Interval>> wanted = new HashMap<>();
        labels.forEach(label -> wanted.put(label, worthScoring(label, block)));
        if (member(block).seconds() <= Grid.SHORT_SECONDS
                || wanted.values().stream().allMatch(List::isEmpty)) {
            return List.of();
        }
        Shelf shelf = new Shelf(segment, member(block));
        Interval around = around(block);
        List<Interval> covered = Interval.union(
                shelf.notes(around).flatMap(notes -> notes.covered().stream()).toList(), 1e-6);
        return maker.spot(
                shelf.content(around, maker), Interval.intersection(covered, List.of(around)), span(block), wanted);
    }

    /** The time in and around a block that a label's filter lets through. A block that lacks some listed lens cannot be judged. */
    private List<Interval> worthScoring(String label, int block) {
        BitSet passing = worthwhile.get(label);
        Interval around = around(block);
        if (passing == null || !segment.block(block).listed()) {
            return List.of(around);
        }
        SlotFilter filter = requireNonNull(spotter.filters().get(label));
        List<Interval> windows = new ArrayList<>();
        segment.blocks(member(block).recording(), around)
                .forEach(near -> passing.get(near * Grid.LISTED_SLOTS, (near + 1) * Grid.LISTED_SLOTS).stream()
                        .forEach(slot -> windows.add(
                                filter.window(segment.block(near).start(), slot).widened(SlotFilter.MARGIN_SECONDS))));
        return Interval.intersection(Interval.union(windows, 0), List.of(around));
    }
}
