package org.motiondex.agent.record;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import org.motiondex.agent.spool.Spool;
import tools.jackson.databind.json.JsonMapper;

/**
 * A few minutes of raw lines with their arrival times, in a folder of the spool. <em>Sealing</em> a closed capture
 * converts its lines to the CSV files that are uploaded.
 *
 * <pre>
 * lines.txt     a {@link Head} as JSON; then for each line, its arrival in microseconds, a tab, and its bytes
 * *.csv         the recordings made of them; each is deleted once it is stored
 * sealed.json   the parameters of each recording; written last
 * </pre>
 */
record Capture(Path folder) {
    static final String PARENT = "captures";

    /** When the capture began, how to read it, and the stream's own header line if it had one. */
    record Head(Instant start, RecordOptions recipe, String header) {}

    /** Takes a line and its time of arrival in seconds. */
    interface Sink {
        void accept(double arrival, String line) throws IOException;
    }

    Path lines() {
        return folder.resolve("lines.txt");
    }

    Path sealed() {
        return folder.resolve("sealed.json");
    }

    static byte[] line(long microseconds, byte[] bytes) {
        byte[] stamp = (microseconds + "\t").getBytes(US_ASCII);
        return ByteBuffer.allocate(stamp.length + bytes.length + 1)
                .put(stamp)
                .put(bytes)
                .put((byte) '\n')
                .array();
    }

    /** Reads the head. Empty when the capture holds no line of samples yet. */
    Optional<Head> head() throws IOException {
        try (BufferedReader in = reader()) {
            String first = in.readLine();
            return in.readLine() == null
                    ? Optional.empty()
                    : Optional.of(JsonMapper.shared().readValue(first, Head.class));
        }
    }

    /** Passes each line to the sink, except a last line that a crash cut short. */
    void read(Sink sink) throws IOException {
        boolean whole;
        try (RandomAccessFile file = new RandomAccessFile(lines().toFile(), "r")) {
            file.seek(file.length() - 1);
            whole = file.read() == '\n';
        }
        try (BufferedReader in = reader()) {
            for (String line = in.readLine(), next; line != null; line = next) {
                next = in.readLine();
                int tab = line.indexOf('\t');
                if ((next != null || whole)
                        && tab > 0
                        && tab < 18
                        && line.chars().limit(tab).allMatch(c -> c >= '0' && c <= '9')) {
                    sink.accept(Long.parseLong(line, 0, tab, 10) / 1e6, line.substring(tab + 1));
                }
            }
        }
    }

    private BufferedReader reader() throws IOException {
        return new BufferedReader(new InputStreamReader(Files.newInputStream(lines()), UTF_8));
    }

    /** Deletes the capture. The lines go first, so that a crash midway cannot cause them to be sealed again. */
    void delete() throws IOException {
        Files.deleteIfExists(lines());
        for (Path file : Spool.children(folder)) {
            Files.delete(file);
        }
        Files.delete(folder);
    }
}
