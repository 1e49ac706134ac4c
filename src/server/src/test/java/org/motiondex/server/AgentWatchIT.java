package org.motiondex.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.motiondex.formats.Read;
import org.motiondex.formats.Samples;
import org.motiondex.server.support.Api;
import org.motiondex.server.support.Eventually;
import org.motiondex.server.support.Jar;
import org.motiondex.server.support.TestServer;
import tools.jackson.databind.JsonNode;

class AgentWatchIT {
    private final Api api = TestServer.api();
    private final String collection = api.collection();

    @TempDir
    private Path folder;

    private Path write(String name, byte[] bytes) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.write(folder.resolve(name), bytes);
    }

    @Test
    void filesAreSentOnceAndARefusalBlocksNothing() throws IOException {
        Path broken = write("in/p1/a-broken.csv", "no samples".getBytes(UTF_8));
        write("in/p1/b.csv", Samples.TABLE.getBytes(UTF_8));
        write("in/p1/c.csv.part", Samples.TABLE.getBytes(UTF_8));
        write("agent.conf", "# The ward\npattern = {subject}/*\nsettle=0.5\nonce=true\nnode=hip\n".getBytes(UTF_8));
        assertThat(Jar.agent(folder, api, collection, "watch", "in", "--config", "agent.conf")
                        .exits(1))
                .contains("Refused", "a-broken.csv", "Sent");
        assertThat(Jar.agent(folder, api, collection, "watch", "in", "--config", "agent.conf")
                        .exits(0))
                .doesNotContain("Refused", "Sent");
        assertThat(Jar.agent(folder, Map.of(), "status").exits(0))
                .contains("not running", "0 waiting", "1 sent", "1 refused", "holds no samples");
        assertThat(api.get(collection + "/recordings").each("subject")).containsExactly("p1");
        assertThat(api.get(collection + "/recordings").text()).contains("hip.acc.x");
        assertThat(broken).hasContent("no samples");
        write("agent.conf", "setle=3".getBytes(UTF_8));
        assertThat(Jar.agent(folder, api, collection, "watch", "in", "--config", "agent.conf")
                        .exits(2))
                .contains("line 1: setle is no setting");
    }

    @Test
    void aFileWaitsWhileItGrowsAndWhileTheTokenIsRevoked() throws IOException {
        JsonNode token = api.post("/tokens", Map.of("role", "upload-only")).expect(201);
        api.delete("/tokens/" + token.path("id").asString()).expect(204);
        write("token", token.path("token").asString().getBytes(UTF_8));
        Path file = write("in/a.csv", Samples.TABLE.substring(0, 300).getBytes(UTF_8));
        try (Jar agent =
                Jar.agent(folder, api, collection, "watch", "in", "--settle", "0.5", "--token-file", "token")) {
            agent.await("revoked");
            assertThat(Jar.agent(folder, Map.of(), "status").exits(1)).contains(": running", "revoked", "1 waiting");
            Files.writeString(file, Samples.TABLE.substring(300), UTF_8, StandardOpenOption.APPEND);
            write("token", api.token("upload-only", null).getBytes(UTF_8));
            agent.await("Sent");
            write("in/a_events.tsv", "onset\tduration\ttrial_type\n0\t1\twalk\n".getBytes(UTF_8));
            Eventually.get(() -> api.get(collection + "/annotations").each("label"), List.of("walk")::equals);
        }
        assertThat(api.get(collection + "/recordings").each("durationSeconds")).containsExactly("1.2");
    }

    @Test
    void aFileLargerThanTheHeapGoesThrough() throws IOException {
        byte[] padding = ("#".repeat(1 << 16) + "\n").getBytes(UTF_8);
        try (OutputStream out = Files.newOutputStream(write("in/large.csv", new byte[0]))) {
            out.write(Read.table("time [ms],a.emg", 1000, i -> i + "," + i % 7).getBytes(UTF_8));
            for (int i = 0; i < 1200; i++) {
                out.write(padding);
            }
        }
        assertThat(Jar.agent(folder, api, collection, "watch", "in", "--settle", "0", "--once")
                        .exits(0))
                .contains("Sent");
        assertThat(api.get("/recordings/"
                                + api.get(collection + "/recordings").each("id").get(0) + "/files")
                        .each("bytes"))
                .containsExactly("" + Files.size(folder.resolve("in/large.csv")));
        assertThat(Files.size(Jar.AGENT)).isLessThan(10_000_000);
    }

    @Test
    void aNewFileWithThePathSizeAndTimeOfAnEarlierOneIsSent() throws IOException {
        String[] command = {"watch", "in", "--settle", "0", "--spool", "spool"};
        List<String> contents = Stream.of("1", "2", "3")
                .map(day -> "# day " + day + "\n" + Samples.TABLE)
                .toList();
        Files.createDirectory(folder.resolve("in"));
        try (Jar agent = Jar.agent(folder, api, collection, command)) {
            for (int day = 0; day < 2; day++) {
                writeWithoutClock(contents.get(day));
                agent.await("(?s)" + "Sent.*".repeat(day + 1));
            }
        }
        assertThat(Jar.agent(folder, Map.of(), "status", "--spool", "spool").exits(0))
                .doesNotContain("Problem");
        // The same content again is no new recording, also when the server has deleted it.
        api.delete("/recordings/"
                        + api.get(collection + "/recordings").each("id").get(1))
                .expect(204);
        for (int day = 1; day < 3; day++) {
            writeWithoutClock(contents.get(day));
            Jar.agent(folder, api, collection, "watch", "in", "--settle", "0", "--spool", "spool", "--once")
                    .exits(0);
        }
        assertThat(api.get(collection + "/recordings").each("id").stream()
                        .map(id -> api.get("/recordings/" + id + "/raw").text()))
                .containsExactly(contents.get(0), contents.get(2));
    }

    private void writeWithoutClock(String content) throws IOException {
        Path next = Files.setLastModifiedTime(
                write("next", content.getBytes(UTF_8)), FileTime.from(Instant.parse("2000-01-01T00:00:00Z")));
        Files.move(next, folder.resolve("in/LOG.CSV"), StandardCopyOption.ATOMIC_MOVE);
    }
}
