package org.motiondex.mining.index;

import java.util.List;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Envelope;
import org.motiondex.mining.signal.dtw.ResampledShape;
import org.motiondex.mining.template.Recogniser;
import org.motiondex.mining.transcript.PackedTranscripts;

/**
 * What an index keeps of a recording as a whole. The components are stored in this order. Version 1 of the format ends
 * after the evidence.
 *
 * @param sketch empty when the recording shares no channel with the model
 * @param evidence the recogniser's result; only under a model from before format 3, which computes it while indexing
 * @param versions the recording in each plausible orientation, the likeliest first, for templates to score later; empty
 *     under a model from before format 3
 */
public record RecordingEntry(
        double seconds,
        byte[] sketch,
        ResampledShape shape,
        Recogniser.Evidence evidence,
        List<OrientedVersion> versions) {
    private static final Envelope ENVELOPE = new Envelope("MDXE", "index entry", 1, 2);

    /**
     * The recording in one orientation.
     *
     * @param penalty a score penalty: how much higher than the likeliest orientation this one must score to be used
     */
    public record OrientedVersion(PackedTranscripts transcripts, ResampledShape shape, double penalty) {}

    public byte[] seal() {
        return ENVELOPE.seal(out -> {
            out.real(seconds);
            out.bytes(sketch);
            shape.write(out);
            evidence.write(out);
            out.list(versions, version -> {
                version.transcripts.write(out);
                version.shape.write(out);
                out.real(version.penalty);
            });
        });
    }

    static RecordingEntry open(byte[] stored) {
        Decoder in = ENVELOPE.open(stored);
        return new RecordingEntry(
                in.real(),
                in.bytes(),
                ResampledShape.read(in),
                Recogniser.Evidence.read(in),
                in.version() > 1
                        ? in.list(() ->
                                new OrientedVersion(PackedTranscripts.read(in), ResampledShape.read(in), in.real()))
                        : List.of());
    }
}
