package org.motiondex.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.motiondex.mining.Simulation;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.signal.Signal;
import org.motiondex.server.database.DataFolder;
import org.motiondex.server.database.Settings;
import org.motiondex.server.maintenance.Integrity;
import org.motiondex.server.support.Api;
import org.motiondex.server.support.Eventually;
import org.motiondex.server.support.TestDatabase;
import org.motiondex.server.support.TestServer;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.JsonNode;

/** The index as files in the data folder, and the two layers of a model. */
class IndexFilesIT {
    private static final Simulation.Session DAY =
            new Simulation(1).session(List.of("squat", "jump", "walk", "squat", "jump", "squat", "jump"), 3, 25);

    private final byte[] wave = Simulation.csv(thigh(new Simulation(9).trial("wave")));

    @TempDir
    private Path folder;

    private static Signal thigh(Signal signal) {
        return signal.only(name -> name.startsWith("thigh.acc"));
    }

    private static List<Corpus.Trial> examples(String label) {
        return DAY.trials().stream()
                .filter(trial -> trial.label().equals(label))
                .limit(2)
                .toList();
    }

    private Server start(String url) {
        return Server.start(new Settings(folder, Settings.LOOPBACK, 0, TestServer.ADMIN_TOKEN, url));
    }

    private List<Path> segments() {
        return files(".segment");
    }

    private List<Path> files(String ending) {
        File[] vocabularies = DataFolder.indexIn(folder).toFile().listFiles();
        return Arrays.stream(vocabularies)
                .flatMap(own -> Stream.ofNullable(own.listFiles()))
                .flatMap(Arrays::stream)
                .map(File::toPath)
                .filter(file -> file.toString().endsWith(ending))
                .toList();
    }

    private long bytes() {
        return segments().stream().mapToLong(file -> file.toFile().length()).sum();
    }

    private List<JsonNode> answers(Api api, String collection) {
        return List.of(
                api.post(collection + "/search/similar", wave).ok(),
                api.get(collection + "/templates/squat/matches").ok());
    }

    @Test
    void filesAreMergedCheckedMadeAgainAndPurgedOfWhatAnotherServerDeletes() throws IOException {
        String url = TestDatabase.create();
        String collection;
        List<JsonNode> before;
        try (Server server = start(url)) {
            Api api = new Api(server.url(), TestServer.ADMIN_TOKEN);
            collection = api.collection();
            api.label(api.upload(collection, thigh(DAY.signal()), "subject=day"), examples("squat"));
            api.train(collection, Map.of("k", 4));
            IntStream.range(0, 9).forEach(p -> api.upload(collection, thigh(new Simulation(p).trial("jump")), ""));
            before = answers(api, collection);
            Eventually.holds(() -> segments().size() < 8);
            assertThat(answers(api, collection)).isEqualTo(before);
        }
        byte[] damaged = Files.readAllBytes(segments().get(0));
        damaged[damaged.length / 2]++;
        Files.write(segments().get(0), damaged);
        try (Server server = start(url)) {
            Api api = new Api(server.url(), TestServer.ADMIN_TOKEN);
            assertThat(server.part(Integrity.class)
                            .check(false, System.out::println)
                            .faults())
                    .isEqualTo(1);
            assertThat(answers(api, collection)).isEqualTo(before);
            assertThat(server.part(Integrity.class)
                            .check(false, System.out::println)
                            .faults())
                    .isZero();
            FileSystemUtils.deleteRecursively(DataFolder.indexIn(folder));
            Eventually.holds(() -> answers(api, collection).equals(before) && Files.exists(DataFolder.indexIn(folder)));
        }
        long all = bytes();
        try (Server idle = start(url);
                Server other = TestServer.start(url)) {
            new Api(other.url(), TestServer.ADMIN_TOKEN)
                    .delete(collection + "/subjects/day")
                    .ok();
            Eventually.holds(() -> bytes() < 0.8 * all);
            Api api = new Api(idle.url(), TestServer.ADMIN_TOKEN);
            assertThat(api.post(collection + "/search/similar?k=20", wave).each("subject"))
                    .hasSize(9)
                    .containsOnlyNulls();
            api.delete("/models/"
                            + api.get(collection + "/model").ok().path("id").asString())
                    .expect(204);
            Eventually.holds(() -> segments().isEmpty()
                    && TestDatabase.sql(url)
                                    .sql("SELECT count(*) FROM vocabulary")
                                    .query(Long.class)
                                    .single()
                            == 0);
        }
    }

