package org.motiondex.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.motiondex.mining.Simulation;
import org.motiondex.mining.model.Corpus;
import org.motiondex.server.support.Api;
import org.motiondex.server.support.Eventually;
import org.motiondex.server.support.TestServer;

class TrainingIT {
    private final Api api = TestServer.api();
    private final byte[] wave = Simulation.csv(new Simulation(9).trial("wave"));

    private List<String> similar(String collection) {
        return api.post(collection + "/search/similar?scope=recordings&k=100", wave)
                .each("recordingId");
    }

    @Test
    void whatIsMissingIsNamedWithTheCallThatMendsIt() {
        String collection = api.collection();
        assertThat(api.post(collection + "/models", Map.of()).problem(409))
                .contains("POST /api/v1" + collection + "/recordings");
        String id = api.upload(collection, new Simulation(1).trial("wave"), "");
        assertThat(api.post(collection + "/classify", wave).problem(409))
                .contains("POST /api/v1" + collection + "/models");
        assertThat(api.post(collection + "/models", Map.of("method", "magic")).problem(422))
                .contains("multiscale");
        assertThat(api.post(collection + "/models", Map.of("depth", 3)).problem(422))
                .contains("depth");
        api.train(collection, Map.of());
        assertThat(similar(collection)).containsExactly(id);
        assertThat(api.post(collection + "/classify", wave).problem(409)).contains("/labels");
        api.get(collection + "/templates").problem(409);
    }

    @Test
    void laterUploadsCorrectionsAndDeletionsAreSeenAtOnce() {
        String collection = api.collectionOf(Simulation.smallCorpus(2));
        api.train(collection, Map.of());
        String id = api.post(collection + "/recordings?label=squat", wave)
                .expect(201)
                .path("id")
                .asString();
        String matches = collection + "/templates/wave/matches?scope=recordings";
        assertThat(similar(collection).get(0)).isEqualTo(id);
        assertThat(api.get(matches).each("recordingId"))
                .as("judged by signal, not by its stored label")
                .contains(id);
        api.call("PATCH", "/recordings/" + id, Map.of("subject", "new")).ok();
        assertThat(api.get(matches + "&subject=new").each("recordingId")).containsExactly(id);
        api.delete("/recordings/" + id).expect(204);
        assertThat(similar(collection)).hasSize(12).doesNotContain(id);
        assertThat(api.get(matches).each("recordingId")).hasSize(6).doesNotContain(id);
    }

    @Test
    void theSameDataAndSeedGiveTheSameFileInAnyOrderOfUpload() {
        List<Corpus.Recording> recordings =
                new ArrayList<>(Simulation.smallCorpus(2).recordings());
        String first = api.collectionOf(new Corpus(recordings));
        Collections.reverse(recordings);
        String second = api.collectionOf(new Corpus(recordings));
        api.train(first, Map.of("seed", 5));
        api.train(second, Map.of("seed", 5));
        byte[] file = api.get(first + "/model/file").bytes();
        assertThat(Arrays.equals(api.get(second + "/model/file").bytes(), file)).isTrue();
        api.train(second, Map.of("seed", 6));
        assertThat(Arrays.equals(api.get(second + "/model/file").bytes(), file)).isFalse();
        assertThat(api.get(second + "/models").each("active")).containsExactly("false", "true");
    }

