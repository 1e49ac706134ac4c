package org.motiondex.mining.archive;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.model.Occurrence;
import org.motiondex.mining.progress.Progress;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.spot.SlotFilter;
import org.motiondex.mining.spot.Spotter;
import org.motiondex.mining.spot.TemplateChange;
import org.motiondex.mining.store.Grid;
import org.motiondex.mining.store.IndexSegment;

/** Finds a model's labels inside the continuous recordings of one segment, from its stored transcripts and outlines. */
public final class SegmentSpotting {
    private final IndexSegment segment;
    private final BlockMaker maker;
    private final Spotter spotter;

    private final boolean prunes;

    /** For each label that has a filter and has been asked about, the slots at which a window starts that is worth scoring. */
    private final Map<String, BitSet> worthwhile = new ConcurrentHashMap<>();

    /** Unless it prunes, all time is scored, whatever the n-gram lists say. */
    public SegmentSpotting(IndexSegment segment, BlockMaker maker, boolean prunes) {
        this.segment = segment;
        this.maker = maker;
        spotter = requireNonNull(maker.spotter());
        this.prunes = prunes;
    }

    /** Each label's places, some of which score under α. */
    public Map<String, List<Hit>> places(List<String> labels, Progress progress) {
        return joined(progress.map(segment.blockCount(), block -> spot(block, labels, Set.of())));
    }

    /** The same from the places under an earlier model. In most blocks it scores only the labels that have changed. */
    public Map<String, List<Hit>> places(
            List<String> labels, Map<String, List<Hit>> earlier, TemplateChange change, Progress progress) {
        if (change.isEmpty()) {
            return earlier;
        }
        Map<String, Map<Integer, List<Hit>>> byBlock = new TreeMap<>();
        earlier.forEach((label, places) -> byBlock.put(label, byBlock(places)));
        return joined(progress.map(
                segment.blockCount(),
                block -> change.updated(
                                byBlock.entrySet().stream()
                                        .flatMap(own -> TemplateChange.inBlock(
                                                own.getKey(),
                                                own.getValue().getOrDefault(block, List.of()),
                                                segment.span(block)))
                                        .toList(),
                                () -> spot(block, labels, change.kept()))
                        .orElseGet(() -> spot(block, labels, Set.of()))));
    }

    /** Lists each place under every block that it touches. */
    private Map<Integer, List<Hit>> byBlock(List<Hit> places) {
        Map<Integer, List<Hit>> byBlock = new HashMap<>();
        places.forEach(place -> segment.blocks(place.recording(), place.interval())
                .forEach(block ->
                        byBlock.computeIfAbsent(block, key -> new ArrayList<>()).add(place)));
        return byBlock;
    }

    private Map<String, List<Hit>> joined(List<List<Occurrence>> byBlock) {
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
                        .mapToDouble(segment.span(block)::overlap)
                        .sum())
                .sum();
    }

    private Interval around(int block) {
        return BlockMaker.around(segment.span(block))
                .within(segment.owner(block).span());
    }

    private List<Occurrence> spot(int block, List<String> labels, Set<String> skipped) {
        if (!maker.layered()) {
            return segment.notes(block).occurrences();
        }
        if (segment.owner(block).seconds() <= Grid.SHORT_SECONDS) {
            return List.of();
        }
        Map<String, List<Interval>> wanted = new HashMap<>();
        for (String label : labels) {
            if (skipped.contains(label)) {
                wanted.put(label, List.of());
            } else if (isPruned(label, block)) {
                wanted.put(label, worthScoring(label, block));
            }
        }
        if (wanted.size() == labels.size() && wanted.values().stream().allMatch(List::isEmpty)) {
            return List.of();
        }
        Shelf shelf = new Shelf(segment, segment.owner(block));
        Interval around = around(block);
        List<Interval> covered = Interval.union(
                shelf.notes(around).flatMap(notes -> notes.covered().stream()).toList(), 1e-6);
        return maker.spot(
                shelf.content(around, maker),
                Interval.intersection(covered, List.of(around)),
                segment.span(block),
                wanted);
    }

    /** A block that lacks some listed lens cannot be judged by a filter. */
    private boolean isPruned(String label, int block) {
        return prunes
                && spotter.filters().containsKey(label)
                && segment.block(block).listed();
    }

    /** The time in and around a block that a label's filter lets through. */
    private List<Interval> worthScoring(String label, int block) {
        Interval around = around(block);
        if (!isPruned(label, block)) {
            return List.of(around);
        }

        SlotFilter filter = requireNonNull(spotter.filters().get(label));
        BitSet passing = worthwhile.computeIfAbsent(
                label,
                key -> filter.passing(
                        segment.slotLists(maker.transcriber().lenses()), segment.blockCount() * Grid.LISTED_SLOTS));
        List<Interval> windows = new ArrayList<>();
        segment.blocks(segment.owner(block).recording(), around)
                .forEach(near -> passing.get(near * Grid.LISTED_SLOTS, (near + 1) * Grid.LISTED_SLOTS).stream()
                        .forEach(slot -> windows.add(
                                filter.window(segment.block(near).start(), slot).widened(SlotFilter.MARGIN_SECONDS))));
        return Interval.intersection(Interval.union(windows, 0), List.of(around));
    }
}
