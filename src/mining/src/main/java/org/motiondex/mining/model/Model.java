package org.motiondex.mining.model;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.signal.SignalSource;

/** What one training run learned. What it cannot serve, it answers with a {@link Refusal}. */
public interface Model {
    String method();

    /** The recorded channels that it knows. */
    List<String> channels();

    /** In alphabetical order; none when it was trained without labels. */
    List<String> labels();

    Classification classify(Query query);

    /** The labelled intervals that touch a stretch, in order. Time that fits no label has none. */
    List<Occurrence> timeline(Stretch stretch);

    Transcribing transcribing();

    /** All that an index needs to know of a recording, in sealed parts that are each worked out when asked for. */
    List<Supplier<byte[]>> entry(SignalSource source, @Nullable String subject);

    Index newIndex();

    void write(Encoder out);
}
