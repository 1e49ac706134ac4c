package org.motiondex.server.job;

import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.server.database.Row;
import org.motiondex.server.service.Rounding;
import tools.jackson.databind.JsonNode;

/** A job as the API shows it. */
public record Job(
        UUID id,
        String collection,
        String kind,
        String state,
        double progress,
        JsonNode request,
        @Nullable JsonNode result,
        @Nullable String error,
        Instant createdAt,
        @Nullable Instant startedAt,
        @Nullable Instant finishedAt) {
    static Job of(Row row) {
        return new Job(
                row.id("id"),
                row.text("collection"),
                row.text("kind"),
                row.text("state"),
                Rounding.score(row.real("progress")),
                row.json("request", JsonNode.class),
                row.textOrNull("result") == null ? null : row.json("result", JsonNode.class),
                row.textOrNull("error"),
                row.time("created_at"),
                row.timeOrNull("started_at"),
                row.timeOrNull("finished_at"));
    }
}
