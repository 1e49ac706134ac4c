package org.motiondex.server.index;

import java.io.IOException;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.motiondex.mining.index.MatchList;
import org.motiondex.mining.index.SegmentMerger;

/** Merges an index's small segments into larger ones by tiers of size, and rewrites segments to remove dead entries. */
final class TieredMerger {
    /**
     * The size ratio from one tier to the next, and the number of segments that fills a tier. It is a rule of thumb: a
     * higher one rewrites less often, and leaves more segments to search.
     */
    private static final int FACTOR = 8;

    /** The size from which tiers are counted. Smaller segments join the lowest tier. A rule of thumb. */
    private static final long SMALLEST_BYTES = 64 << 10;

    /**
     * The largest file that a merge makes: about 80 hours of six axes. It is a rule of thumb that bounds how much the
     * deletion of one recording rewrites.
     */
    private static final long LARGEST_BYTES = 256 << 20;

    /** The most segments in one merge. A rule of thumb that bounds the merge's time and memory. */
    private static final int MOST_INPUTS = 200;

    private TieredMerger() {}

    /** Makes one merge of small segments, and returns whether one was due. */
    static boolean compact(LiveIndex index) throws IOException {
        try (SegmentFolder.Lease lease = index.folder().lease()) {
            LiveEntries liveEntries = index.liveEntries(lease);
            // Until the catalogue has been read once, every entry would look dead.
            if (index.isMatching() || liveEntries.catalogue().seen() < 0) {
                return false;
            }
            // Only segments with matches under the same models are merged, since other matches would be lost.
            for (List<Integer> alike : IntStream.range(0, liveEntries.segments().size())
                    .boxed()
                    .collect(Collectors.groupingBy(
                            s -> liveEntries.segments().get(s).matches().keySet()))
                    .values()) {
                List<Integer> chosen = due(alike.stream()
                        .map(s -> liveEntries.segments().get(s).file().content().bytes())
                        .toList());
                if (!chosen.isEmpty()) {
                    merge(
                            index.folder(),
                            liveEntries.only(chosen.stream().map(alike::get).toList()));
                    return true;
                }
            }
            return false;
        }
    }

    /**
     * The positions of the segments to merge next, given their sizes. They come from the lowest tier that has
     * {@link #FACTOR} segments, or more than fit in one merge.
     */
    static List<Integer> due(List<Long> bytes) {
        SortedMap<Integer, List<Integer>> tiers = IntStream.range(0, bytes.size())
                .boxed()
                .filter(s -> bytes.get(s) <= LARGEST_BYTES / 2)
                .collect(Collectors.groupingBy(
                        s -> (int) (Math.log(Math.max(1, bytes.get(s) / (double) SMALLEST_BYTES)) / Math.log(FACTOR)),
                        TreeMap::new,
                        Collectors.toList()));
        for (List<Integer> tier : tiers.values()) {
            long total = 0;
            int count = 0;
            while (count < Math.min(MOST_INPUTS, tier.size()) && total + bytes.get(tier.get(count)) <= LARGEST_BYTES) {
                total += bytes.get(tier.get(count++));
            }
            if (count >= FACTOR || count < tier.size()) {
                return tier.subList(0, count);
            }
        }
        return List.of();
    }

    /** Rewrites each segment that has a dead recording. */
    static void purge(LiveIndex index) throws IOException {
        try (SegmentFolder.Lease lease = index.folder().lease()) {
            LiveEntries liveEntries = index.liveEntries(lease);
            for (int s = 0; s < liveEntries.segments().size(); s++) {
                if (!liveEntries.dead().get(s).isEmpty()) {
                    merge(index.folder(), liveEntries.only(List.of(s)));
                }
            }
        }
    }

    /** Replaces some segments by one that has their live entries. All must have matches under the same models. */
    private static void merge(SegmentFolder folder, LiveEntries inputs) throws IOException {
        if (inputs.views(null).stream()
                .allMatch(view -> view.members().findAny().isEmpty())) {
            folder.replace(inputs.segments(), null);
            return;
        }
        String id = UUID.randomUUID().toString();
        List<UUID> models = List.copyOf(inputs.segments().get(0).matches().keySet());
        try {
            for (UUID model : models) {
                MatchList.merge(inputs.views(model), folder.directory(), SegmentFolder.matchesName(id, model));
            }
            SegmentMerger.merge(inputs.views(null), folder.directory(), id + SegmentFolder.SEGMENT);
            folder.replace(inputs.segments(), folder.open(id, models));
        } catch (IOException | RuntimeException e) {
            models.forEach(model -> folder.delete(SegmentFolder.matchesName(id, model)));
            folder.delete(id + SegmentFolder.SEGMENT);
            throw e;
        }
    }
}
