package org.motiondex.mining.index;

import java.util.List;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Envelope;
import org.motiondex.mining.signal.dtw.ResampledShape;
import org.motiondex.mining.template.Recogniser;
import org.motiondex.mining.transcript.PackedTranscripts;

/**
 * What an index keeps of a recording as a whole. It is stored in the order of its components. The first format ends
 * after the evidence.
 *
 * @param sketch empty when the recording shares no channel with the model
 * @param evidence only under a model file before format 3, which weighs it as a recording is indexed
 * @param versions what later templates judge the recording by, the likeliest wearing first; none under such a model
 */
public record RecordingEntry(
        double seconds,
        byte[] sketch,
        ResampledShape shape,
        Recogniser.Evidence evidence,
        List<OrientedVersion> versions) {
    private static final Envelope ENVELOPE = new Envelope("MDXE", "index entry", 1, 2);

    /** The recording under one wearing, with the handicap of {@link org.motiondex.mining.model.Query.Wearing}. */
    public record OrientedVersion(PackedTranscripts transcripts, ResampledShape shape, double handicap) {}

    public byte[] seal() {
        return ENVELOPE.seal(out -> {
            out.real(seconds);
            out.bytes(sketch);
            shape.write(out);
            evidence.write(out);
            out.list(versions, version -> {
                version.transcripts.write(out);
                version.shape.write(out);
                out.real(version.handicap);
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
