package org.motiondex.server.tus;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.input.Hints;
import org.motiondex.server.database.Row;
import org.motiondex.server.service.ReceivedFiles;
import org.motiondex.server.service.ServiceException;
import tools.jackson.databind.JsonNode;

/**
 * A resumable upload of a recording, or of an export to import. It has the recording or the report once it is finished.
 */
record ResumableUpload(
        UUID id,
        int collectionId,
        UUID token,
        String metadata,
        SortedMap<String, String> parameters,
        long length,
        long offset,
        Instant expiresAt,
        @Nullable Integer recording,
        boolean created,
        boolean isImport,
        @Nullable JsonNode report) {
    static ResumableUpload of(Row row) {
        return new ResumableUpload(
                row.id("id"),
                row.integer("collection_id"),
                row.id("token"),
                row.text("metadata"),
                row.texts("parameters"),
                row.big("length"),
                row.big("received"),
                row.time("expires_at"),
                row.orNull("recording", Integer.class),
                row.get("created", Boolean.class),
                row.get("is_import", Boolean.class),
                row.textOrNull("report") == null ? null : row.json("report", JsonNode.class));
    }

    boolean isFinished() {
        return recording != null || report != null;
    }

    /** The sizes of the files that an upload holds one after another, as its metadata gives them. */
    static long[] fileLengths(Map<String, String> parameters, long length) {
        String[] given =
                parameters.getOrDefault("lengths", Long.toString(length)).split(",", -1);
        long[] lengths = Arrays.stream(given)
                .filter(text -> text.matches("\\d{1,15}"))
                .mapToLong(Long::parseLong)
                .toArray();
        if (lengths.length < given.length
                || lengths.length > ReceivedFiles.MOST_PARTS
                || Arrays.stream(lengths).sum() != length) {
            throw ServiceException.invalid("The lengths in Upload-Metadata are not valid. Give the bytes of up to "
                    + ReceivedFiles.MOST_PARTS + " files, between commas, that add up to Upload-Length.");
        }
        return lengths;
    }

    /**
     * Reads an Upload-Metadata header: keys, each with a value in Base64. Most clients call the file's name filename.
     */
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
                throw ServiceException.invalid(
                        "The header Upload-Metadata is not valid. Give distinct keys, each with a space and its value in Base64, between commas.");
            }
        }
        Optional.ofNullable(parameters.remove("filename")).ifPresent(name -> parameters.putIfAbsent("name", name));
        Hints.parse(parameters);
        return parameters;
    }
}
