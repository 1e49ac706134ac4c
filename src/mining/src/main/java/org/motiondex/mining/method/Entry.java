package org.motiondex.mining.method;

import org.motiondex.mining.align.Figure;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Envelope;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.template.Recogniser;

/**
 * What an index keeps of one recording. It is stored in the order of its components.
 *
 * @param sketch of the whole recording; empty when it shares no channel with the model
 */
record Entry(double seconds, byte[] sketch, Figure figure, Recogniser.Evidence evidence) {
    private static final Envelope ENVELOPE = new Envelope("MDXE", "index entry", 1, 1);

    Interval span() {
        return new Interval(0, seconds);
    }

    byte[] seal() {
        return ENVELOPE.seal(out -> {
            out.real(seconds);
            out.bytes(sketch);
            figure.write(out);
            evidence.write(out);
        });
    }

    static Entry open(byte[] stored) {
        Decoder in = ENVELOPE.open(stored);
        return new Entry(in.real(), in.bytes(), Figure.read(in), Recogniser.Evidence.read(in));
    }
}
