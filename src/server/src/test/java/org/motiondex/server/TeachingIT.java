package org.motiondex.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.motiondex.mining.Everyday;
import org.motiondex.mining.Simulation;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Signal;
import org.motiondex.server.support.Api;
import org.motiondex.server.support.TestServer;
import tools.jackson.databind.JsonNode;

/** Teaching by verdicts, in simulated everyday life. */
class TeachingIT {
    private final Api api = TestServer.api();
    private final String collection = api.collection();

    private static Interval interval(JsonNode item) {
        return new Interval(item.path("start").asDouble(), item.path("end").asDouble());
    }

    private static List<Map<String, Object>> verdict(Interval place, String label) {
        return List.of(Map.of("start", place.start(), "end", place.end(), "label", label));
    }

    @Test
    void oneExampleAndSomeVerdictsTellABendFromASquatInAStrangersTurnedRecording() {
        Map<String, Simulation.Session> sessions = new LinkedHashMap<>();
        for (int person = 1; person <= 3; person++) {
            Simulation.Session session = Everyday.of(person);
            sessions.put(api.upload(collection, session.signal(), "subject=p" + person), session);
        }
        String route = collection + "/templates/bend/proposals";
        assertThat(api.get(route).problem(409)).contains("model");
        api.train(collection, Map.of());
        assertThat(api.get(route).problem(404)).contains("no example", "labels");

        String first = sessions.keySet().iterator().next();
        Interval example = Everyday.places(sessions.get(first), "bend").get(0);
        api.post("/recordings/" + first + "/labels", verdict(example, "bend")).expect(201);
        List<Map.Entry<String, Interval>> judged = new ArrayList<>(List.of(Map.entry(first, example)));
        for (int round = 0; round < 3; round++) {
            Api.Answer proposals = api.get(route + "?limit=6");
            assertThat(Set.copyOf(proposals.each("subject"))).hasSizeGreaterThan(1);
            for (JsonNode hit : proposals.items()) {
                String id = hit.path("recordingId").asString();
                Interval place = interval(hit);
                assertThat(judged)
                        .noneMatch(
                                old -> old.getKey().equals(id) && old.getValue().overlap(place) > 1e-4);
                judged.add(Map.entry(id, place));
                boolean right = Everyday.places(sessions.get(id), "bend").stream()
                        .anyMatch(bend -> Everyday.agree(bend, place));
                api.post("/recordings/" + id + (right ? "/labels" : "/rejections"), verdict(place, "bend"))
                        .expect(201);
            }
        }
        assertThat(judged).hasSize(19);
        assertThat(api.get(route + "?subject=p2").each("subject")).containsOnly("p2");
        assertThat(api.get(route + "?limit=101").problem(400)).contains("limit");
        assertThat(api.get(collection + "/jobs").items()).hasSize(1);

        api.train(collection, Map.of());
        Simulation.Session stranger = Everyday.of(11);
        api.upload(collection, Simulation.turned(stranger.signal(), 0, 1), "subject=new");
        Api.Answer matches = api.get(collection + "/templates/bend/matches?subject=new&explain=true");
        assertThat(Everyday.fScore(
                        matches.items().stream().map(TeachingIT::interval).toList(), Everyday.places(stranger, "bend")))
                .isEqualTo(1);
        assertThat(matches.ok().at("/items/0/explanation/ngrams/0/span").isString())
                .isTrue();
        assertThat(api.get(collection + "/templates").ok().at("/items/0/anywhereNgrams"))
                .isNotEmpty();
    }

    @Test
    void shortTrialsAreProposedWhole() {
        Map<String, String> movements = new HashMap<>();
        for (Corpus.Recording trial : Simulation.corpus(3, 1).recordings()) {
            movements.put(
                    api.upload(collection, (Signal) trial.source(), "subject=" + trial.subject()),
                    trial.trials().get(0).label());
        }
        api.upload(collection, new Simulation(4).trial("jump"), "subject=p4&label=jump");
        api.train(collection, Map.of("channels", "waist"));
        assertThat(api.get(collection + "/templates/jump/proposals?limit=3").items())
                .hasSize(3)
                .allMatch(hit -> hit.path("start").asDouble() == 0)
                .filteredOn(
                        hit -> movements.get(hit.path("recordingId").asString()).equals("jump"))
                .hasSizeGreaterThan(1);
        api.train(collection, Map.of("method", "classic", "channels", "waist.acc.z"));
        assertThat(api.get(collection + "/templates/jump/proposals").problem(409))
                .contains("multiscale");
    }

    @Test
    void rejectionsAreKeptApartFromLabelsAndTravelInAnExport() {
        String recording = "/recordings/" + api.upload(collection, new Simulation(1).trial("walk"), "");
        String id = api.post(recording + "/rejections", verdict(new Interval(1, 2), "=run"))
                .expect(201)
                .at("/items/0/id")
                .asString();
        api.post(recording + "/rejections", verdict(new Interval(3, 4), "hop")).expect(201);
        assertThat(api.get(recording + "/labels").items()).isEmpty();
        assertThat(api.get(collection + "/labels").items()).isEmpty();
        api.delete(recording + "/labels/" + id).problem(404);
        assertThat(api.get(recording + "/rejections", "Accept", "text/csv").text())
                .contains(",'=run");
        assertThat(api.post(recording + "/rejections", verdict(new Interval(900, 901), "hop"))
                        .problem(422))
                .contains("900");
        api.delete(recording + "/rejections/" + id).expect(204);

        assertThat(api.call("PATCH", recording, Map.of("fullyLabelled", "yes")).problem(400))
                .contains("true or false");
        api.call("PATCH", recording, Map.of("fullyLabelled", true, "nodes", Map.of("thigh", "leg")))
                .ok();
        api.call("PATCH", recording, Map.of("subject", "p1")).ok();
        String copy = api.collection();
        api.post(copy + "/import", api.get(collection + "/export").bytes()).ok();
        JsonNode imported = api.get(copy + "/recordings").items().get(0);
        assertThat(imported.path("fullyLabelled").asBoolean()).isTrue();
        assertThat(imported.path("channels").toString()).contains("leg.acc.x").doesNotContain("thigh");
        assertThat(api.get("/recordings/" + imported.path("id").asString() + "/rejections")
                        .each("label"))
                .containsExactly("hop");
    }
}