    @Test
    void aNewLabelIsFoundWithoutTheSamplesUntilTheVocabularyMustChange() {
        Api api = TestServer.api();
        String collection = api.collection();
        String taught = api.upload(collection, thigh(DAY.signal()), "subject=p1");
        Simulation.Session session = new Simulation(1).session(List.of("jump", "walk", "jump", "squat"), 3, 25);
        String other = api.upload(collection, thigh(session.signal()), "subject=p2");
        api.label(taught, examples("squat"));
        assertThat(api.train(collection, Map.of()).path("vocabulary").asString())
                .isEqualTo("fitted");
        TestServer.sql()
                .sql(
                        "UPDATE sample_chunk SET data = 'unreadable' WHERE recording = (SELECT number FROM recording WHERE id = ?::uuid)")
                .param(other)
                .update();
        api.label(taught, examples("jump"));
        assertThat(api.train(collection, Map.of()).path("vocabulary").asString())
                .isEqualTo("kept");
        assertThat(api.get(collection + "/templates/jump/matches?subject=p2").items())
                .hasSize(2);

        String small = api.collection();
        api.upload(small, thigh(new Simulation(1).trial("wave")), "");
        api.train(small, Map.of());
        Function<Map<String, ?>, String> reason =
                options -> api.train(small, options).path("vocabularyReason").asString();
        assertThat(reason.apply(Map.of("refit", true))).contains("refit");
        assertThat(reason.apply(Map.of("k", 5))).contains("option of the vocabulary");
        api.upload(small, thigh(new Simulation(2).trial("wave")), "");
        assertThat(reason.apply(Map.of("k", 5))).contains("outgrown");
        api.upload(small, new Simulation(3).trial("wave"), "");
        assertThat(reason.apply(Map.of("k", 5))).contains("channels");
    }

    @Test
    void searchesThatWaitForAnIndexLeaveTheirPlacesToOthers() throws Exception {
        String url = TestDatabase.create();
        try (Server first = TestServer.start(url);
                Server second = start(url)) {
            Api api = new Api(first.url(), TestServer.ADMIN_TOKEN);
            api.call("PUT", "/collections/uploads", null).expect(201);
            api.upload("/collections/uploads", thigh(new Simulation(1).trial("wave")), "");
            api.train("/collections/uploads", Map.of());
            Api cold = new Api(second.url(), TestServer.ADMIN_TOKEN);
            // More than the places for requests.
            int count = Math.min(60, 4 * Runtime.getRuntime().availableProcessors() + 2);
            ExecutorService threads = Executors.newCachedThreadPool();
            try (var held = DriverManager.getConnection(url)) {
                held.setAutoCommit(false);
                held.createStatement().execute("LOCK TABLE index_part");
                List<Future<Api.Answer>> searches = IntStream.range(0, count)
                        .mapToObj(i -> threads.submit(() -> cold.post("/collections/uploads/search/similar", wave)))
                        .toList();
                Eventually.holds(() -> Thread.getAllStackTraces().values().stream()
                                .filter(stack -> Arrays.toString(stack).contains("LiveIndex.load"))
                                .count()
                        >= count);
                assertThat(cold.get("/collections/uploads/recordings").items()).hasSize(1);
                held.rollback();
                for (Future<Api.Answer> search : searches) {
                    assertThat(search.get().items()).hasSize(1);
                }
            } finally {
                threads.shutdown();
            }
        }
    }

    @Test
    void aServerFollowsAnothersTrainingWithoutBeingAsked() {
        String url = TestDatabase.create();
        try (Server trainer = TestServer.start(url);
                Server follower = start(url)) {
            Api api = new Api(trainer.url(), TestServer.ADMIN_TOKEN);
            Api other = new Api(follower.url(), TestServer.ADMIN_TOKEN);
            String collection = api.collection();
            api.label(api.upload(collection, thigh(DAY.signal()), ""), examples("squat"));
            api.train(collection, Map.of("k", 4));
            assertThat(answers(other, collection)).isEqualTo(answers(api, collection));
            for (int round = 0; round < 3; round++) {
                JsonNode result = api.train(collection, Map.of("k", 4, "refit", round == 2));
                // The first template was learned from the samples, and differs a little from one that the index gives.
                assertThat(result.path("keptTemplates").size()).isEqualTo(round == 1 ? 1 : 0);
                Eventually.holds(() -> files(".matches").size() == 1
                        && files(result.path("modelId").asString() + ".matches").size() == 1);
                assertThat(answers(other, collection)).isEqualTo(answers(api, collection));
            }
        }
    }
}
