package org.motiondex.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.motiondex.mining.Simulation;
import org.motiondex.server.support.Api;
import org.motiondex.server.support.Eventually;
import org.motiondex.server.support.Jar;
import org.motiondex.server.support.Proxy;
import org.motiondex.server.support.TestDatabase;
import org.motiondex.server.support.TestServer;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;

/** Real servers on one PostgreSQL, side by side and one after another. */
class ServersIT {
    private static final byte[] WAVE = Simulation.csv(new Simulation(9).trial("wave"));

    private final String database = TestDatabase.create();

    @TempDir
    private Path folder;

    /** A server in a process of its own, which can be killed. */
    private Jar serve() throws IOException {
        return Jar.server(
                folder,
                Map.of("MOTIONDEX_ADMIN_TOKEN", TestServer.ADMIN_TOKEN, "MOTIONDEX_DATABASE_URL", database),
                "serve",
                "--port",
                "0");
    }

    private static Api.Answer similar(Api api, String collection) {
        return api.post(collection + "/search/similar?k=50", WAVE);
    }

    @Test
    void eachSeesTheOthersWorkAtOnceAndTakesOverItsJob() throws IOException, SQLException {
        try (Proxy line = Proxy.before(database);
                Jar first = serve();
                Server second = TestServer.start(line.through(database))) {
            Api a = new Api(first.url(), TestServer.ADMIN_TOKEN);
            Api b = new Api(second.url(), TestServer.ADMIN_TOKEN);
            String collection = a.collectionOf(Simulation.smallCorpus(1));
            b.succeeded(a.startTraining(collection, Map.of()));
            assertThat(TestDatabase.sql(database)
                            .sql("SELECT attempt FROM job")
                            .query(Integer.class)
                            .single())
                    .isEqualTo(1);
            assertThat(similar(b, collection).items())
                    .hasSize(6)
                    .isEqualTo(similar(a, collection).items());

            String upload = a.tus("POST", collection + "/uploads", null, "Upload-Length", "" + WAVE.length)
                    .header("Location")
                    .substring("/api/v1".length());
            for (int from : new int[] {0, 1000}) {
                (from == 0 ? a : b)
                        .append(upload, from, Arrays.copyOfRange(WAVE, from, from == 0 ? 1000 : WAVE.length))
                        .expect(204);
            }
            String id = a.get(upload).ok().path("recordingId").asString();
            assertThat(similar(a, collection).each("recordingId")).startsWith(id);

            JsonNode token = a.post("/tokens", Map.of("role", "read")).expect(201);
            b.as(token.path("token").asString()).get(collection).ok();
            line.down(true);
            a.delete("/recordings/" + id).expect(204);
            a.delete("/tokens/" + token.path("id").asString()).expect(204);
            String added = a.upload(collection, new Simulation(8).trial("wave"), "");
            line.down(false);
            assertThat(Eventually.get(() -> similar(b, collection), answer -> answer.status() != 503)
                            .each("recordingId"))
                    .contains(added)
                    .doesNotContain(id);
            assertThat(Eventually.get(
                            () -> b.as(token.path("token").asString())
                                    .get(collection)
                                    .status(),
                            status -> status != 503))
                    .isEqualTo(401);

            String job;
            line.down(true);
            try (var held = DriverManager.getConnection(database)) {
                // This lock keeps the first server's job running until that server is dead.
                held.setAutoCommit(false);
                held.createStatement().execute("LOCK TABLE model IN SHARE MODE");
                job = a.startTraining(collection, Map.of("method", "neuro-fuzzy"));
                Eventually.holds(() -> a.get(job).ok().path("progress").asDouble() > 0);
                first.kill();
            }
            line.down(false);
            Eventually.get(() -> b.get(job), answer -> answer.status() == 200);
            b.succeeded(job);
            assertThat(b.get(collection + "/models").each("method")).containsExactly("multiscale", "neuro-fuzzy");
        }
    }

    @Test
    void reindexingGoesOnWhereItWasKilled() throws IOException, SQLException {
        JdbcClient sql = TestDatabase.sql(database);
        Supplier<List<Long>> entries =
                () -> sql.sql("SELECT id FROM index_entry").query(Long.class).list();
        String job;
        List<Long> stored;
        try (var held = DriverManager.getConnection(database);
                Jar server = serve()) {
            Api api = new Api(server.url(), TestServer.ADMIN_TOKEN);
            String collection = api.collection();
            IntStream.range(0, 4)
                    .forEach(p -> api.upload(
                            collection,
                            new Simulation(p).trial("wave").only(name -> name.startsWith("wrist.acc")),
                            ""));
            // The last recording's entry cannot be stored while its row is locked.
            held.setAutoCommit(false);
            held.createStatement().execute("SELECT FROM recording WHERE number = 4 FOR UPDATE");
            job = api.startTraining(collection, Map.of());
            Eventually.holds(() -> entries.get().size() >= 2);
            stored = entries.get();
            server.kill();
        }
        String pending = sql.sql("SELECT id FROM model").query(String.class).single();
        try (Server server = TestServer.start(database)) {
            assertThat(new Api(server.url(), TestServer.ADMIN_TOKEN)
                            .succeeded(job)
                            .path("modelId")
                            .asString())
                    .isEqualTo(pending);
            assertThat(entries.get()).hasSize(4).containsAll(stored);
        }
    }
}
