package org.motiondex.server.transfer;

import java.time.Instant;
import java.util.List;
import java.util.SortedMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.codec.Envelope;
import org.motiondex.server.model.ModelStore;
import org.motiondex.server.recording.LabelStore;
import org.motiondex.server.recording.RecordingStore;

/**
 * What an export says of its content.
 *
 * <pre>
 * motiondex.json        this, written last
 * recordings/ID/N-NAME  each uploaded file
 * model.mdxm            the active model, if any
 * recordings.csv        for people and other programs; an import reads neither list
 * labels.csv
 * </pre>
 */
record Manifest(int format, String collection, List<Item> recordings, ModelStore.@Nullable Origin model) {
    static final String NAME = "motiondex.json";
    static final String MODEL = "model.mdxm";
    static final Envelope VERSIONS = new Envelope("MDXZ", "export", 1, 1);

    /** One recording: the parameters of its upload, and its details and labels as they are now. */
    record Item(
            UUID id,
            Instant uploadedAt,
            SortedMap<String, String> parameters,
            RecordingStore.Details details,
            List<Member> files,
            List<LabelStore.Label> labels) {}

    /** One uploaded file. */
    record Member(String path, String sha256, SortedMap<String, String> parameters) {}
}
