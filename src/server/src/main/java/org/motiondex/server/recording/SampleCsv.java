package org.motiondex.server.recording;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.SignalSource;
import org.motiondex.mining.signal.Track;
import org.motiondex.server.service.CsvText;

/** Writes samples as CSV that can be uploaded again. A channel's cell is empty when it has no sample at that time. */
public final class SampleCsv {
    /** How many values are in memory at once: 2 MiB of floats. A rule of thumb between heap and queries. */
    private static final int VALUES_PER_READ = 1 << 19;

    private SampleCsv() {}

    public static void write(SignalSource source, Interval interval, Predicate<String> wanted, OutputStream out)
            throws IOException {
        List<Track> tracks = source.tracks().stream()
                .filter(track -> wanted.test(track.name()))
                .toList();
        CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
        csv.writeRecord(Stream.concat(
                        Stream.of("time [s]"),
                        tracks.stream()
                                .map(t -> CsvText.guard(
                                        t.unit().isEmpty() ? t.name() : t.name() + " [" + t.unit() + "]")))
                .toList());
        double seconds =
                VALUES_PER_READ / tracks.stream().mapToDouble(Track::rateHz).sum();
        for (Interval covered : Interval.intersection(Interval.union(source.covered(), seconds), List.of(interval))) {
            covered.pieces(seconds)
                    .forEach(piece -> writeRows(source.read(piece, wanted).channels(), csv));
        }
        csv.flush();
    }

    private static void writeRows(List<Channel> channels, CsvWriter csv) {
        int[] next = new int[channels.size()];
        IntToLongFunction microseconds = c -> next[c] < channels.get(c).values().length
                ? Math.round(1e6 * channels.get(c).track().timeOf(next[c]))
                : Long.MAX_VALUE;
        String[] cells = new String[channels.size() + 1];
        while (true) {
            long time = IntStream.range(0, next.length)
                    .mapToLong(microseconds)
                    .min()
                    .orElseThrow();
            if (time == Long.MAX_VALUE) {
                return;
            }
            boolean any = false;
            for (int c = 0; c < next.length; c++) {
                float value =
                        microseconds.applyAsLong(c) == time ? channels.get(c).values()[next[c]++] : Float.NaN;
                cells[c + 1] = Float.isNaN(value) ? "" : Float.toString(value);
                any |= !Float.isNaN(value);
            }
            cells[0] = BigDecimal.valueOf(time, 6).stripTrailingZeros().toPlainString();
            if (any) {
                csv.writeRecord(cells);
            }
        }
    }
}
