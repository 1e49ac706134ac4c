package org.motiondex.server.search;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.model.Explanation;
import org.motiondex.mining.model.Hit;
import org.motiondex.server.index.IndexSnapshot;
import org.motiondex.server.index.RecordingMetadata;

/**
 * A hit, with what was known of its recording when it was found.
 *
 * @param explanation null when none was asked for, or when the recording has just been deleted
 */
public record RecordingHit(
        Hit hit, RecordingMetadata recording, @Nullable Explanation explanation) {
    static RecordingHit of(Hit hit, IndexSnapshot index) {
        return new RecordingHit(hit, index.metadata(hit.recording()), null);
    }

    RecordingHit with(Optional<Explanation> found) {
        return new RecordingHit(hit, recording, found.orElse(null));
    }
}
