package org.motiondex.mining.transcript;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.signal.Interval;

/**
 * Run-length encoded transcripts. Each byte is one run: the upper five bits hold the symbol plus one, and the lower
 * three the run's length less one.
 *
 * @param runs for each spec; empty for one that the transcripts lack
 */
public record PackedTranscripts(Interval span, byte[][] runs) {
    public static final PackedTranscripts NONE = new PackedTranscripts(new Interval(0, 0), new byte[0][]);

    /** The longest run that three bits can hold. Stored indexes depend on it. */
    private static final int LONGEST_RUN = 8;

    private static final VarHandle EIGHT_BYTES =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());

    /** Packs the part of some transcripts that lies in a span. */
    public static PackedTranscripts of(Transcripts transcripts, List<TranscriptSpec> specs, Interval span) {
        byte[][] runs = new byte[specs.size()][];
        for (int l = 0; l < runs.length; l++) {
            TranscriptSpec spec = specs.get(l);
            byte[] symbols = transcripts.symbols()[l];
            long origin = spec.symbolAt(transcripts.span().start());
            runs[l] = pack(symbols, (int) (spec.symbolAt(span.start()) - origin), (int)
                    Math.min(symbols.length, spec.symbolAt(span.end()) - origin));
        }
        return new PackedTranscripts(span, runs);
    }

    private static byte[] pack(byte[] symbols, int from, int to) {
        byte[] runs = new byte[Math.max(0, to - from)];
        int last = -1;
        int length = LONGEST_RUN;
        int previous = 0;
        for (int i = from; i < to; i++) {
            // 1 where a run starts, and otherwise 0. A branch here would be mispredicted at the end of most runs.
            int starts = (-((symbols[i] ^ previous) & 0xff) >>> 31) | (length / LONGEST_RUN);
            last += starts;
            length = (length & (starts - 1)) + 1;
            previous = symbols[i];
            runs[last] = (byte) ((previous + 1) << 3 | (length - 1));
        }
        return Arrays.copyOf(runs, last + 1);
    }

    public Transcripts unpack(List<TranscriptSpec> specs) {
        return unpack(List.of(this), specs, span);
    }

    /** Decodes an interval from the pieces that overlap it. Time that no piece covers is a gap. */
    public static Transcripts unpack(List<PackedTranscripts> pieces, List<TranscriptSpec> specs, Interval interval) {
        byte[][] symbols = new byte[specs.size()][0];
        for (int l = 0; l < symbols.length; l++) {
            TranscriptSpec spec = specs.get(l);
            long first = spec.symbolAt(interval.start());
            for (PackedTranscripts piece : pieces) {
                if (piece.runs[l].length > 0) {
                    if (symbols[l].length == 0) {
                        symbols[l] = new byte[(int) Math.max(0, spec.symbolAt(interval.end()) - first)];
                        Arrays.fill(symbols[l], Transcripts.GAP);
                    }
                    unpack(piece.runs[l], (int) (spec.symbolAt(piece.span.start()) - first), symbols[l]);
                }
            }
        }
        return new Transcripts(interval, symbols);
    }

    /** Decodes runs into {@code symbols} from a position on. It may be negative; what falls outside is dropped. */
    private static void unpack(byte[] runs, int position, byte[] symbols) {
        int at = position;
        int r = 0;
        while (r < runs.length && at + LONGEST_RUN <= 0) {
            at += (runs[r++] & 7) + 1;
        }
        for (; r < runs.length && at < symbols.length; r++) {
            byte symbol = (byte) (((runs[r] & 0xff) >> 3) - 1);
            int end = at + (runs[r] & 7) + 1;
            if (at >= 0 && at + LONGEST_RUN <= symbols.length && r + LONGEST_RUN < runs.length) {
                // Writes eight symbols at once. The following runs overwrite the excess.
                EIGHT_BYTES.set(symbols, at, (symbol & 0xffL) * 0x0101010101010101L);
            } else if (end > 0) {
                Arrays.fill(symbols, Math.max(0, at), Math.min(symbols.length, end), symbol);
            }
            at = end;
        }
    }

    public void write(Encoder out) {
        span.write(out);
        out.list(Arrays.asList(runs), out::bytes);
    }

    public static PackedTranscripts read(Decoder in) {
        return new PackedTranscripts(Interval.read(in), in.list(in::bytes).toArray(byte[][]::new));
    }
}
