package org.motiondex.agent.record;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.motiondex.agent.console.Failure;
import org.motiondex.agent.spool.Spool;
import tools.jackson.databind.json.JsonMapper;

/** Reads a port on its own thread, and appends each line to a capture before it is parsed. */
public final class Recorder {
    /** Bytes beyond this in a line are dropped, which bounds the heap when a stream has no line ends. */
    private static final int LONGEST_LINE = 1 << 16;

    /**
     * A capture is closed at this many lines. Sealing holds a few numbers for each line, which must fit a small heap.
     */
    private static final int MOST_LINES = 400_000;

    /**
     * How often lines are synced to disk and a port is retried. A rule of thumb that trades disk writes against what a
     * power cut loses.
     */
    private static final long TICK_MILLISECONDS = 500;

    /** A first line that ends within 0.2 s of opening a serial port may be partial. A rule of thumb. */
    private static final long MIDWAY_NANOS = 200_000_000;

    private static final DateTimeFormatter NAME = DateTimeFormatter.ofPattern(
                    "yyyyMMdd'T'HHmmss.SSSSSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private final Port port;
    private final RecordOptions recipe;
    private final Spool spool;
    private final Path parent;
    private final long limitBytes;
    private @Nullable FileChannel out;
    private @Nullable Capture open;
    private long openedNanos;
    private int lines;
    private long spooledBytes;
    private String header = "";
    private boolean ended;
    private volatile boolean failed;

    public Recorder(Port port, RecordOptions recipe, Spool spool, long limitBytes) throws IOException {
        this.port = port;
        this.recipe = recipe;
        this.spool = spool;
        this.limitBytes = limitBytes;
        parent = Files.createDirectories(spool.folder().resolve(Capture.PARENT));
        measure();
    }

    public void start() {
        for (Runnable work : List.<Runnable>of(this::readUntilEnd, this::tickUntilEnd)) {
            Thread thread = new Thread(() -> runOrFail(work), "recorder");
            thread.setDaemon(true);
            thread.start();
        }
    }

    /** Runs a thread's work. An unrecoverable fault ends the recording, but what is spooled is still sent. */
    private void runOrFail(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException | Error e) {
            failed = true;
            spool.problem(
                    "recorder",
                    "Recording has stopped. " + (e instanceof Failure ? e.getMessage() : "The cause is " + e + "."));
            stop();
        }
    }

    public boolean hasFailed() {
        return failed;
    }

    private void readUntilEnd() {
        do {
            try (InputStream in = port.opener().call()) {
                read(in);
                if (port.endless()) {
                    throw new EOFException("it was closed");
                }
            } catch (Failure fatal) {
                throw fatal;
            } catch (Exception e) {
                // On a signal, the serial library may close the port before the recorder is stopped. Wait, so that this
                // is not reported as a fault.
                rest();
                failed |= !port.endless();
                reportPort(e);
            }
        } while (port.endless() && !hasEnded());
        stop();
    }

    private synchronized void reportPort(Exception cause) {
        if (!ended) {
            spool.problem(
                    port.endless() ? "port" : "recorder",
                    port.name() + " cannot be read (" + cause.getMessage() + "). Check the cable and the sender"
                            + (port.endless() ? "; it is tried again." : "."));
        }
    }

