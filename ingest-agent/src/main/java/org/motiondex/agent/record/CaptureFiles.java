package org.motiondex.agent.record;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.motiondex.agent.spool.Spool;

/**
 * The CSV files that a capture is written to. There is one, unless the samples last much longer than the cut length, as
 * when a file is piped in.
 */
final class CaptureFiles {
    /** A round bound on open files. Interleaved nodes may write to several pieces in turn. */
    private static final int MOST_OPEN = 16;

    private final Path folder;
    private final Instant start;
    private final double seconds;
    private final SortedMap<Long, Double> firstTimes = new TreeMap<>();
    private final SortedMap<Long, Writer> open = new TreeMap<>();

    CaptureFiles(Path folder, Instant start, double seconds) {
        this.folder = folder;
        this.start = start;
        this.seconds = seconds;
    }

    static String decimal(double value) {
        return BigDecimal.valueOf(Math.round(value * 1e6), 6)
                .stripTrailingZeros()
                .toPlainString();
    }

    long pieceAt(double time) {
        return (long) (time / seconds + 1e-9);
    }

    private Path file(long piece) {
        return folder.resolve(folder.getFileName()
                + (Double.isInfinite(seconds) ? "" : String.format(Locale.ROOT, "-%06d", piece + 1)) + ".csv");
    }

    void write(String head, double time, String row) throws IOException {
        long piece = pieceAt(time);
        Writer out = open.get(piece);
        if (out == null) {
            if (open.size() == MOST_OPEN) {
                requireNonNull(open.remove(open.firstKey())).close();
            }
            if (!firstTimes.containsKey(piece)) {
                Files.writeString(file(piece), head + "\n", UTF_8);
            }
            out = Files.newBufferedWriter(file(piece), UTF_8, StandardOpenOption.APPEND);
            open.put(piece, out);
        }
        firstTimes.merge(piece, time, Math::min);
        out.append(row).append('\n');
    }

    /** Closes the files and syncs them to disk. Returns each file's upload parameters, with its start time. */
    SortedMap<String, Map<String, String>> finish(Map<String, String> parameters) throws IOException {
        for (Writer out : open.values()) {
            out.close();
        }
        SortedMap<String, Map<String, String>> files = new TreeMap<>();
        for (Map.Entry<Long, Double> piece : firstTimes.entrySet()) {
            Map<String, String> own = new TreeMap<>(parameters);
            own.put(
                    "startTime",
                    start.plusNanos((long) (piece.getValue() * 1e9))
                            .truncatedTo(ChronoUnit.MILLIS)
                            .toString());
            Spool.force(file(piece.getKey()));
            files.put(String.valueOf(file(piece.getKey()).getFileName()), own);
        }
        return files;
    }
}
