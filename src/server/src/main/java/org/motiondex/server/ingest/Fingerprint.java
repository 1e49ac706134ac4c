package org.motiondex.server.ingest;

import java.util.HexFormat;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.motiondex.server.service.Checks;
import org.motiondex.server.service.ReceivedFiles;
import org.motiondex.server.service.Sha256;

/**
 * Identifies an upload. Two uploads with the same fingerprint are one recording.
 *
 * @param sha256 the hash of the parameters, and of each file's hash and parameters
 * @param parameters the name, subject, label and start time, as far as they were given
 */
record Fingerprint(String sha256, SortedMap<String, String> parameters) {
    private static final List<String> DETAILS = List.of("name", "subject", "label", "startTime");

    /** Computes the fingerprint. Stored recordings are recognised by it, so the computation must never change. */
    static Fingerprint of(ReceivedFiles received) {
        SortedMap<String, String> parameters = new TreeMap<>();
        for (String key : DETAILS) {
            String value = Checks.verbatim(
                    key,
                    received.parameters()
                            .getOrDefault(
                                    key, received.files().get(0).parameters().get(key)));
            if (value != null) {
                parameters.put(key, value);
            }
        }
        StringBuilder text = new StringBuilder();
        BiConsumer<String, String> append =
                (key, value) -> text.append(key).append('\0').append(value).append('\0');
        parameters.forEach(append);
        for (ReceivedFiles.Received file : received.files()) {
            append.accept("file", file.sha256());
            file.parameters().forEach(append);
        }
        return new Fingerprint(HexFormat.of().formatHex(Sha256.of(text.toString())), parameters);
    }
}
