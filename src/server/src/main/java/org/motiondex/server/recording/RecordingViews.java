package org.motiondex.server.recording;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.motiondex.mining.orientation.Orientation;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.collection.CollectionStore;
import org.motiondex.server.model.EntryStore;
import org.motiondex.server.web.Rounding;
import org.springframework.stereotype.Component;

/** Describes recordings, with what their collection's active model makes of them. */
@Component
public class RecordingViews {
    private final CollectionStore collections;
    private final EntryStore entries;
    private final Searchability searchability;

    RecordingViews(CollectionStore collections, EntryStore entries, Searchability searchability) {
        this.collections = collections;
        this.entries = entries;
        this.searchability = searchability;
    }

    public RecordingView of(Recording recording) {
        return describer(collections.require(recording.collectionId()), List.of(recording))
                .apply(recording);
    }

    /** Describes any of some recordings of one collection, with one query for them all. */
    Function<Recording, RecordingView> describer(Collection collection, List<Recording> recordings) {
        UUID model = collection.activeModel();
        Map<Integer, Orientation> orientations = model == null
                ? Map.of()
                : entries.orientations(
                        model, recordings.stream().map(Recording::number).toList());
        return r -> new RecordingView(
                r.id(),
                r.collection(),
                r.name(),
                r.subject(),
                r.label(),
                r.start().time(),
                r.start().zone(),
                Rounding.seconds(r.span().end()),
                r.format(),
                r.uploadedAt(),
                RecordingView.ChannelView.of(r.tracks()),
                Stream.concat(r.warnings().stream(), searchability.warnings(r, model).stream())
                        .toList(),
                r.quality(),
                r.fullyLabelled(),
                model == null ? null : searchability.whyNot(model, r.layout()).isEmpty(),
                orientations.getOrDefault(r.number(), Orientation.AS_WORN).turns().stream()
                        .map(RecordingView.RotationView::of)
                        .toList(),
                r.nodes().names());
    }
}
