package org.motiondex.mining.index;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.motiondex.mining.Progress;
import org.motiondex.mining.method.TranscriptModel;
import org.motiondex.mining.model.BlockGrid;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.model.Occurrence;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.template.spotting.SlotFilter;
import org.motiondex.mining.template.spotting.Spotter;
import org.motiondex.mining.template.spotting.TemplateChange;

/**
 * Finds a model's labels inside the continuous recordings of one segment, from its stored transcripts and downsampled
 * signals.
 */
public final class SegmentSpotting {
    private final IndexSegment segment;
    private final TranscriptModel model;
    private final Spotter spotter;

    private final boolean prunes;

    /** A cache, by label, of the slots at which a window starts that passes the label's {@link SlotFilter}. */
    private final Map<String, BitSet> worthwhile = new ConcurrentHashMap<>();

    /** When {@code prunes} is false, the slot filters are ignored and all time is scored. */
    SegmentSpotting(IndexSegment segment, TranscriptModel model, boolean prunes) {
        this.segment = segment;
        this.model = model;
        spotter = model.spotter().orElseThrow();
        this.prunes = prunes;
    }

    /** Each label's places, some of which score under α. */
    public Map<String, List<Hit>> places(List<String> labels, Progress progress) {
        return joined(progress.map(segment.blockCount(), block -> spot(block, labels, Set.of())));
    }

    /**
     * Each label's places, updated from those of an earlier model. The changed labels are scored in every block, and
     * all labels only in the blocks near a changed label's old or new matches.
     */
    Map<String, List<Hit>> places(
            List<String> labels, Map<String, List<Hit>> earlier, TemplateChange change, Progress progress) {
        if (change.isEmpty()) {
            return earlier;
        }
        Map<Integer, List<Occurrence>> before = new HashMap<>();
        BitSet disturbed = new BitSet();
        earlier.forEach((label, hits) -> hits.forEach(hit -> {
            Occurrence place = new Occurrence(label, hit.interval(), hit.score(), false);
            segment.blocks(hit.recording(), hit.interval())
                    .forEach(block -> before.computeIfAbsent(block, key -> new ArrayList<>())
                            .add(place));
            change.disturbance(place, true)
                    .ifPresent(time -> segment.blocks(hit.recording(), time).forEach(disturbed::set));
        }));
        List<List<Occurrence>> alone =
                progress.part(0, 0.8).map(segment.blockCount(), block -> spot(block, labels, change.kept()));
        for (int block = 0; block < alone.size(); block++) {
            int recording = segment.block(block).recording();
            alone.get(block).stream()
                    .flatMap(place -> change.disturbance(place, false).stream())
                    .forEach(time -> segment.blocks(recording, time).forEach(disturbed::set));
        }
        return joined(progress.part(0.8, 1)
                .map(
                        segment.blockCount(),
                        block -> disturbed.get(block)
                                ? spot(block, labels, Set.of())
                                : change.updated(
                                        segment.span(block), before.getOrDefault(block, List.of()), alone.get(block))));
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
        return BlockGrid.withContext(segment.span(block))
                .within(segment.owner(block).span());
    }

    private List<Occurrence> spot(int block, List<String> labels, Set<String> skipped) {
        if (!model.vocabulary().storesTranscripts()) {
            return segment.notes(block).occurrences();
        }
        if (segment.owner(block).seconds() <= BlockGrid.SHORT_SECONDS) {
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
        RecordingBlocks blocks = new RecordingBlocks(segment, segment.owner(block));
        Interval around = around(block);
        List<Interval> covered = Interval.union(
                blocks.notes(around).flatMap(notes -> notes.covered().stream()).toList(), 1e-6);
        return model.spot(
                blocks.content(around, model.vocabulary()),
                Interval.intersection(covered, List.of(around)),
                segment.span(block),
                wanted);
    }

    /** Whether a label's filter applies to a block. It does not when the block lacks a spec that is listed by slot. */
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
                key -> filter.passing(segment.slotLists(model.specs()), segment.blockCount() * BlockGrid.LISTED_SLOTS));
        List<Interval> windows = new ArrayList<>();
        segment.blocks(segment.owner(block).recording(), around)
                .forEach(near ->
                        passing.get(near * BlockGrid.LISTED_SLOTS, (near + 1) * BlockGrid.LISTED_SLOTS).stream()
                                .forEach(slot -> windows.add(
                                        filter.window(segment.block(near).start(), slot)
                                                .widened(SlotFilter.MARGIN_SECONDS))));
        return Interval.intersection(Interval.union(windows, 0), List.of(around));
    }
}
