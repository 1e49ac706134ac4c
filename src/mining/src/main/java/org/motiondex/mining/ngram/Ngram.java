package org.motiondex.mining.ngram;

import org.motiondex.mining.transcript.Lens;

/**
 * An n-gram of one lens.
 *
 * @param letters its primitives, with {@code ?} for a skipped step
 * @param part the part of the interval that it lies in, from 0
 * @param parts into how many parts the interval is divided; 1 when position does not matter
 */
public record Ngram(Lens lens, String letters, int part, int parts) {
    /** Its word in the dictionary. */
    public String key() {
        return lens.key() + letters + (parts == 1 ? "" : "@" + part + "/" + parts);
    }
}
