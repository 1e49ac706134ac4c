package org.motiondex.server.benchmark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.motiondex.server.access.Secrets;
import org.motiondex.server.client.ApiClient;
import org.motiondex.server.database.DataFolder;
import org.motiondex.server.database.EmbeddedDatabase;
import org.motiondex.server.database.Settings;
import org.motiondex.server.database.StartupException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.util.FileSystemUtils;

/** A server of this build in its own JVM, on a temporary data folder that closing deletes. */
final class ServerProcess implements Closeable {
    private final Path folder;
    private final String heap;
    private final String token = Secrets.create();
    private @Nullable Process process;

    ServerProcess(Path parent, String heap) throws IOException {
        folder = Files.createTempDirectory(parent, "motiondex-benchmark");
        this.heap = heap;
    }

    /** Starts it, and returns when it serves. */
    ApiClient start() throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        // As the launcher starts it.
                        "--add-modules=jdk.incubator.vector",
                        "-XX:+UseParallelGC",
                        "-Xmx" + heap,
                        "-jar",
                        System.getProperty("java.class.path"),
                        "serve",
                        "--port",
                        "0",
                        "--data-dir",
                        folder.toString())
                .redirectErrorStream(true);
        builder.environment().put(Settings.ADMIN_TOKEN, token);
        builder.environment().remove(Settings.DATABASE_URL);
        process = builder.start();
        BufferedReader output = process.inputReader(UTF_8);
        for (String line = output.readLine(); line != null; line = output.readLine()) {
            Matcher serving = Pattern.compile("serving at (\\S+)/ ").matcher(line);
            if (serving.find()) {
                Thread echo = new Thread(() -> output.lines().forEach(System.err::println));
                echo.setDaemon(true);
                echo.start();
                return new ApiClient(serving.group(1), token);
            }
            System.err.println(line);
        }
        throw new StartupException("The benchmark's server did not start. Its output is above.");
    }

    /** The most memory that the server has held, where Linux says so. */
    double peakBytes() throws IOException {
        Path status = Path.of("/proc/" + requireNonNull(process).pid() + "/status");
        Matcher peak = Pattern.compile("VmHWM:\\s*(\\d+) kB")
                .matcher(Files.exists(status) ? Files.readString(status, ISO_8859_1) : "");
        return peak.find() ? 1024.0 * Long.parseLong(peak.group(1)) : Double.NaN;
    }

    /** The bytes of the server's heap that survive a full garbage collection, as the JDK's jcmd reports them. */
    double liveHeapBytes() throws IOException {
        Process histogram = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "jcmd").toString(),
                        Long.toString(requireNonNull(process).pid()),
                        "GC.class_histogram")
                .redirectErrorStream(true)
                .start();
        Matcher total = Pattern.compile("Total +\\d+ +(\\d+)")
                .matcher(new String(histogram.getInputStream().readAllBytes(), ISO_8859_1));
        return total.find() ? Long.parseLong(total.group(1)) : Double.NaN;
    }

    Path indexFolder() {
        return DataFolder.indexIn(folder);
    }

    double indexBytes() {
        return bytes(indexFolder().toFile());
    }

    private static double bytes(File file) {
        File[] inside = file.listFiles();
        return inside == null
                ? (double) file.length()
                : Arrays.stream(inside).mapToDouble(ServerProcess::bytes).sum();
    }

    private JdbcClient database() throws IOException {
        return JdbcClient.create(new DriverManagerDataSource(EmbeddedDatabase.jdbcUrl(folder)));
    }

    double tableBytes(String table) throws IOException {
        return database()
                .sql("SELECT pg_total_relation_size(?::regclass)")
                .param(table)
                .query(Long.class)
                .single();
    }

    /** The file of the active model. The server must have exactly one collection. */
    byte[] activeModelFile() throws IOException {
        return database()
                .sql("SELECT file FROM model WHERE id = (SELECT active_model FROM collection)")
                .query(byte[].class)
                .single();
    }

    void stop() {
        if (process != null) {
            process.toHandle().destroy();
            process.onExit().join();
        }
    }

    @Override
    public void close() throws IOException {
        stop();
        FileSystemUtils.deleteRecursively(folder);
    }
}
