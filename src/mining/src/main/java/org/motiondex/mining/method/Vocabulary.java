package org.motiondex.mining.method;

import org.motiondex.mining.model.Schema;
import org.motiondex.mining.ngram.sketch.Sketcher;
import org.motiondex.mining.signal.dtw.ChannelScaler;
import org.motiondex.mining.signal.orientation.OrientationReference;
import org.motiondex.mining.transcript.Transcriber;

/**
 * The layer of a transcript model that is learned without labels. An index depends on this layer alone, so models that
 * share it can share their index.
 *
 * @param reference the frame that recordings are rotated into
 * @param sketcher sketches whole recordings
 * @param storesTranscripts whether the index keeps transcripts, so that templates learned later can be matched without
 *     the samples. Under a model from before format 3, it keeps the matches instead.
 */
public record Vocabulary(
        Schema schema,
        OrientationReference reference,
        Transcriber transcriber,
        Sketcher sketcher,
        ChannelScaler scaler,
        VocabularyBasis basis,
        boolean storesTranscripts) {}
