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
 * @param orientation what brought it into the model's frame
 * @param parts sealed, and each worked out when asked for
 */
public record IndexEntry(Orientation orientation, List<Supplier<byte[]>> parts) {
    /**
     * The entry of a recording as it was worn. Under a model that makes no transcripts, it is empty.
     *
     * @param known its rotations, or null to find them
     */
    public static IndexEntry of(Model model, SignalSource worn, @Nullable String subject, @Nullable Orientation known) {
        return model instanceof TranscriptModel transcribing
                ? new EntryMaker(transcribing, subject).entry(worn, known)
                : new IndexEntry(Orientation.AS_WORN, List.of());
    }
}
