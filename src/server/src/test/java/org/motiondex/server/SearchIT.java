package org.motiondex.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.motiondex.mining.Simulation;
import org.motiondex.mining.math.Vectors;
import org.motiondex.mining.signal.Signal;
import org.motiondex.server.support.Api;
import org.motiondex.server.support.TestServer;
import tools.jackson.databind.JsonNode;

class SearchIT {
    private final Api api = TestServer.api();
    private final String trained = TestServer.trained();
    private final Simulation stranger = new Simulation(9);

    @Test
    void aStrangersMovementsAreNamedAndExplained() {
        for (String movement : Simulation.MOVEMENTS) {
            JsonNode answer = api.post(trained + "/classify", Simulation.csv(stranger.trial(movement)))
                    .ok();
            assertThat(answer.path("label").asString()).isEqualTo(movement);
            assertThat(answer.path("scores")).hasSize(6);
            assertThat(answer.at("/explanation/ngrams")).isNotEmpty();
        }
    }

    @Test
    void aQueryMayHaveAnotherRateUnitAndFewerChannels() {
        Signal inG = stranger.trial("squat", 20)
                .only(name -> name.startsWith("thigh.acc"))
                .map(c -> c.with(Vectors.scale(c.values().clone(), 1 / 9.80665f)));
        String rows = new String(Simulation.csv(inG), UTF_8).replaceFirst(".*\n", "");
        JsonNode answer = api.post(
                        trained + "/classify?columns=-,acc.x,acc.y,acc.z&units=acc:g&rate=20&node=thigh", rows)
                .ok();
        assertThat(answer.path("label").asString()).isEqualTo("squat");
        assertThat(answer.at("/explanation/channels").findValuesAsString("channel"))
                .isNotEmpty()
                .allMatch(name -> name.startsWith("thigh.acc"));
        assertThat(api.post(trained + "/classify?channels=ankle.*", Simulation.csv(inG))
                        .problem(422))
                .contains("shares no channel");
    }

    @Test
    void similarRecordingsShowTheSameMovementAndFiltersComeFirst() {
        byte[] query = Simulation.csv(stranger.trial("jump"));
        Api.Answer hits = api.post(trained + "/search/similar?scope=recordings&k=6&explain=true", query);
        assertThat(hits.each("label")).hasSize(6).containsOnly("jump");
        assertThat(hits.each("score").stream().map(Double::valueOf).toList())
                .isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(hits.items().get(0).at("/explanation/channels")).isNotEmpty();
        assertThat(api.post(trained + "/search/similar?scope=recordings&k=2&subject=p2&label=walk", query)
                        .items())
                .hasSize(2)
                .allMatch(hit -> hit.path("subject").asString().equals("p2")
                        && hit.path("label").asString().equals("walk"));
    }

    @Test
    void aQueryByIdLeavesOutItself() {
        String id = api.get(trained + "/recordings?label=wave").each("id").get(0);
        assertThat(api.post(trained + "/search/similar?scope=recordings&k=100", Map.of("recordingId", id))
                        .each("recordingId"))
                .hasSize(35)
                .doesNotContain(id);
    }

    @Test
    void templatesAreListedAndTheirMatchesArePaged() {
        assertThat(api.get(trained + "/templates").each("label")).isEqualTo(Simulation.MOVEMENTS);
        String matches = trained + "/templates/squat/matches?scope=recordings&limit=4&explain=true";
        Api.Answer first = api.get(matches);
        List<String> found = new ArrayList<>(first.each("recordingId"));
        found.addAll(api.get(matches + "&after=" + first.ok().path("next").asString())
                .each("recordingId"));
        assertThat(found)
                .containsExactlyInAnyOrderElementsOf(
                        api.get(trained + "/recordings?label=squat").each("id"));
        assertThat(api.get(trained + "/templates/fly/matches").problem(404)).contains("squat");
    }

    @Test
    void transcriptsHaveASymbolForEachStep() {
        JsonNode recording = api.get(trained + "/recordings").items().get(0);
        JsonNode transcript = api.get("/recordings/" + recording.path("id").asString()
                        + "/transcripts?channels=waist.acc.z&view=measured&scale=0.08")
                .items()
                .get(0);
        assertThat(transcript.path("symbols").asString()).matches("[a-l]+").hasSize((int)
                Math.ceil(recording.path("durationSeconds").asDouble() / 0.04 - 1e-6));
    }
}
