package org.motiondex.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.motiondex.mining.Simulation;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.Signal;
import org.motiondex.server.support.Api;
import org.motiondex.server.support.TestServer;
import tools.jackson.databind.JsonNode;

/** Nodes that were worn another way round, or named otherwise, than the model knows them. */
class WearingIT {
    private static final List<String> ROUTINE =
            List.of("walk", "squat", "jump", "stand-to-sit", "sit-to-stand", "squat", "wave", "walk");

    private final Api api = TestServer.api();

    private static Signal hip(Signal signal) {
        return signal.only(name -> name.startsWith("waist"))
                .map(c -> new Channel(c.name().replace("waist", "hip"), c.unit(), c.rateHz(), c.start(), c.values()));
    }

    @Test
    void aTurnedRecordingIsSearchedTurnedBackAndItsSamplesStayAsTheyWere() {
        String collection = api.collectionOf(Simulation.corpus(3, 1));
        api.train(collection, Map.of());
        Simulation.Session session = new Simulation(8).session(ROUTINE, 2.5, 50);
        Signal turned = Simulation.turned(session.signal(), 0, 1);
        String recording = "/recordings/" + api.upload(collection, turned, "subject=p8");
        assertThat(api.get(recording).ok().path("rotations").findValuesAsString("node"))
                .containsExactlyInAnyOrderElementsOf(Simulation.NODES);
        assertThat(api.get(recording + "/samples?channels=waist.acc.z&end=0.1")
                        .ok()
                        .at("/channels/0/values/0")
                        .asDouble())
                .isCloseTo(turned.channel("waist.acc.z").values()[0], within(1e-3));
        assertThat(api.get(collection + "/templates/squat/matches?subject=p8").items())
                .hasSize(2);
        assertThat(api.get(recording + "/segments").each("label")).isEqualTo(ROUTINE);

        byte[] query = Simulation.csv(Simulation.turned(new Simulation(9).trial("sit-to-stand"), 0, 2));
        JsonNode answer = api.post(collection + "/classify", query).ok();
        assertThat(answer.path("label").asString()).isEqualTo("sit-to-stand");
        assertThat(answer.path("recognised").asBoolean()).isTrue();
        assertThat(api.post(collection + "/classify?align=false", query)
                        .ok()
                        .path("recognised")
                        .asBoolean())
                .isFalse();
        assertThat(api.post(collection + "/search/similar?subject=p8&k=1", query)
                        .ok()
                        .at("/items/0/start")
                        .asDouble())
                .isCloseTo(session.trials().get(4).interval().start(), within(0.6));

        api.train(collection, Map.of("align", false, "channels", "waist.acc"));
        assertThat(api.get(recording).ok().path("rotations")).isEmpty();
    }

    @Test
    void aRecordingThatTheModelCannotReadSaysSoEverywhereUntilItsNodeIsRenamed() {
        String collection = api.collection();
        for (String movement : List.of("squat", "jump", "walk")) {
            api.upload(
                    collection,
                    new Simulation(1).trial(movement).only(name -> name.startsWith("waist")),
                    "label=" + movement);
        }
        api.train(collection, Map.of());
        JsonNode uploaded = api.post(
                        collection + "/recordings?subject=p2",
                        Simulation.csv(hip(new Simulation(1).trial("squat", 40))))
                .expect(201);
        String recording = "/recordings/" + uploaded.path("id").asString();
        api.upload(collection, hip(new Simulation(1).trial("squat", 60)), "subject=p2");
        api.upload(collection, hip(new Simulation(3).trial("squat")), "subject=p3");

        String matches = collection + "/templates/squat/matches?subject=p2";
        assertThat(uploaded.path("searchable").asBoolean(true)).isFalse();
        assertThat(api.get(collection).ok().path("unsearchable").asInt()).isEqualTo(3);
        assertThat(api.get(matches).items()).isEmpty();
        assertThat(List.of(
                        uploaded,
                        api.get(recording).ok(),
                        api.get(collection).ok(),
                        api.get(matches).ok(),
                        api.get(recording + "/segments").ok(),
                        api.get(collection + "/templates/squat/proposals?subject=p2")
                                .ok(),
                        api.post(
                                        collection + "/search/similar?subject=p2",
                                        Simulation.csv(new Simulation(4).trial("squat")))
                                .ok()))
                .allSatisfy(answer ->
                        assertThat(answer.path("warnings").toString()).contains("[waist]", "[hip]", "rename the node"));
        assertThat(api.get(matches, "Accept", "text/csv").header("Motiondex-Warning"))
                .contains("rename the node");

        assertThat(api.call("PATCH", recording, Map.of("nodes", Map.of("knee", "waist")))
                        .problem(422))
                .contains("[hip]");
        assertThat(api.call("PATCH", recording, Map.of("nodes", Map.of("hip", "waist")))
                        .ok()
                        .path("searchable")
                        .asBoolean())
                .isTrue();
        assertThat(api.get(matches).items()).hasSize(1);
        String job = api.post(collection + "/nodes/rename?subject=p2", Map.of("from", "hip", "to", "waist"))
                .expect(202)
                .path("id")
                .asString();
        assertThat(api.succeeded("/jobs/" + job).path("recordings").asInt()).isEqualTo(1);
        assertThat(api.get(matches).items()).hasSize(2);
        assertThat(api.get(matches).ok().has("warnings")).isFalse();
        assertThat(api.get(collection).ok().path("unsearchable").asInt()).isEqualTo(1);
        assertThat(api.get(recording + "/raw").text()).contains("hip.acc.x");
        assertThat(api.get(recording + "/samples").text()).contains("waist.acc.x");
    }

    @Test
    void twoNodesCanBeSwappedButNotMerged() {
        Signal signal = new Simulation(1).trial("wave");
        String recording = "/recordings/" + api.upload(api.collection(), signal, "");
        JsonNode wrist =
                api.get(recording + "/samples?channels=wrist.gyro.y").ok().at("/channels/0/values");
        assertThat(api.call("PATCH", recording, Map.of("nodes", Map.of("wrist", "waist")))
                        .problem(422))
                .contains("two channels");
        api.call("PATCH", recording, Map.of("nodes", Map.of("wrist", "waist", "waist", "wrist")))
                .ok();
        assertThat(api.get(recording + "/samples?channels=waist.gyro.y").ok().at("/channels/0/values"))
                .isEqualTo(wrist);
    }

    @Test
    void trainingSaysWhichLabelItLeftOutAndWhy() {
        String collection = api.collectionOf(Simulation.corpus(1, 1));
        String counts = new String(Simulation.csv(new Simulation(2).trial("jump")), UTF_8)
                .replaceAll(" \\[(m/s\\^2|rad/s)]", " [counts]");
        api.post(collection + "/recordings?label=leap", counts).expect(201);
        assertThat(api.train(collection, Map.of())
                        .path("warnings")
                        .valueStream()
                        .map(JsonNode::asString))
                .hasSize(2)
                .anySatisfy(warning -> assertThat(warning)
                        .contains("\"leap\"", "1 of 1 trials", "does not know it", "units parameter"));
    }
}
