package org.motiondex.mining.transcript;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.motiondex.mining.signal.Interval;

class PackedTranscriptsTest {
    private static final List<TranscriptSpec> SPECS =
            List.of(new TranscriptSpec("a", View.MEASURED, 0.03), new TranscriptSpec("b", View.MEASURED, 0.2));

    @Test
    void anyIntervalOfSomePiecesUnpacksToWhatWasPackedWithGapsBetween() {
        Random random = new Random(1);
        for (int round = 0; round < 200; round++) {
            Interval span = new Interval(0, 30);
            byte[][] symbols = new byte[SPECS.size()][];
            for (int l = 0; l < symbols.length; l++) {
                symbols[l] = new byte[(int) SPECS.get(l).symbolAt(span.end())];
                for (int i = 0; i < symbols[l].length; i++) {
                    symbols[l][i] = i > 0 && random.nextInt(1 + round % 20) > 0
                            ? symbols[l][i - 1]
                            : (byte) (random.nextInt(27) - 1);
                }
            }
            double[] cuts = random.doubles(6, 0, 30).toArray();
            Arrays.sort(cuts, 0, 4);
            List<Interval> pieces =
                    List.of(new Interval(cuts[0], cuts[1]), new Interval(round % 2 == 0 ? cuts[1] : cuts[2], cuts[3]));
            Interval wanted = new Interval(Math.min(cuts[4], cuts[5]), Math.max(cuts[4], cuts[5]));
            Transcripts unpacked = PackedTranscripts.unpack(
                    pieces.stream()
                            .map(piece -> PackedTranscripts.of(new Transcripts(span, symbols), SPECS, piece))
                            .toList(),
                    SPECS,
                    wanted);
            for (int l = 0; l < symbols.length; l++) {
                TranscriptSpec spec = SPECS.get(l);
                byte[] expected = new byte[(int) (spec.symbolAt(wanted.end()) - spec.symbolAt(wanted.start()))];
                for (int i = 0; i < expected.length; i++) {
                    int at = (int) spec.symbolAt(wanted.start()) + i;
                    expected[i] = pieces.stream()
                                    .anyMatch(piece ->
                                            at >= spec.symbolAt(piece.start()) && at < spec.symbolAt(piece.end()))
                            ? symbols[l][at]
                            : Transcripts.GAP;
                }
                assertThat(unpacked.symbols()[l]).as("round " + round).isEqualTo(expected);
            }
        }
    }
}
