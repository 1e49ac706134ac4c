package org.motiondex.server.recording;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.codec.StoredDataException;
import org.motiondex.mining.model.Model;
import org.motiondex.server.model.ModelStore;
import org.springframework.stereotype.Component;

/** Says which recordings a model cannot read, why, and the cure, so that no search leaves one out in silence. */
@Component
public class Searchability {
    private final ModelStore models;
    private final RecordingStore recordings;

    /** The number of unreadable recordings for each cause, and the number of all recordings that were considered. */
    public record Report(SortedMap<String, Long> causes, long recordings) {
        long unsearchable() {
            return causes.values().stream().mapToLong(count -> count).sum();
        }

        public List<String> warnings() {
            return causes.entrySet().stream()
                    .map(cause ->
                            cause.getValue() + " of " + recordings + (recordings == 1 ? " recording" : " recordings")
                                    + " cannot be searched. " + cause.getKey())
                    .toList();
        }
    }

    Searchability(ModelStore models, RecordingStore recordings) {
        this.models = models;
        this.recordings = recordings;
    }

    /** Why a model cannot read a layout. It is empty when the model reads at least one channel. */
    public static Optional<String> whyNot(Model model, RecordingStore.Layout layout) {
        return model.schema()
                .whyUnreadable(layout.tracks())
                .map(mismatch -> layout.isSummary()
                        ? "Features and changes of activity hold no samples to search. Upload the raw data too."
                        : mismatch);
    }

    /**
     * Why a stored model cannot read a layout. A damaged model is given as the cause and not thrown, so that recordings
     * can still be listed.
     */
    private Optional<String> whyNot(UUID model, RecordingStore.Layout layout) {
        try {
            return whyNot(models.load(model), layout);
        } catch (StoredDataException e) {
            return Optional.of("The active model does not open. " + e.getMessage());
        }
    }

    /** Whether a model can search one recording, with a warning when it can read none or only some of its channels. */
    record Verdict(boolean searchable, List<String> warnings) {}

    Verdict of(Recording recording, UUID model) {
        return whyNot(model, recording.layout())
                .map(cause -> new Verdict(false, List.of("The recording is not searchable. " + cause)))
                .orElseGet(() -> new Verdict(
                        true,
                        models
                                .load(model)
                                .schema()
                                .whyPartlyRead(recording.tracks())
                                .map(cause -> "Some of the recording's channels are not searched. " + cause)
                                .stream()
                                .toList()));
    }

    public List<String> warnings(Recording recording, @Nullable UUID model) {
        return model == null ? List.of() : of(recording, model).warnings();
    }

    /** How many of a collection's recordings the model cannot read, and why. */
    public Report of(int collectionId, @Nullable UUID model) {
        SortedMap<String, Long> causes = new TreeMap<>();
        long total = 0;
        if (model != null) {
            for (Map.Entry<RecordingStore.Layout, Long> layout :
                    recordings.layouts(collectionId).entrySet()) {
                whyNot(model, layout.getKey()).ifPresent(cause -> causes.merge(cause, layout.getValue(), Long::sum));
                total += layout.getValue();
            }
        }
        return new Report(causes, total);
    }
}
