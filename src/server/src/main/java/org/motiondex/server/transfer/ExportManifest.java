package org.motiondex.server.transfer;

import java.time.Instant;
import java.util.List;
import java.util.SortedMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.codec.Envelope;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.signal.Interval;
import org.motiondex.server.model.ModelStore;
import org.motiondex.server.recording.EditStore;
import org.motiondex.server.recording.Label;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.service.Checks;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * What an export says of its content.
 *
 * <pre>
 * motiondex.json        this, written last
 * recordings/ID/N-NAME  each uploaded file
 * DAMAGED.txt           only when files were left out because they are damaged
 * model.mdxm            the active model, if any
 * recordings.csv        for people and other programs; an import reads neither list
 * labels.csv
 * </pre>
 */
record ExportManifest(int format, String collection, List<Item> recordings, ModelStore.@Nullable Origin model) {
    static final String NAME = "motiondex.json";
    static final String MODEL = "model.mdxm";
    static final Envelope VERSIONS = new Envelope("MDXZ", "export", 1, 3);

    /**
     * Upgrades a manifest of an earlier format in place. Format 2 added rejections, fullyLabelled and renamed nodes.
     * Format 3 added the video's offset, the fingerprint, the times of edits, the sent labels and the mark of a damaged
     * file.
     */
    static void upgrade(JsonNode manifest) {
        int format = manifest.path("format").asInt(0);
        for (JsonNode item : manifest.path("recordings")) {
            if (item instanceof ObjectNode recording && item.path("details") instanceof ObjectNode details) {
                if (format < 2) {
                    recording.putArray("rejections");
                    details.put("fullyLabelled", false).putObject("nodes");
                }
                if (format < 3) {
                    details.putNull("videoOffset");
                    recording
                            .putNull("fingerprint")
                            .set("editedAt", JsonMapper.shared().valueToTree(EditStore.Times.UNKNOWN));
                    ArrayNode sent = recording.putArray("sentLabels");
                    item.path("labels")
                            .valueStream()
                            .filter(JsonNode::isObject)
                            .forEach(label -> sent.add(((ObjectNode) label.deepCopy()).without("id")));
                    item.path("files")
                            .valueStream()
                            .filter(JsonNode::isObject)
                            .forEach(file -> ((ObjectNode) file).put("damaged", false));
                }
            }
        }
    }

    /** One recording: the parameters of its upload, and its details, labels and rejections as they are now. */
    record Item(
            UUID id,
            Instant uploadedAt,
            EditStore.Times editedAt,
            @Nullable String fingerprint,
            SortedMap<String, String> parameters,
            RecordingStore.Details details,
            List<Member> files,
            List<Label> labels,
            List<Label> rejections,
            List<SentLabel> sentLabels) {
        boolean isWhole() {
            return files.stream().noneMatch(Member::damaged);
        }
    }

    /** A label that an agent has sent. It may have been deleted since. */
    record SentLabel(double start, double end, String label) {
        static SentLabel of(Corpus.Trial trial) {
            return new SentLabel(trial.interval().start(), trial.interval().end(), trial.label());
        }

        Corpus.Trial trial() {
            return new Corpus.Trial(new Interval(start, end), Checks.composed(label));
        }
    }

    /** One uploaded file. A damaged one is not in the zip. */
    record Member(String path, String sha256, SortedMap<String, String> parameters, boolean damaged) {}
}
