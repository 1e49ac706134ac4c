package org.motiondex.server.database;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;

/**
 * Runs PostgreSQL in the data folder. The embedding library is made for tests, so each of its defaults that would lose
 * data or let others in is overridden here. The library unpacks PostgreSQL once for each JVM, so a JVM can have only
 * one instance.
 */
public final class EmbeddedDatabase implements Closeable {
    /** How long to wait for PostgreSQL to start or stop. A rule of thumb that leaves time for crash recovery. */
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    private final Path data;
    private final PidFile pidFile;
    private final Path binaries;
    private final String password;
    private final Path log;
    private boolean closed;
    private final EmbeddedPostgres postgres;

    public EmbeddedDatabase(DataFolder folder) throws IOException {
        data = folder.resolve("postgres");
        pidFile = new PidFile(data);
        binaries = Files.createDirectories(folder.resolve("motiondex-binaries"));
        Path passwordFile = folder.resolve("postgres-password");
        Path unfinished = folder.resolve("postgres-unfinished");
        stopOrphan();
        if (Files.exists(unfinished) || !Files.exists(data)) {
            // A first start that was cut short has stored nothing, and is done again.
            Files.write(unfinished, new byte[0]);
            FileSystemUtils.deleteRecursively(data);
            writePassword(passwordFile);
            // This file keeps the library from running initdb, to which it cannot pass the flag for page checksums.
            Files.createFile(Files.createDirectories(data).resolve("postgresql.conf"));
        } else if (!Files.exists(passwordFile)) {
            throw new StartupException(
                    "The embedded database's password is missing. Restore " + passwordFile + " from a backup.");
        }
        password = Files.readString(passwordFile, US_ASCII).strip();
        log = folder.resolve("postgres.log");
        try {
            postgres = builder()
                    .setOutputRedirector(ProcessBuilder.Redirect.to(log.toFile()))
                    .setDataDirectoryCustomizer(unused -> {
                        if (Files.exists(unfinished)) {
                            initialise(passwordFile);
                        }
                        requireSameMajorVersion();
                    })
                    .start();
        } catch (IOException e) {
            throw new StartupException("The embedded database did not start. The cause is in " + log + ".", e);
        }
        Files.deleteIfExists(unfinished);
    }

    /**
     * Configures PostgreSQL. The limits are rules of thumb. The connections suffice for the server's pool of 20 and for
     * commands that run beside it. A larger write-ahead log means fewer checkpoints during uploads, and a longer
     * recovery.
     */
    private EmbeddedPostgres.Builder builder() throws IOException {
        return EmbeddedPostgres.builder()
                .setDataDirectory(data)
                .setCleanDataDirectory(false)
                .setOverrideWorkingDirectory(binaries.toFile())
                .setRegisterShutdownHook(false)
                .setPGStartupWait(PATIENCE)
                .setPort(freePort())
                .setConnectConfig("password", password)
                .setServerConfig("fsync", "on")
                .setServerConfig("synchronous_commit", "on")
                .setServerConfig("listen_addresses", Settings.LOOPBACK)
                .setServerConfig("unix_socket_directories", "")
                .setServerConfig("max_connections", "60")
                .setServerConfig("max_wal_size", "2GB")
                .setServerConfig("jit", "off");
    }

