package org.motiondex.agent.spool;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.motiondex.agent.console.Terminal;

/** A CSV file that grows by a row for each recording. A row that is lost means only that its file is sent again. */
public final class DeliveryLog {
    public static final String SENT = "sent";
    public static final String REFUSED = "refused";

    private final Path file;

    /**
     * One delivery.
     *
     * @param outcome the recording's id, or the reason for the refusal
     * @param key identifies this version of the file and its destination
     */
    public record Row(String time, String file, String outcome, UUID key) {}

    public DeliveryLog(Path spool, String name) {
        file = spool.resolve(name + ".csv");
    }

    /** Passes each intact row to the consumer, and returns their number. */
    public long read(Consumer<Row> each) throws IOException {
        long count = 0;
        if (Files.exists(file)) {
            try (BufferedReader in = new BufferedReader(new InputStreamReader(Files.newInputStream(file), UTF_8))) {
                for (String line = in.readLine(); line != null; line = in.readLine()) {
                    List<String> cells = CsvReader.builder()
                            .ofCsvRecord(line.matches(".*,[0-9a-f-]{36}") ? line : "torn")
                            .iterator()
                            .next()
                            .getFields();
                    if (cells.size() == 4) {
                        each.accept(new Row(cells.get(0), cells.get(1), cells.get(2), UUID.fromString(cells.get(3))));
                        count++;
                    }
                }
            }
        }
        return count;
    }

    /** Appends a row. The line break comes first, so that a row cut short by a crash does not corrupt the next. */
    void add(Row row) throws IOException {
        StringWriter text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder().build(text)) {
            csv.writeRecord(
                    Stream.of(row.time(), row.file(), row.outcome(), row.key().toString())
                            .map(cell -> Terminal.safe(cell).replaceFirst("^(?=[-=+@])", "'"))
                            .toList());
        }
        Files.writeString(
                file,
                (Files.exists(file) ? "" : "time,file,outcome,key") + "\n"
                        + text.toString().strip(),
                UTF_8,
                StandardOpenOption.CREATE,
                StandardOpenOption.APPEND,
                StandardOpenOption.SYNC);
    }
}
