package org.motiondex.server.training;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.signal.SignalSource;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.recording.AlignedSamples;
import org.motiondex.server.recording.LabelStore;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.recording.RejectionStore;
import org.motiondex.server.recording.SampleStore;
import org.motiondex.server.recording.Selection;
import org.motiondex.server.service.ServiceException;
import org.springframework.stereotype.Component;

/** A collection's recordings in the form that mining learns from. Samples are read only as they are needed. */
@Component
class CorpusLoader {
    private final RecordingStore recordings;
    private final SampleStore samples;
    private final AlignedSamples aligned;
    private final LabelStore labels;
    private final RejectionStore rejections;

    /** The corpus, and the stored recordings in the same order. */
    record Snapshot(Corpus corpus, List<Recording> recordings) {}

    CorpusLoader(
            RecordingStore recordings,
            SampleStore samples,
            AlignedSamples aligned,
            LabelStore labels,
            RejectionStore rejections) {
        this.aligned = aligned;
        this.rejections = rejections;
        this.recordings = recordings;
        this.samples = samples;
        this.labels = labels;
    }

    void requireRecordings(Collection collection) {
        if (recordings.list(collection.id(), Selection.ALL, 0, 1).isEmpty()) {
            throw ServiceException.conflict("The collection " + collection.name()
                    + " has no recordings. Upload some with POST /api/v1/collections/" + collection.name()
                    + "/recordings.");
        }
    }

    /** The recordings with their samples as they were worn, not rotated. */
    Snapshot of(Collection collection) {
        return of(collection, all -> all.stream().<SignalSource>map(samples::of).toList());
    }

    /** The recordings with their samples rotated into a model's reference frame. */
    Snapshot aligned(Collection collection, UUID model) {
        return of(collection, all -> aligned.of(all, model));
    }

    private Snapshot of(Collection collection, Function<List<Recording>, List<SignalSource>> samplesOf) {
        requireRecordings(collection);
        List<Recording> all = recordings.all(collection.id());
        List<SignalSource> sources = samplesOf.apply(all);
        Map<Integer, List<Corpus.Trial>> trials = labels.trials(collection.id(), -1);
        Map<Integer, List<Corpus.Trial>> rejected = rejections.trials(collection.id(), -1);
        return new Snapshot(
                new Corpus(IntStream.range(0, all.size())
                        .mapToObj(position -> {
                            Recording r = all.get(position);
                            return new Corpus.Recording(
                                    sources.get(position),
                                    r.subject(),
                                    trials.getOrDefault(r.number(), List.of()),
                                    rejected.getOrDefault(r.number(), List.of()),
                                    r.fullyLabelled());
                        })
                        .toList()),
                all);
    }
}