    private void initialise(Path passwordFile) {
        try {
            FileSystemUtils.deleteRecursively(data);
            run(
                    "initdb",
                    "--username=postgres",
                    "--auth=scram-sha-256",
                    "--pwfile=" + passwordFile,
                    "--encoding=UTF8",
                    "--locale=C",
                    "--data-checksums");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * Refuses data of another major version. PostgreSQL would refuse it too, but the library would then wait for the
     * start without a message.
     */
    private void requireSameMajorVersion() {
        try {
            String stored =
                    Files.readString(data.resolve("PG_VERSION"), ISO_8859_1).strip();
            String own = run("postgres", "--version").replaceFirst("(?s)\\D*(\\d+).*", "$1");
            if (!stored.equals(own)) {
                throw new StartupException(
                        "The database in " + data + " is of PostgreSQL " + stored + ", and this release has PostgreSQL "
                                + own
                                + ". Nothing was changed. Run motiondex backup with the release that made it, and then motiondex restore into a new --data-dir with this one.");
            }
        } catch (IOException e) {
            throw new StartupException(
                    "The database in " + data + " is not whole (" + e
                            + "). Run motiondex restore into a new --data-dir.",
                    e);
        }
    }

    /**
     * Runs one of PostgreSQL's programs on the data, and returns what it printed. They refuse to run as root, except in
     * a user namespace.
     */
    private String run(String program, String... arguments) throws IOException {
        List<String> command =
                new ArrayList<>(System.getProperty("user.name").equals("root") ? List.of("unshare", "-U") : List.of());
        try (Stream<Path> found = Files.find(
                binaries, 3, (path, attributes) -> path.getFileName().toString().matches(program + "(\\.exe)?"))) {
            command.add(found.findFirst().map(Path::toString).orElseThrow());
        }
        command.addAll(List.of(arguments));
        command.add("--pgdata=" + data);
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.onExit().join().exitValue() != 0) {
            throw new StartupException("The embedded database's " + program + " failed: " + output.strip()
                    + " Run Motiondex as an ordinary user, or set MOTIONDEX_DATABASE_URL.");
        }
        return output;
    }

    private static void writePassword(Path file) throws IOException {
        byte[] random = new byte[24];
        new SecureRandom().nextBytes(random);
        DataFolder.restrict(Files.write(file, new byte[0]), "rw-------");
        Files.writeString(file, HexFormat.of().formatHex(random), US_ASCII, StandardOpenOption.SYNC);
    }

    private static int freePort() throws IOException {
        try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return probe.getLocalPort();
        }
    }

    /** Stops the PostgreSQL that a killed server has left running. */
    private void stopOrphan() throws IOException {
        Optional<ProcessHandle> orphan = pidFile.postmaster();
        if (orphan.isPresent()) {
            run("pg_ctl", "stop", "--mode=fast", "--no-wait");
            awaitStop(orphan.get());
        }
        // The process id in a stale pid file may now be another program's, and PostgreSQL would then refuse to start.
        Files.deleteIfExists(pidFile.path());
    }

    /**
     * Waits until the pid file is gone or the process has ended. The file is needed too, because a process that has
     * exited can linger as a zombie.
     */
    private void awaitStop(ProcessHandle postmaster) {
        Instant deadline = Instant.now().plus(PATIENCE);
        while (pidFile.exists() && postmaster.isAlive()) {
            if (Instant.now().isAfter(deadline)) {
                throw new StartupException("The embedded PostgreSQL, process " + postmaster.pid()
                        + ", does not stop. End it, and start again.");
            }
            LockSupport.parkNanos(50_000_000);
        }
    }

    public String jdbcUrl() {
        return jdbcUrl(postgres.getPort(), password);
    }

    /** The address of the database that some process runs in a data folder. */
    public static String jdbcUrl(Path folder) throws IOException {
        return jdbcUrl(
                new PidFile(folder.resolve("postgres")).port(),
                Files.readString(folder.resolve("postgres-password"), US_ASCII).strip());
    }

    private static String jdbcUrl(int port, String password) {
        return "jdbc:postgresql://" + Settings.LOOPBACK + ":" + port + "/postgres?user=postgres&password=" + password;
    }

    /** Stops PostgreSQL and waits until it has ended. The library alone waits only a few seconds. */
    @Override
    public synchronized void close() throws IOException {
        closed = true;
        Optional<ProcessHandle> postmaster = pidFile.postmaster();
        postgres.close();
        postmaster.ifPresent(this::awaitStop);
    }

    /**
     * Restarts PostgreSQL if it has died. PostgreSQL itself refuses to start while a leftover process still holds the
     * old shared memory.
     */
    synchronized void revive() throws IOException {
        if (!closed && !isListening() && pidFile.postmaster().isEmpty()) {
            Files.deleteIfExists(pidFile.path());
            run("pg_ctl", "restart", "--no-wait", "--log=" + log);
        }
    }

    private boolean isListening() {
        try (Socket probe = new Socket(InetAddress.getLoopbackAddress(), postgres.getPort())) {
            return probe.isConnected();
        } catch (IOException e) {
            return false;
        }
    }
}
