package org.motiondex.formats.container;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.motiondex.formats.draft.Scratch;
import org.motiondex.formats.input.Limits;
import org.motiondex.formats.input.UnreadableException;

/** A table that is written row by row before its titles are known, and then becomes a tab-separated file. */
final class TsvBuilder implements Closeable {
    private static final Pattern RATE = Pattern.compile(
            "(?i)(.*[ _])?((sampl[a-z]*|s)[ _]?(rate|freq[a-z]*)|rate|freq|frequency|fs|odr)([ _]?hz)?|hz");

    private final Path body;
    private final Writer out;
    private final Scratch scratch;
    private int width;
    private long rows;

    TsvBuilder(Scratch scratch) throws IOException {
        this.scratch = scratch;
        body = scratch.file();
        out = new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(body), UTF_8));
    }

    /** Returns a preamble line that states the sample rate, if the name is that of a rate or a sampling interval. */
    static Optional<String> rateLine(String name, double value) {
        double rate = name.matches("(?i).*interval_?ms")
                ? 1000 / value
                : RATE.matcher(name).matches() ? value : 0;
        return rate > 0 && Double.isFinite(rate)
                ? Optional.of("# Sample rate: " + BigDecimal.valueOf(rate).toPlainString())
                : Optional.empty();
    }

    /** Formats ticks since 1970 as a date and time without a zone. Empty outside the years 1 to 9999. */
    static String dateTime(long ticks, long ticksASecond) {
        long seconds = Math.floorDiv(ticks, ticksASecond);
        return ticks == Long.MIN_VALUE || seconds < -62_135_596_800L || seconds > 253_402_300_799L
                ? ""
                : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(LocalDateTime.ofEpochSecond(
                        seconds,
                        (int) (Math.floorMod(ticks, ticksASecond) * (1_000_000_000 / ticksASecond)),
                        ZoneOffset.UTC));
    }

    void add(List<String> cells) throws IOException {
        if (cells.size() > Limits.CHANNELS) {
            throw UnreadableException.tooLarge(
                    "A row has more than " + Limits.CHANNELS + " values. Give one row or record for each sample.");
        }
        width = Math.max(width, cells.size());
        rows++;
        write(out, cells);
    }

    private static void write(Writer writer, List<String> cells) throws IOException {
        for (int c = 0; c < cells.size(); c++) {
            writer.append(c == 0 ? "" : "\t")
                    .append(cells.get(c).replace('\t', ' ').replace('\n', ' ').replace('\r', ' '));
        }
        writer.append('\n');
    }

    int width() {
        return width;
    }

    long rows() {
        return rows;
    }

    /** The finished file: the preamble, any titles, and the rows, all equally wide. */
    Path finish(Collection<String> preamble, List<String> titles) throws IOException {
        close();
        Path file = scratch.file();
        try (BufferedReader in = Files.newBufferedReader(body, UTF_8);
                Writer whole = new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(file), UTF_8))) {
            for (String line : preamble) {
                write(whole, List.of(line));
            }
            if (!titles.isEmpty()) {
                write(whole, titles);
            }
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                whole.append(line)
                        .append("\t"
                                .repeat(Math.max(
                                        0,
                                        width
                                                - 1
                                                - (int) line.chars()
                                                        .filter(c -> c == '\t')
                                                        .count())))
                        .append('\n');
            }
        }
        Files.delete(body);
        return file;
    }

    @Override
    public void close() throws IOException {
        out.close();
    }

    /** Joins single-column sheets of equal length into one finished file. */
    static Path sideBySide(List<TsvBuilder> columns, Collection<String> preamble, List<String> titles)
            throws IOException {
        List<BufferedReader> readers = new ArrayList<>();
        try (TsvBuilder all = new TsvBuilder(columns.get(0).scratch)) {
            for (TsvBuilder column : columns) {
                column.close();
                readers.add(Files.newBufferedReader(column.body, UTF_8));
            }
            for (long row = 0; row < columns.get(0).rows; row++) {
                List<String> cells = new ArrayList<>();
                for (BufferedReader reader : readers) {
                    cells.add(reader.readLine());
                }
                all.add(cells);
            }
            return all.finish(preamble, titles);
        } finally {
            for (BufferedReader reader : readers) {
                reader.close();
            }
        }
    }
}
