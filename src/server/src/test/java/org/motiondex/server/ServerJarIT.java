package org.motiondex.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.DriverManager;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.motiondex.formats.Samples;
import org.motiondex.mining.Simulation;
import org.motiondex.server.database.EmbeddedDatabase;
import org.motiondex.server.support.Api;
import org.motiondex.server.support.Jar;
import org.motiondex.server.support.TestDatabase;
import org.motiondex.server.support.TestServer;

class ServerJarIT {
    @TempDir
    private Path folder;

    @Test
    void everythingSurvivesAKillAndNothingIsTrainedAgain() throws IOException {
        byte[] query = Simulation.csv(new Simulation(9).trial("jump"));
        String token;
        String collection;
        String before;
        try (Jar first = Jar.server(folder, Map.of(), "serve", "--port", "0")) {
            token = first.await("(mdx_\\S+)");
            Api api = new Api(first.url(), token);
            assertThat(api.url()).startsWith("http://127.0.0.1:");
            assertDurableAndPrivate(folder.resolve("data"));
            collection = api.collectionOf(Simulation.smallCorpus(1));
            api.train(collection, Map.of());
            before = api.post(collection + "/search/similar", query).ok().toString();
            assertLargeBodiesAtOnceAreAnswered(api);
            assertThat(Jar.server(folder, Map.of(), "serve", "--port", "0").exits(1))
                    .contains("Another Motiondex is using the data folder")
                    .hasLineCount(1);
            first.kill();
        }
        try (Jar second = Jar.server(folder, Map.of(), "--port", "0")) {
            Api api = new Api(second.url(), token);
            assertThat(api.post(collection + "/search/similar", query).ok().toString())
                    .isEqualTo(before);
            assertThat(api.get(collection + "/jobs").items()).hasSize(1);
            assertThat(second.output()).doesNotContain("mdx_");
        }
        assertThat(folder.resolve("data/postgres/postmaster.pid")).doesNotExist();
    }

    @Test
    void theDemoShowsEachSearch() throws IOException {
        try (Jar demo = Jar.server(
                folder,
                Jar.optimised(Map.of()),
                "demo",
                "--once",
                "--port",
                "0",
                "--data-dir",
                "demo",
                "--project",
                TestServer.ROOT.toString())) {
            assertThat(demo.exits(0))
                    .contains(
                            "75 stored, 0 already there, 0 refused",
                            "Training: 100%",
                            "sit-to-stand (score",
                            "-squat-",
                            "p5-morning.csv",
                            "p6-morning.csv",
                            "curl -H",
                            "degrees",
                            "accepted",
                            "rejected")
                    .containsPattern(
                            "(?s)The simulation made 10\\.[^\n]*\n[^\n]*(\n +\\S*p8-afternoon[^\n]*){10}\\s*How many")
                    .doesNotContain("\r", "\u001b")
                    .contains("made [10, 6, 15]")
                    .containsPattern(
                            "2024-03-29 +10 sit-to-stands.*\\R +2024-03-30 +[67] sit-to-stands.*worn 1.[34] of 2.5 hours\\R +2024-03-31 +15 sit");
        }
    }

    /** The server has a heap of 512 MiB. */
    private static void assertLargeBodiesAtOnceAreAnswered(Api api) {
        String collection = api.collection();
        String recording = api.store(collection, Samples.TABLE, "");
        String label = "{\"start\":0,\"end\":1,\"label\":\"a\"}";
        List<CompletableFuture<Integer>> statuses = Stream.of(
                        Map.entry(collection + "/models", "{\"k\":[" + "{},".repeat(5_000_000) + "{}]}"),
                        Map.entry(recording + "/labels", "[" + (label + ",").repeat(470_000) + label + "]"))
                .flatMap(request -> Collections.nCopies(3, request).stream())
                .map(request -> CompletableFuture.supplyAsync(
                        () -> api.post(request.getKey(), request.getValue()).status(),
                        work -> new Thread(work).start()))
                .toList();
        assertThat(statuses.stream().map(CompletableFuture::join)).containsExactly(400, 400, 400, 201, 201, 201);
    }

    private static void assertDurableAndPrivate(Path data) throws IOException {
        Path password = data.resolve("postgres-password");
        String url = EmbeddedDatabase.jdbcUrl(data);
        Map.of(
                        "fsync",
                        "on",
                        "synchronous_commit",
                        "on",
                        "full_page_writes",
                        "on",
                        "data_checksums",
                        "on",
                        "listen_addresses",
                        "127.0.0.1",
                        "unix_socket_directories",
                        "")
                .forEach((setting, value) -> assertThat(TestDatabase.sql(url)
                                .sql("SHOW " + setting)
                                .query(String.class)
                                .single())
                        .as(setting)
                        .isEqualTo(value));
        assertThatThrownBy(() -> DriverManager.getConnection(url + "wrong"))
                .hasMessageContaining("password authentication failed");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(data)))
                .isEqualTo("rwx------");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(password)))
                .isEqualTo("rw-------");
    }
}
