package org.motiondex.server.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One of the packaged jars as a real process, run in a folder outside the checkout. */
public final class Jar implements AutoCloseable {
    public static final Path SERVER = TestServer.ROOT.resolve("src/server/target/motiondex-server.jar");
    public static final Path AGENT = TestServer.ROOT.resolve("ingest-agent/target/motiondex-agent.jar");

    private final Process process;
    private final Path log;

    private Jar(Path jar, Path folder, Map<String, String> environment, List<String> arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                // Without the optimising compiler, a process starts in half the time.
                "-XX:TieredStopAtLevel=1",
                jar.equals(AGENT) ? "-XX:+UseSerialGC" : "-XX:+UseParallelGC",
                "-Duser.language=tr",
                jar.equals(AGENT) ? "-Xmx64m" : "-Xmx512m",
                "-jar",
                jar.toString()));
        command.addAll(arguments);
        log = Files.createTempFile(TestServer.ROOT.resolve("src/server/target"), "process", ".log");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("MOTIONDEX_"));
        builder.environment().put("HOME", folder.toString());
        builder.environment().putAll(environment);
        process = builder.start();
    }

    /** The environment for a server that has much to compute, which it then does as fast as the tests' own JVM. */
    public static Map<String, String> optimised(Map<String, String> environment) {
        Map<String, String> all = new HashMap<>(environment);
        all.put("JDK_JAVA_OPTIONS", "--add-modules=jdk.incubator.vector " + System.getProperty("test.compiler"));
        all.put("_JAVA_OPTIONS", "-XX:TieredStopAtLevel=4");
        return all;
    }

    public static Jar server(Path folder, Map<String, String> environment, String... arguments) throws IOException {
        return new Jar(SERVER, folder, environment, List.of(arguments));
    }

    public static Jar agent(Path folder, Map<String, String> environment, String... arguments) throws IOException {
        return new Jar(AGENT, folder, environment, List.of(arguments));
    }

    /** The agent, for a collection that is given by its path. */
    public static Jar agent(Path folder, Api api, String collection, String... arguments) throws IOException {
        return agent(folder, Map.of(), api, collection, arguments);
    }

    public static Jar agent(
            Path folder, Map<String, String> environment, Api api, String collection, String... arguments)
            throws IOException {
        Map<String, String> withToken = new HashMap<>(environment);
        withToken.put("MOTIONDEX_TOKEN", api.token());
        List<String> all = new ArrayList<>(List.of(arguments));
        all.addAll(List.of("--server", api.url(), "--collection", Api.nameOf(collection)));
        return new Jar(AGENT, folder, withToken, all);
    }

    public Process process() {
        return process;
    }

    public String output() {
        try {
            return new String(Files.readAllBytes(log), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Waits for a pattern in the output, and returns its first group. */
    public String await(String regex) {
        Pattern pattern = Pattern.compile(regex);
        Eventually.holds(() -> !process.isAlive() || pattern.matcher(output()).find());
        Matcher found = pattern.matcher(output());
        assertThat(found.find()).as(output()).isTrue();
        return found.group(Math.min(1, found.groupCount()));
    }

    public String url() {
        return await("serving at (\\S+)/ ");
    }

    /** Waits for the end, asserts the exit status, and returns the output. */
    public String exits(int status) {
        Eventually.holds(() -> !process.isAlive());
        assertThat(process.exitValue()).as(output()).isEqualTo(status);
        return output();
    }

    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }
}
