package org.motiondex.server.recording;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.motiondex.mining.signal.SignalSource;
import org.motiondex.mining.signal.orientation.Orientation;
import org.motiondex.server.model.EntryStore;
import org.motiondex.server.model.ModelStore;
import org.springframework.stereotype.Component;

/**
 * Gives stored samples rotated into a model's reference frame, by the rotations that the recording was indexed with.
 */
@Component
public class AlignedSamples {
    private final SampleStore samples;
    private final EntryStore entries;
    private final ModelStore models;

    AlignedSamples(SampleStore samples, EntryStore entries, ModelStore models) {
        this.samples = samples;
        this.entries = entries;
        this.models = models;
    }

    public SignalSource of(Recording recording, UUID model) {
        return of(List.of(recording), model).get(0);
    }

    /** The rotated samples of several recordings, in the order given. */
    public List<SignalSource> of(List<Recording> recordings, UUID model) {
        Map<Integer, Orientation> stored = entries.orientations(
                model, recordings.stream().map(Recording::number).toList());
        return recordings.stream()
                .map(recording -> {
                    Orientation orientation = stored.get(recording.number());
                    SignalSource worn = samples.of(recording);
                    // An entry is gone when another model has become active since the caller chose this one.
                    return orientation == null ? models.load(model).aligned(worn) : orientation.apply(worn);
                })
                .toList();
    }
}
