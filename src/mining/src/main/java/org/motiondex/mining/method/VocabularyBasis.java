package org.motiondex.mining.method;

import java.util.Optional;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.model.Model;
import org.motiondex.mining.model.Schema;

/**
 * The options that a vocabulary was fitted with and the size of its corpus, by which a training decides whether to keep
 * it.
 *
 * @param recipe the method and those of its options that shape the vocabulary
 * @param seconds the time with samples
 */
record VocabularyBasis(String recipe, double seconds, int recordings) {
    /** The basis of a model file from before format 3, which does not record one. */
    static final VocabularyBasis UNKNOWN = new VocabularyBasis("", 0, 0);

    /**
     * A vocabulary from a collection of this length is never refitted for growth. It is fitted on a sample of about an
     * hour, which a larger collection would not make more representative.
     */
    private static final double AMPLE_SECONDS = 8 * 3600;

    /**
     * One from a smaller collection is refitted when the time or the recordings have grown by more than this factor.
     */
    private static final double MOST_GROWTH = 1.5;

    static VocabularyBasis of(String recipe, Corpus known) {
        return new VocabularyBasis(recipe, known.seconds(), known.recordings().size());
    }

    /** Why a model's vocabulary cannot be kept for this recipe, schema and corpus. Empty when it can be kept. */
    static Optional<String> whyRefit(Model active, String recipe, Schema schema, Corpus corpus) {
        if (!(active instanceof TranscriptModel model && model.vocabulary().storesTranscripts())) {
            return Optional.of("The active model's index holds no transcripts.");
        }
        if (!model.vocabulary().basis().recipe.equals(recipe)) {
            return Optional.of("The method or an option of the vocabulary has changed.");
        }
        if (!model.schema().equals(schema)) {
            return Optional.of("The collection's channels or their units have changed.");
        }
        VocabularyBasis then = model.vocabulary().basis();
        VocabularyBasis now = of(recipe, schema.known(corpus));
        return then.seconds < AMPLE_SECONDS
                        && (now.seconds > MOST_GROWTH * then.seconds || now.recordings > MOST_GROWTH * then.recordings)
                ? Optional.of("The collection has outgrown the vocabulary.")
                : Optional.empty();
    }

    void write(Encoder out) {
        out.text(recipe);
        out.real(seconds);
        out.integer(recordings);
    }

    static VocabularyBasis read(Decoder in) {
        return new VocabularyBasis(in.text(), in.real(), in.integer());
    }
}
