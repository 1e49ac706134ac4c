package org.motiondex.mining.method;

import java.util.Optional;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.model.Schema;
import org.motiondex.mining.ngram.sketch.Sketcher;
import org.motiondex.mining.ngram.sketch.WindowSketcher;
import org.motiondex.mining.signal.dtw.ChannelScaler;
import org.motiondex.mining.signal.orientation.OrientationReference;
import org.motiondex.mining.template.Recogniser;
import org.motiondex.mining.template.spotting.SlidingWindowSpotter;
import org.motiondex.mining.template.spotting.Spotter;
import org.motiondex.mining.template.spotting.TemplateSpotter;
import org.motiondex.mining.transcript.Transcriber;

/**
 * A transcript model's part of a model file. A part that may be absent comes after a flag.
 *
 * <pre>
 * part                    since format  absent
 * schema                  1
 * transcriber             1
 * sketcher                1
 * recogniser              1             without labels
 * channel scaler          1
 * window sketcher         1             in a classic model
 * spotter                 1             without labels, and in an early classic model
 * favours copies          2
 * stores transcripts      3
 * orientation reference   2
 * vocabulary's basis      3
 * </pre>
 */
final class TranscriptModelFormat {
    private TranscriptModelFormat() {}

    static void write(TranscriptModel model, Encoder out) {
        Vocabulary vocabulary = model.vocabulary();
        Optional<MultiscaleModel> multiscale =
                model instanceof MultiscaleModel own ? Optional.of(own) : Optional.empty();
        vocabulary.schema().write(out);
        vocabulary.transcriber().write(out);
        vocabulary.sketcher().write(out);
        out.optional(model.recogniser(), recogniser -> recogniser.write(out));
        vocabulary.scaler().write(out);
        out.optional(multiscale, own -> own.windowSketcher().write(out));
        out.optional(model.spotter(), spotter -> spotter.write(out));
        out.flag(multiscale.filter(MultiscaleModel::favoursCopies).isPresent());
        out.flag(vocabulary.storesTranscripts());
        vocabulary.reference().write(out);
        vocabulary.basis().write(out);
    }

    static TranscriptModel read(Decoder in) {
        Schema schema = Schema.read(in);
        Transcriber transcriber = Transcriber.read(in);
        Sketcher sketcher = Sketcher.read(in);
        Recogniser recogniser = in.flag() ? Recogniser.read(in, transcriber.specs()) : null;
        ChannelScaler scaler = ChannelScaler.read(in);
        WindowSketcher windows = in.flag() ? WindowSketcher.read(in, transcriber) : null;
        Spotter spotter = null;
        if (in.flag()) {
            spotter = windows == null
                    ? SlidingWindowSpotter.read(in, transcriber.specs())
                    : TemplateSpotter.read(in, transcriber, windows);
        }
        boolean favoursCopies = in.version() > 1 && in.flag();
        boolean storesTranscripts = in.version() > 2 && in.flag();
        OrientationReference reference = in.version() > 1 ? OrientationReference.read(in) : OrientationReference.NONE;
        VocabularyBasis basis = in.version() > 2 ? VocabularyBasis.read(in) : VocabularyBasis.UNKNOWN;
        Vocabulary vocabulary =
                new Vocabulary(schema, reference, transcriber, sketcher, scaler, basis, storesTranscripts);
        return windows == null
                ? new ClassicModel(vocabulary, recogniser, spotter)
                : new MultiscaleModel(vocabulary, windows, favoursCopies, recogniser, spotter);
    }
}
