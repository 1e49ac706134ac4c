package org.motiondex.mining.model;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.SignalSource;
import org.motiondex.mining.transcript.Lens;

/** What one training run learned. What it cannot serve, it answers with a {@link Refusal}. */
public interface Model {
    String method();

    /** The recorded channels that it knows. */
    List<String> channels();

    /** In alphabetical order; none when it was trained without labels. */
    List<String> labels();

    Classification classify(Query query);

    List<Template> templates();

    /** What in the query speaks for the label. */
    Explanation explain(Query query, String label);

    /** What two movements have in common. */
    Explanation explain(Query query, Query other);

    List<Transcript> transcripts(
            SignalSource source, Interval interval, @Nullable String subject, Predicate<Lens> wanted);

    /** All that an index needs to know of a recording, in sealed parts that are each worked out when asked for. */
    List<Supplier<byte[]>> entry(SignalSource source, @Nullable String subject);

    Index newIndex();

    void write(Encoder out);

    /** One lens's primitives as letters, the first at {@code start} seconds and one every {@code lens.step()}. */
    record Transcript(Lens lens, double start, String symbols) {}
}