    private void read(InputStream in) throws IOException {
        long connected = System.nanoTime();
        boolean first = true;
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        byte[] buffer = new byte[1 << 13];
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            long now = System.nanoTime();
            spool.problem("port", null);
            for (int i = 0; i < count; i++) {
                if (buffer[i] != '\n' && buffer[i] != '\r') {
                    if (line.size() < LONGEST_LINE) {
                        line.write(buffer[i]);
                    }
                } else if (line.size() > 0) {
                    // Drop a first line that may have been joined midway, since its tail can look like a whole line.
                    if (!(first && port.joinsMidway() && now - connected < MIDWAY_NANOS)) {
                        keep(now, line.toByteArray());
                    }
                    first = false;
                    line.reset();
                }
            }
        }
        if (line.size() > 0 && !port.endless()) {
            keep(System.nanoTime(), line.toByteArray());
        }
    }

    /** Appends a line, and blocks while the spool is full. That puts back pressure on a socket or a pipe. */
    private void keep(long nanos, byte[] line) {
        for (String fault = append(nanos, line); fault != null; fault = append(nanos, line)) {
            spool.problem(
                    "spool",
                    fault
                            + " Reading pauses, and nothing in the spool is dropped; a sender that cannot wait leaves a gap.");
            rest();
        }
    }

    /** Appends a line to the open capture. Returns the reason when it cannot, and otherwise null. */
    private synchronized @Nullable String append(long nanos, byte[] line) {
        try {
            if (ended) {
                return null;
            }
            if (spooledBytes >= limitBytes) {
                close();
                if (measure() >= limitBytes) {
                    return "The spool is full. See that the server takes what waits, or raise --spool-limit.";
                }
            }
            if (lines >= MOST_LINES || nanos - openedNanos >= recipe.cutSeconds() * 1e9) {
                close();
            }
            if (out == null) {
                begin(nanos);
            }
            write(Capture.line((nanos - openedNanos) / 1000, line));
            if (++lines < 100 && header.isEmpty() && LineFormat.isHeader(new String(line, UTF_8))) {
                header = new String(line, UTF_8);
            }
            return null;
        } catch (IOException e) {
            close();
            return "The spool is full or cannot be written (" + e.getMessage() + "). Free some space.";
        }
    }

    private void begin(long nanos) throws IOException {
        Instant start = Instant.now().minusNanos(System.nanoTime() - nanos).truncatedTo(ChronoUnit.MICROS);
        open = new Capture(Files.createDirectory(parent.resolve(NAME.format(start))));
        out = FileChannel.open(open.lines(), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        openedNanos = nanos;
        lines = 0;
        write((JsonMapper.shared().writeValueAsString(new Capture.Head(start, recipe, header)) + "\n").getBytes(UTF_8));
        for (Path path : List.of(open.lines(), open.folder(), parent)) {
            Spool.force(path);
        }
        measure();
        spool.problem("spool", null);
    }

    private void write(byte[] bytes) throws IOException {
        for (ByteBuffer left = ByteBuffer.wrap(bytes); left.hasRemaining(); ) {
            spooledBytes += requireNonNull(out).write(left);
        }
    }

    private long measure() throws IOException {
        spooledBytes = 0;
        for (Path folder : Spool.children(parent)) {
            spooledBytes += Spool.children(folder).stream()
                    .mapToLong(file -> file.toFile().length())
                    .sum();
        }
        return spooledBytes;
    }

    private void tickUntilEnd() {
        while (!hasEnded()) {
            rest();
            tick();
        }
    }

    /** Syncs the lines to disk, and closes a capture that has reached the cut length even if no line arrives. */
    private synchronized void tick() {
        try {
            if (out != null) {
                out.force(false);
            }
            if (System.nanoTime() - openedNanos >= recipe.cutSeconds() * 1e9) {
                close();
            }
        } catch (IOException e) {
            close();
        }
    }

    private void close() {
        try (FileChannel closing = out) {
            if (closing != null) {
                closing.force(false);
            }
        } catch (IOException e) {
            spool.problem("spool", "The spool cannot be written (" + e.getMessage() + "). Check the disk.");
        }
        out = null;
        open = null;
    }

    private static void rest() {
        LockSupport.parkNanos(TICK_MILLISECONDS * 1_000_000);
    }

    public synchronized void stop() {
        close();
        ended = true;
        spool.withdraw("port");
    }

    synchronized boolean hasEnded() {
        return ended;
    }

    /** Each capture, oldest first, and whether it is closed. */
    synchronized Map<Capture, Boolean> captures() throws IOException {
        Map<Capture, Boolean> all = new LinkedHashMap<>();
        Spool.children(parent).stream()
                .filter(Files::isDirectory)
                .map(Capture::new)
                .forEach(capture -> all.put(capture, !capture.equals(open)));
        return all;
    }
}
