package org.motiondex.server.recording;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.signal.orientation.Orientation;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.collection.CollectionStore;
import org.motiondex.server.model.EntryStore;
import org.motiondex.server.service.Rounding;
import org.springframework.stereotype.Component;

/** Builds the API's view of recordings, with their searchability and rotations under the active model. */
@Component
public class RecordingViews {
    private final CollectionStore collections;
    private final EntryStore entries;
    private final Searchability searchability;
    private final LabelStore labels;

    RecordingViews(CollectionStore collections, EntryStore entries, Searchability searchability, LabelStore labels) {
        this.labels = labels;
        this.collections = collections;
        this.entries = entries;
        this.searchability = searchability;
    }

    public RecordingView of(Recording recording) {
        return extractor(collections.require(recording.collectionId()), List.of(recording))
                .apply(recording);
    }

    /**
     * Returns a function that gives the view of any of these recordings. Their rotations and label counts are fetched
     * beforehand, in one query each.
     */
    Function<Recording, RecordingView> extractor(Collection collection, List<Recording> recordings) {
        UUID model = collection.activeModel();
        List<Integer> numbers = recordings.stream().map(Recording::number).toList();
        Map<Integer, Orientation> orientations = model == null ? Map.of() : entries.orientations(model, numbers);
        Map<Integer, SortedMap<String, Long>> counts = labels.counts(numbers);
        return r -> view(
                r,
                model == null ? null : searchability.of(r, model),
                orientations.getOrDefault(r.number(), Orientation.AS_WORN),
                counts.getOrDefault(r.number(), Collections.emptySortedMap()));
    }

    private static RecordingView view(
            Recording r,
            Searchability.@Nullable Verdict verdict,
            Orientation orientation,
            SortedMap<String, Long> labelCounts) {
        return new RecordingView(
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
                verdict == null
                        ? r.warnings()
                        : Stream.concat(r.warnings().stream(), verdict.warnings().stream())
                                .toList(),
                r.quality(),
                r.fullyLabelled(),
                verdict == null ? null : verdict.searchable(),
                orientation.turns().stream().map(RecordingView.RotationView::of).toList(),
                r.nodes().names(),
                labelCounts,
                r.videoOffset());
    }
}
