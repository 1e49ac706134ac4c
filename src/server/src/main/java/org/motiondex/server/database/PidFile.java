package org.motiondex.server.database;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;

/**
 * PostgreSQL's {@code postmaster.pid}. Its first lines are the process id, the data folder, the time of the start and
 * the port.
 */
record PidFile(Path data) {
    /**
     * How far the start time in the file may be from that of the process. PostgreSQL writes it just after it starts, in
     * whole seconds. The margin is a rule of thumb.
     */
    private static final Duration START_TOLERANCE = Duration.ofSeconds(10);

    Path path() {
        return data.resolve("postmaster.pid");
    }

    boolean exists() {
        return Files.exists(path());
    }

    int port() throws IOException {
        return number(3)
                .orElseThrow(() ->
                        new StartupException("The server is starting or stopping its database. Try again in a moment."))
                .intValue();
    }

    /** The process that the file names, unless that has ended and its id has passed to another program. */
    Optional<ProcessHandle> postmaster() throws IOException {
        Optional<ProcessHandle> process = number(0).flatMap(ProcessHandle::of);
        return process.isPresent() && describes(process.get().info()) ? process : Optional.empty();
    }

    /**
     * Whether a process is this data folder's PostgreSQL, judged by its arguments. Where those are not visible, as on
     * Windows, it is judged by its program's name and its start time.
     */
    boolean describes(ProcessHandle.Info process) throws IOException {
        if (process.arguments().isPresent()) {
            return Arrays.stream(process.arguments().get()).anyMatch(this::isDataFolder);
        }
        Instant noted = Instant.ofEpochSecond(number(2).orElse(0L));
        return process.command()
                        .filter(program -> program.matches("(?i).*[/\\\\]postgres(\\.exe)?"))
                        .isPresent()
                && process.startInstant()
                        .filter(start -> Duration.between(start, noted).abs().compareTo(START_TOLERANCE) <= 0)
                        .isPresent();
    }

    private boolean isDataFolder(String argument) {
        try {
            return Files.isSameFile(Path.of(argument), data);
        } catch (IOException | InvalidPathException notAFolder) {
            return false;
        }
    }

    private Optional<Long> number(int line) throws IOException {
        try {
            return Files.readAllLines(path(), ISO_8859_1).stream()
                    .skip(line)
                    .findFirst()
                    .map(String::strip)
                    .filter(text -> text.matches("\\d{1,12}"))
                    .map(Long::valueOf);
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
    }
}
