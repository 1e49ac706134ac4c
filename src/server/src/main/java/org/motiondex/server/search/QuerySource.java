package org.motiondex.server.search;

import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.server.service.ReceivedFiles;

/** Where the movement of a query comes from. */
sealed interface QuerySource {
    /** A place in a stored recording. Without times it is the whole recording. */
    record Stored(
            @Nullable UUID recordingId,
            @Nullable Double start,
            @Nullable Double end) implements QuerySource {
        static final String FORM = "{\"recordingId\": \"...\", \"start\": 12.5, \"end\": 16}";
    }

    /**
     * A movement in uploaded files.
     *
     * @param align false to take it as it was worn, and not rotate it into the reference frame
     */
    record Files(ReceivedFiles received, boolean align) implements QuerySource {}
}
