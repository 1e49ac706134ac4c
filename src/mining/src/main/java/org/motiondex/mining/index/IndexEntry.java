package org.motiondex.mining.index;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.method.TranscriptModel;
import org.motiondex.mining.model.Model;
import org.motiondex.mining.signal.SignalSource;
import org.motiondex.mining.signal.orientation.Orientation;

/**
 * All that an index needs to know of a recording.
 *
 * @param orientation the rotations that brought it into the model's reference frame
 * @param parts a serialised {@link RecordingEntry} and then each serialised {@link Block}, computed on demand
 */
public record IndexEntry(Orientation orientation, List<Supplier<byte[]>> parts) {
    /**
     * The entry of a recording that has not been rotated yet. Under a model that makes no transcripts, it is empty.
     *
     * @param known its rotations, or null to estimate them
     */
    public static IndexEntry of(Model model, SignalSource worn, @Nullable String subject, @Nullable Orientation known) {
        return model instanceof TranscriptModel transcribing
                ? new EntryMaker(transcribing, subject).entry(worn, known)
                : new IndexEntry(Orientation.AS_WORN, List.of());
    }
}
