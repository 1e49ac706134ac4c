package org.motiondex.server.tus;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.Base64;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.input.Hints;
import org.motiondex.server.database.Row;
import org.motiondex.server.web.Problem;

/** A resumable upload. */
record Upload(
        UUID id,
        int collectionId,
        UUID token,
        String metadata,
        SortedMap<String, String> parameters,
        long length,
        long offset,
        Instant expiresAt,
        @Nullable Integer recording,
        boolean created) {
    static Upload of(Row row) {
        return new Upload(
                row.id("id"),
                row.integer("collection_id"),
                row.id("token"),
                row.text("metadata"),
                row.texts("parameters"),
                row.big("length"),
                row.big("received"),
                row.time("expires_at"),
                row.orNull("recording", Integer.class),
                row.get("created", Boolean.class));
    }

    /** Reads an Upload-Metadata header: keys, each with a value in Base64. Most clients call the file's name filename. */
    static SortedMap<String, String> parameters(String metadata) {
        SortedMap<String, String> parameters = new TreeMap<>();
        for (String pair : metadata.isBlank() ? new String[0] : metadata.split(",", -1)) {
            String[] parts = pair.strip().split(" ", 2);
            try {
                String value =
                        parts.length == 1 ? "" : new String(Base64.getDecoder().decode(parts[1]), UTF_8);
                if (parts[0].isEmpty() || value.indexOf(0) >= 0 || parameters.put(parts[0], value) != null) {
                    throw new IllegalArgumentException();
                }
            } catch (IllegalArgumentException e) {
                throw Problem.badRequest(
                        "The header Upload-Metadata is not valid. Give distinct keys, each with a space and its value in Base64, between commas.");
            }
        }
        Optional.ofNullable(parameters.remove("filename")).ifPresent(name -> parameters.putIfAbsent("name", name));
        Hints.parse(parameters);
        return parameters;
    }
}
