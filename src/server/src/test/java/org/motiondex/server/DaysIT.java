package org.motiondex.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.motiondex.mining.Simulation;
import org.motiondex.mining.signal.Signal;
import org.motiondex.server.support.Api;
import org.motiondex.server.support.SimulatedSubject;
import org.motiondex.server.support.TestServer;
import tools.jackson.databind.JsonNode;

/** A simulated subject's days, with their clock times and wear. */
class DaysIT {
    private final Api api = TestServer.api();
    private final SimulatedSubject subject = SimulatedSubject.shared();
    private final String matches = subject.collection() + "/templates/sit-to-stand/matches?subject=p9";

    @Test
    void aDayCountsWhatHappenedWhileTheNodeWasWorn() {
        List<JsonNode> days = api.get(subject.collection() + "/days?subject=p9").items();
        assertThat(days).extracting(day -> day.path("date").asString()).containsExactly("2024-03-29", "2024-03-30");
        assertThat(days.get(0).at("/labels/sit-to-stand/count").asInt())
                .isEqualTo(subject.sitToStands().get(0));
        // Laying the node on the table tilts it as standing up does.
        assertThat(days.get(1).at("/labels/sit-to-stand/count").asInt())
                .isBetween(subject.sitToStands().get(1), subject.sitToStands().get(1) + 1)
                .isEqualTo(api.get(matches + "&dateFrom=2024-03-30&worn=true")
                        .items()
                        .size());
        assertThat(days)
                .allMatch(day ->
                        day.path("steps").asInt() > 5 && day.path("enmoMg").asDouble() > 0);
        JsonNode table = api.get(subject.second() + "/gaps").items().get(0);
        double off = table.path("end").asDouble() - table.path("start").asDouble();
        assertThat(off).isCloseTo(70 * 60, within(120.0));
        assertThat(days.get(1).path("recordedSeconds").asDouble()
                        - days.get(1).path("wornSeconds").asDouble())
                .isCloseTo(off, within(0.02));
        assertThat(api.get(subject.second() + "/band?bins=100").each("kind")).contains("not-worn", "still");

        String hours = subject.collection() + "/days?subject=p9&by=hour&dateFrom=2024-03-30";
        assertThat(api.get(hours + "&after="
                                + api.get(hours + "&limit=2").ok().path("next").asString())
                        .each("startTime"))
                .containsExactly("2024-03-30T10:00:00+01:00");
        assertThat(api.get(subject.collection() + "/days", "Accept", "text/csv").text())
                .contains(",sit-to-stand count,sit-to-stand seconds,", "\np1,,,");
        assertThat(api.get(subject.collection() + "/days?subject=p1")
                        .ok()
                        .path("warnings")
                        .toString())
                .contains("no start time");
    }

    @Test
    void searchesAreFilteredByTheHitsOwnLocalTimeAndByWear() {
        List<String> all = api.get(matches).each("startTime");
        assertThat(api.get(matches + "&dateFrom=2024-03-30&timeFrom=09:00&timeTo=08:00")
                        .each("startTime"))
                .isNotEmpty()
                .isEqualTo(all.stream()
                        .filter(time -> time.compareTo("2024-03-30T09") > 0)
                        .toList());
        assertThat(api.get(subject.collection() + "/templates/walk/matches?dateTo=2024-03-29")
                        .ok()
                        .path("warnings")
                        .toString())
                .contains("no start time");
        assertThat(api.get(matches + "&timeFrom=soon").problem(400)).contains("timeFrom", "09:30");

        JsonNode table = api.get(subject.second() + "/gaps").items().get(0);
        Predicate<JsonNode> onTheTable =
                hit -> hit.path("start").asDouble() > table.path("start").asDouble()
                        && hit.path("end").asDouble() < table.path("end").asDouble();
        api.post(
                        subject.second() + "/labels",
                        List.of(Map.of(
                                "start",
                                table.path("start").asDouble() + 600,
                                "end",
                                table.path("start").asDouble() + 602,
                                "label",
                                "table")))
                .expect(201);
        assertThat(api.get(subject.collection() + "/annotations?label=table").items())
                .singleElement()
                .matches(onTheTable);
        assertThat(api.get(subject.collection() + "/annotations?label=table&worn=true")
                        .items())
                .isEmpty();
        String pattern = subject.collection() + "/search/pattern?label=table";
        Map<String, ?> anything = Map.of("conditions", List.of(Map.of("channel", "thigh.acc.x", "pattern", "?")));
        api.call(
                        "PUT",
                        subject.second() + "/labels",
                        List.of(Map.of(
                                "start",
                                table.path("start").asDouble(),
                                "end",
                                table.path("end").asDouble(),
                                "label",
                                "table")))
                .ok();
        assertThat(api.post(pattern, anything).items()).isNotEmpty();
        assertThat(api.post(pattern + "&worn=true", anything).items()).isEmpty();
    }

    @Test
    void clockTimesFollowAZoneThatIsSetLaterAndOverlapsCountOnce() {
        String collection = api.collection();
        Signal walk = new Simulation(3).session(List.of("walk", "walk"), 5, 50).signal();
        String recording = "/recordings/" + api.upload(collection, walk, "subject=p&startTime=2024-03-31T00:59:50Z");
        JsonNode alone = api.get(collection + "/days").ok();
        assertThat(alone.path("warnings").toString()).contains("midnight UTC");
        api.call("PATCH", recording, Map.of("zone", "Europe/Oslo")).ok();
        assertThat(api.post(recording + "/labels", List.of(Map.of("start", 9.5, "end", 11, "label", "x")))
                        .expect(201)
                        .at("/items/0")
                        .toString())
                .contains("2024-03-31T01:59:59.5+01:00", "2024-03-31T03:00:01+02:00");
        for (String route : List.of("/gait", "/segments")) {
            assertThat(api.get(recording + route).each("startTime"))
                    .extracting(time -> time.substring(11, 14))
                    .containsExactly("01:", "03:");
        }

        api.upload(collection, walk.only(name -> name.startsWith("thigh")), "subject=p&startTime=2024-03-31T01:59:50");
        TestServer.sql()
                .sql("DELETE FROM summary WHERE recording = (SELECT number FROM recording WHERE id = ?::uuid)")
                .param(recording.substring(12))
                .update();
        JsonNode both = api.get(collection + "/days").ok();
        for (String figure : List.of("/items/0/recordedSeconds", "/items/0/steps")) {
            assertThat(both.at(figure)).isEqualTo(alone.at(figure));
        }
    }
}
