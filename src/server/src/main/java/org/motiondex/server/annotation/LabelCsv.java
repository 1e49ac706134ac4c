package org.motiondex.server.annotation;

import static java.util.Objects.requireNonNullElse;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.activity.LocalClock;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.signal.Interval;
import org.motiondex.server.service.CsvText;

/** Labels as CSV that an import reads back. */
final class LabelCsv {
    static final String TYPE = "text/csv;charset=UTF-8";

    /** Quotes values that hold a semicolon, which an import could otherwise take for a separator. */
    private static final QuoteStrategy SEMICOLONS = new QuoteStrategy() {
        @Override
        public boolean quoteValue(int line, int field, String value) {
            return value.contains(";");
        }
    };

    private LabelCsv() {}

    /** Writes the labels of one recording, with local times when it has a clock. */
    static void write(List<Corpus.Trial> labels, @Nullable LocalClock clock, OutputStream out) throws IOException {
        CsvWriter csv = CsvWriter.builder().quoteStrategy(SEMICOLONS).build(out);
        int columns = clock == null ? 3 : 5;
        csv.writeRecord(List.of("start", "end", "label", "startTime", "endTime").subList(0, columns));
        for (Corpus.Trial label : labels) {
            Interval time = label.interval();
            csv.writeRecord(Arrays.asList(
                            plain(time.start()),
                            plain(time.end()),
                            CsvText.guard(label.label()),
                            LocalClock.timeAt(clock, time.start()),
                            LocalClock.timeAt(clock, time.end()))
                    .subList(0, columns));
        }
        csv.flush();
    }

    /**
     * Writes the intervals of many recordings. When file names are given, one for each interval, they form the first
     * column.
     */
    static void write(List<LabelledInterval> intervals, List<String> files, OutputStream out) throws IOException {
        CsvWriter csv = CsvWriter.builder().quoteStrategy(SEMICOLONS).build(out);
        int skipped = files.isEmpty() ? 1 : 0;
        csv.writeRecord(Stream.of(
                        "file",
                        "recordingId",
                        "name",
                        "subject",
                        "start",
                        "end",
                        "label",
                        "score",
                        "startTime",
                        "endTime")
                .skip(skipped)
                .toList());
        for (int i = 0; i < intervals.size(); i++) {
            LabelledInterval interval = intervals.get(i);
            Double score = interval.score();
            csv.writeRecord(Stream.of(
                            files.isEmpty() ? "" : files.get(i),
                            interval.recordingId().toString(),
                            CsvText.guard(requireNonNullElse(interval.name(), "")),
                            CsvText.guard(requireNonNullElse(interval.subject(), "")),
                            plain(interval.start()),
                            plain(interval.end()),
                            CsvText.guard(interval.label()),
                            score == null ? "" : plain(score),
                            requireNonNullElse(interval.startTime(), ""),
                            requireNonNullElse(interval.endTime(), ""))
                    .skip(skipped)
                    .toList());
        }
        csv.flush();
    }

    static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
