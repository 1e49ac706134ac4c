package org.motiondex.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.motiondex.mining.Simulation;
import org.motiondex.server.support.Api;
import org.motiondex.server.support.Eventually;
import org.motiondex.server.support.TestServer;
import tools.jackson.databind.JsonNode;

class AuditIT {
    private final Api api = TestServer.api();

    @Test
    void theLogSaysWhichTokenDidWhat() {
        String collection = api.collection();
        String id =
                api.as(api.token("upload-only", collection)).upload(collection, new Simulation(1).trial("wave"), "");
        Api reader = api.as(api.token("read", collection));
        reader.get("/recordings/" + id + "/raw");
        reader.get("/recordings/" + id + "/samples");
        reader.get(collection + "/export");
        api.as(api.token("write", collection)).delete("/recordings/" + id).expect(204);
        Api.Answer log = api.get("/audit?recordingId=" + id);
        assertThat(log.each("action")).containsExactly("upload", "read", "export", "delete");
        assertThat(log.each("tokenName")).containsExactly("upload-only", "read", "read", "write");
        assertThat(api.as(api.token("admin", api.collection())).get("/audit").items())
                .isEmpty();
    }

    @Test
    void erasingASubjectRemovesAllOfTheirsAndNamesTheModels() {
        String collection = api.collectionOf(Simulation.smallCorpus(2));
        String model = api.train(collection, Map.of()).path("modelId").asString();
        api.upload(collection, new Simulation(3).trial("wave"), "subject=late");
        assertThat(api.delete(collection + "/subjects/late").ok().path("models"))
                .isEmpty();
        JsonNode erased = api.delete(collection + "/subjects/p1").ok();
        assertThat(erased.path("recordings").asInt()).isEqualTo(6);
        assertThat(erased.at("/models/0/id").asString()).isEqualTo(model);
        assertThat(api.post(collection + "/search/similar?k=50", Simulation.csv(new Simulation(1).trial("wave")))
                        .each("subject"))
                .hasSize(6)
                .containsOnly("p2");
        assertThat(TestServer.sql()
                        .sql(
                                "SELECT count(*) FROM index_entry WHERE vocabulary = (SELECT vocabulary FROM model WHERE id = ?::uuid)")
                        .param(model)
                        .query(Long.class)
                        .single())
                .isEqualTo(6);
        assertThat(api.train(collection, Map.of()).path("vocabularyReason").asString())
                .contains("erased");
    }

    @Test
    void aModelThatIsBeingTrainedKeepsNothingOfAnErasedSubject() {
        String collection = api.collectionOf(Simulation.smallCorpus(6));
        String job = api.startTraining(collection, Map.of());
        Eventually.holds(() -> api.get(job).ok().path("progress").asDouble() > 0);
        boolean named =
                !api.delete(collection + "/subjects/p1").ok().path("models").isEmpty();
        api.succeeded(job);
        assertThat(api.get(collection + "/model").ok().path("recordings").asInt())
                .isEqualTo(named ? 36 : 30);
    }
}
