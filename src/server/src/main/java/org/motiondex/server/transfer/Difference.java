package org.motiondex.server.transfer;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One way in which a collection differed from an export, and what the import did about it. It names no subject or file.
 *
 * @param recordingId null when it is about the model
 */
public record Difference(@Nullable UUID recordingId, Outcome outcome, String message) {
    /** Whose version the collection has after the import. */
    public enum Outcome {
        /** The export's. */
        @JsonProperty("restored")
        RESTORED,
        /** The collection's. */
        @JsonProperty("kept")
        KEPT,
        /** Neither: the export's version is damaged, and the collection has no intact one. */
        @JsonProperty("lost")
        LOST
    }
}
