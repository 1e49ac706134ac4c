package org.motiondex.agent.spool;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.motiondex.agent.send.Upload;

/** Where a courier's recordings come from. */
public interface Outbox {
    /**
     * A recording that waits.
     *
     * @param version changes whenever its content does
     * @param ready false while it is still being written
     * @param fault why it cannot be sent at all, or null
     */
    record Parcel(
            Upload upload,
            String version,
            boolean ready,
            @Nullable String fault) {}

    /** Lists the waiting recordings in the order of delivery, without those that the courier has dealt with. */
    List<Parcel> waiting(Predicate<Parcel> dealtWith) throws IOException;

    /** Whether the source has ended, so that the next call of {@link #waiting} lists all that is left. */
    boolean isEnding();

    /** Whether a parcel has changed since it was listed, and must wait for the next pass. */
    default boolean isStale(Parcel parcel) throws IOException {
        return false;
    }

    /** Says that the server has the recording. */
    default void stored(Parcel parcel) throws IOException {}
}
