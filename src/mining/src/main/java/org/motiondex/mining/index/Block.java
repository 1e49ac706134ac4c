package org.motiondex.mining.index;

import java.util.Arrays;
import java.util.List;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.codec.Envelope;
import org.motiondex.mining.model.Occurrence;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.dtw.QuantizedSignal;
import org.motiondex.mining.transcript.PackedTranscripts;

/**
 * What an index keeps of one block, a few minutes of a recording. The components are stored in this order. Version 1 of
 * the format ends after the occurrences.
 *
 * @param words for each spec, the codes of the run n-grams in its transcript, as
 *     {@link org.motiondex.mining.ngram.RunNgrams#words} gives them
 * @param levels the sketched windows that start in the block, by length
 * @param pieces what motif and discord discovery compares
 * @param occurrences the templates' places; only under a model from before format 3, which finds them while indexing
 * @param covered the time with samples; this and the transcripts are empty under a model from before format 3
 */
public record Block(
        Interval span,
        byte[][] words,
        QuantizedSignal downsampled,
        List<Level> levels,
        List<Piece> pieces,
        List<Occurrence> occurrences,
        List<Interval> covered,
        PackedTranscripts transcripts) {
    static final Envelope ENVELOPE = new Envelope("MDXB", "index block", 1, 2);

    /**
     * The windows of one length.
     *
     * @param places each window's cell times 2^16, plus its position in the block
     * @param sketches one after another
     */
    public record Level(int[] places, byte[] sketches) {}

    /** A segment of action, part of a long one, or all of a short recording, with its sketch. */
    public record Piece(Interval interval, byte[] sketch) {
        void write(Encoder out) {
            interval.write(out);
            out.bytes(sketch);
        }

        static Piece read(Decoder in) {
            return new Piece(Interval.read(in), in.bytes());
        }
    }

    public byte[] seal() {
        return ENVELOPE.seal(out -> {
            span.write(out);
            out.list(Arrays.asList(words), out::bytes);
            downsampled.write(out);
            out.list(levels, level -> {
                out.integers(level.places());
                out.bytes(level.sketches());
            });
            out.list(pieces, piece -> piece.write(out));
            out.list(occurrences, occurrence -> occurrence.write(out));
            out.list(covered, stretch -> stretch.write(out));
            transcripts.write(out);
        });
    }

    static Block open(byte[] stored) {
        Decoder in = ENVELOPE.open(stored);
        return new Block(
                Interval.read(in),
                in.list(in::bytes).toArray(byte[][]::new),
                QuantizedSignal.read(in),
                in.list(() -> new Level(in.integers(), in.bytes())),
                in.list(() -> Piece.read(in)),
                in.list(() -> Occurrence.read(in)),
                in.version() > 1 ? in.list(() -> Interval.read(in)) : List.of(),
                in.version() > 1 ? PackedTranscripts.read(in) : PackedTranscripts.NONE);
    }

    /**
     * A canonical form of one part of an entry, for comparing content. It is in the present format, and the scores of
     * occurrences are zeroed, because their last digits differ between releases.
     */
    public static byte[] comparable(byte[] part) {
        if (!ENVELOPE.hasKind(part)) {
            return RecordingEntry.open(part).seal();
        }
        Block b = open(part);
        return new Block(
                        b.span,
                        b.words,
                        b.downsampled,
                        b.levels,
                        b.pieces,
                        b.occurrences.stream()
                                .map(o -> new Occurrence(o.label(), o.interval(), 0, o.sustained()))
                                .toList(),
                        b.covered,
                        b.transcripts)
                .seal();
    }
}
