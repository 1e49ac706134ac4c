package org.motiondex.mining.model;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.signal.Excerpt;
import org.motiondex.mining.signal.SignalSource;
import org.motiondex.mining.signal.orientation.Orientation;

/**
 * What one training run learned. It throws a {@link org.motiondex.mining.Refusal} for a request that it cannot serve.
 */
public interface Model {
    String method();

    Schema schema();

    /** The recorded channels that it knows. */
    default List<String> channels() {
        return schema().channels();
    }

    /**
     * The rotations that bring a recording into the model's frame. Finding them reads the whole recording, so callers
     * keep them. Classification, timelines and searches take signals to which they have been applied.
     */
    default Orientation orientation(SignalSource source) {
        return Orientation.AS_WORN;
    }

    /** A recording in the model's frame. */
    default SignalSource aligned(SignalSource source) {
        return orientation(source).apply(source);
    }

    /** A whole recording as a query. A model that aligns recordings also rotates it into the model's frame. */
    default Query query(SignalSource source, @Nullable String subject) {
        return new Query(Excerpt.of(source, source.span()), subject);
    }

    /** The labels in alphabetical order; none when the model was trained without labels. */
    List<String> labels();

    Classification classify(Query query);

    /** The intervals that the model labels and that overlap a slice, in order. Time that fits no label is left out. */
    List<Occurrence> timeline(RecordingSlice slice);

    void write(Encoder out);
}
