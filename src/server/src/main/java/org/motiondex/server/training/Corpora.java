package org.motiondex.server.training;

import java.util.List;
import java.util.Map;
import org.motiondex.mining.model.Corpus;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.recording.LabelStore;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.recording.SampleStore;
import org.motiondex.server.recording.Selection;
import org.motiondex.server.web.Problem;
import org.springframework.stereotype.Component;

/** A collection's recordings in the form that mining learns from. Samples are read only as they are needed. */
@Component
public class Corpora {
    private final RecordingStore recordings;
    private final SampleStore samples;
    private final LabelStore labels;

    /** The corpus, and the stored recordings in the same order. */
    public record Snapshot(Corpus corpus, List<Recording> recordings) {}

    Corpora(RecordingStore recordings, SampleStore samples, LabelStore labels) {
        this.recordings = recordings;
        this.samples = samples;
        this.labels = labels;
    }

    public void requireRecordings(Collection collection) {
        if (recordings.list(collection.id(), Selection.ALL, 0, 1).isEmpty()) {
            throw Problem.conflict("The collection " + collection.name()
                    + " has no recordings. Upload some with POST /api/v1/collections/" + collection.name()
                    + "/recordings.");
        }
    }

    public Snapshot of(Collection collection) {
        requireRecordings(collection);
        List<Recording> all = recordings.all(collection.id());
        Map<Integer, List<Corpus.Trial>> trials = labels.trials(collection.id(), -1);
        return new Snapshot(
                new Corpus(all.stream()
                        .map(r -> new Corpus.Recording(
                                samples.of(r), r.subject(), trials.getOrDefault(r.number(), List.of())))
                        .toList()),
                all);
    }
}
