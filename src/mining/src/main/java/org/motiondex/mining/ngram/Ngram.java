package org.motiondex.mining.ngram;

import org.jspecify.annotations.Nullable;
import org.motiondex.mining.transcript.TranscriptSpec;

/**
 * An n-gram of one spec.
 *
 * @param letters its primitives, with {@code ?} for a skipped step
 * @param part the part of the interval that it lies in, from 0
 * @param parts into how many parts the interval is divided; 1 when position does not matter
 * @param span in a template for continuous recordings, the name of the span around each frame in which it is counted,
 *     such as {@code just-before}; otherwise null
 */
public record Ngram(
        TranscriptSpec spec,
        String letters,
        int part,
        int parts,
        @Nullable String span) {
    public Ngram(TranscriptSpec spec, String letters, int part, int parts) {
        this(spec, letters, part, parts, null);
    }
}
