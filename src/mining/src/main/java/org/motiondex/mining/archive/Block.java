package org.motiondex.mining.archive;

import java.util.Arrays;
import java.util.List;
import org.motiondex.mining.align.PackedOutline;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.codec.Envelope;
import org.motiondex.mining.model.Occurrence;
import org.motiondex.mining.signal.Interval;

/**
 * What an index keeps of some minutes of a recording. It is stored in the order of its components.
 *
 * @param words for each lens, the runs that its transcript holds
 * @param levels the windows that start in the block
 */
public record Block(
        Interval span,
        byte[][] words,
        PackedOutline outline,
        List<Level> levels,
        List<Piece> pieces,
        List<Occurrence> occurrences) {
    public static final Envelope ENVELOPE = new Envelope("MDXB", "index block", 1, 1);

    /**
     * The windows of one length.
     *
     * @param places each window's cell times 2^16, plus its slot
     * @param sketches one after another
     */
    record Level(int[] places, byte[] sketches) {}

    /** A segment, or part of a long one. */
    record Piece(Interval interval, byte[] sketch) {}

    public byte[] seal() {
        return ENVELOPE.seal(out -> {
            write(span, out);
            out.list(Arrays.asList(words), out::bytes);
            outline.write(out);
            out.list(levels, level -> {
                out.integers(level.places());
                out.bytes(level.sketches());
            });
            out.list(pieces, piece -> {
                write(piece.interval(), out);
                out.bytes(piece.sketch());
            });
            out.list(occurrences, occurrence -> occurrence.write(out));
        });
    }

    private static void write(Interval interval, Encoder out) {
        out.real(interval.start());
        out.real(interval.end());
    }

    public static Block open(byte[] stored) {
        Decoder in = ENVELOPE.open(stored);
        return new Block(
                new Interval(in.real(), in.real()),
                in.list(in::bytes).toArray(byte[][]::new),
                PackedOutline.read(in),
                in.list(() -> new Level(in.integers(), in.bytes())),
                in.list(() -> new Piece(new Interval(in.real(), in.real()), in.bytes())),
                in.list(() -> Occurrence.read(in)));
    }
}