    @Test
    void theEarlierModelAnswersDuringTrainingAndAfterACancellation() throws SQLException {
        String collection = api.collectionOf(Simulation.smallCorpus(1));
        String model = api.train(collection, Map.of()).path("modelId").asString();
        String job;
        try (var held = TestServer.shared().part(DataSource.class).getConnection()) {
            // Holding this lock keeps the job running, at the point where it would store its model.
            held.setAutoCommit(false);
            held.createStatement().execute("LOCK TABLE model IN SHARE MODE");
            job = api.startTraining(collection, Map.of());
            Eventually.holds(() -> api.get(job).ok().path("progress").asDouble() > 0.5);
            assertThat(similar(collection)).hasSize(6);
            assertThat(api.post(job + "/cancel", null).ok().path("state").asString())
                    .isEqualTo("cancelled");
            held.rollback();
        }
        String next = api.collectionOf(Simulation.smallCorpus(1));
        api.train(next, Map.of());
        assertThat(api.get(collection + "/models").each("id")).containsExactly(model);
        assertThat(api.get(collection + "/model").ok().path("id").asString()).isEqualTo(model);
        api.delete(job).expect(204);
        assertThat(api.get(collection + "/jobs").items()).hasSize(1);
        api.delete("/models/" + model).expect(204);
        api.post(collection + "/classify", wave).problem(409);
    }

    @Test
    void theClassicMethodTakesItsOptionsAndAnyTextAsALabel() {
        String label = "sit/stand \\ 100% é";
        String collection = api.collectionOf(
                Simulation.changed(Simulation.corpus(1, 2), signal -> signal.only(name -> name.startsWith("wrist"))));
        String id = api.post(collection + "/recordings?label=" + Api.encode(label), wave)
                .expect(201)
                .path("id")
                .asString();
        String model = api.train(
                        collection,
                        Map.of(
                                "method",
                                "classic",
                                "clustering",
                                "kmeans",
                                "kRule",
                                "fixed",
                                "k",
                                6,
                                "n",
                                4,
                                "t",
                                2,
                                "alpha",
                                0.4))
                .path("modelId")
                .asString();
        assertThat(api.get("/models/" + model).ok().at("/options/n").asInt()).isEqualTo(4);
        assertThat(api.get(collection + "/templates").items()).allSatisfy(template -> {
            assertThat(template.path("alpha").asDouble()).isEqualTo(0.4);
            assertThat(template.findValuesAsString("ngram")).isNotEmpty().allMatch(ngram -> ngram.matches("[a-f]{4}"));
        });
        assertThat(api.get(collection + "/templates/" + Api.encode(label) + "/matches?scope=recordings&alpha=1")
                        .each("recordingId"))
                .containsExactly(id);
    }

    @Test
    void changesDuringTrainingAreRightInTheNewIndex() throws SQLException {
        String collection = api.collectionOf(Simulation.smallCorpus(1));
        List<String> ids = api.get(collection + "/recordings").each("id");
        String job;
        String added;
        try (var held = TestServer.shared().part(DataSource.class).getConnection()) {
            held.setAutoCommit(false);
            held.createStatement().execute("SELECT pg_advisory_xact_lock(7)");
            // This trigger keeps the job waiting where it would store its model.
            TestServer.sql()
                    .sql(
                            "CREATE FUNCTION hold() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN PERFORM pg_advisory_xact_lock(7); RETURN NEW; END $$; CREATE TRIGGER hold BEFORE INSERT ON model FOR EACH ROW EXECUTE FUNCTION hold()")
                    .update();
            job = api.startTraining(collection, Map.of());
            Eventually.holds(() -> TestServer.sql()
                            .sql("SELECT count(*) FROM pg_locks WHERE locktype = 'advisory' AND NOT granted")
                            .query(Long.class)
                            .single()
                    > 0);
            added = api.post(collection + "/recordings", wave)
                    .expect(201)
                    .path("id")
                    .asString();
            api.delete("/recordings/" + ids.get(0)).expect(204);
            api.call("PATCH", "/recordings/" + ids.get(1), Map.of("label", "other", "subject", "p9"))
                    .ok();
            held.rollback();
        }
        api.succeeded(job);
        assertThat(similar(collection)).hasSize(6).startsWith(added).doesNotContain(ids.get(0));
        assertThat(api.post(collection + "/search/similar?label=other&subject=p9", wave)
                        .each("recordingId"))
                .containsExactly(ids.get(1));
    }
}
