package org.motiondex.mining.model;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.transcript.TranscriptSpec;
import org.motiondex.mining.transcript.Primitive;
import org.motiondex.mining.transcript.Transcripts;

/** What only a model that makes transcripts can do. */
public interface Transcribing {
    List<Template> templates();

    /** The score that an occurrence of the label inside a continuous recording needs, when the model finds those. */
    @Nullable
    Double anywhereAlpha(String label);

    /** The n-grams that speak most for the label inside continuous recordings. */
    List<Template.Mark> anywhereMarks(String label);

    /** What speaks for the label at a match: a whole recording, or a place inside one. */
    Explanation explain(RecordingSlice match, String label);

    /** What two movements have in common. */
    Explanation explain(Query query, Query other);

    Comparison compare(RecordingSlice first, RecordingSlice second);

    List<TranscriptSpec> specs();

    List<Primitive> primitives(TranscriptSpec spec);

    /** The stretch through the wanted specs, in the order of {@link #specs()}. */
    Transcripts transcripts(RecordingSlice stretch, Predicate<TranscriptSpec> wanted);
}
