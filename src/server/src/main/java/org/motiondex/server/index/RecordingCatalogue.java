package org.motiondex.server.index;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.UUID;
import org.motiondex.mining.index.IndexSegment;
import org.motiondex.mining.model.Model;
import org.motiondex.server.collection.Collection;

/**
 * A collection's recordings at one revision, with the entries that they have under one vocabulary. It never changes.
 *
 * @param revision the revision up to which it has every change
 * @param seen the collection's revision when it was last read. It is ahead of {@code revision} while some recording
 *     lacks an entry.
 */
record RecordingCatalogue(
        long revision, long seen, Int2ObjectMap<ChangeFeed.Changed> recordings, boolean allSearchable) {
    static final RecordingCatalogue EMPTY = new RecordingCatalogue(-1, -1, new Int2ObjectOpenHashMap<>(), true);

    /** A copy with the changes in the database applied, up to at least the given collection's revision. */
    RecordingCatalogue updated(Collection collection, UUID vocabulary, Model model, ChangeFeed changes) {
        Int2ObjectMap<ChangeFeed.Changed> next = new Int2ObjectOpenHashMap<>(recordings);
        if (collection.lastRemoval() > revision && !next.isEmpty()) {
            next.keySet().retainAll(changes.recordings(collection.id()));
        }
        long reached = Math.max(seen, collection.revision());
        for (ChangeFeed.Changed changed : changes.since(collection.id(), vocabulary, model, revision)) {
            next.put(changed.number(), changed);
            // Stay below the revision of a recording that has no entry yet, so that the next update reads it again.
            reached = changed.entry() == 0 ? Math.min(reached, changed.revision() - 1) : reached;
        }
        return new RecordingCatalogue(
                reached,
                Math.max(seen, collection.revision()),
                next,
                next.values().stream().allMatch(r -> r.metadata().unsearchable() == null));
    }

    /** A copy whose revision is set back, so that the next update reads this recording again. */
    RecordingCatalogue doubting(ChangeFeed.Changed recording) {
        return new RecordingCatalogue(Math.min(revision, recording.revision() - 1), seen, recordings, allSearchable);
    }

    boolean wants(IndexSegment.Member member) {
        ChangeFeed.Changed recording = recordings.get(member.recording());
        return recording != null && recording.stamp() == member.stamp();
    }
}
