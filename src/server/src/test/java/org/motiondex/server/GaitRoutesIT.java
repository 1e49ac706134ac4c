package org.motiondex.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.motiondex.mining.Simulation;
import org.motiondex.server.support.Api;
import org.motiondex.server.support.TestServer;
import tools.jackson.databind.JsonNode;

class GaitRoutesIT {
    private final Api api = TestServer.api();

    @Test
    void boutsAreFoundByRhythmOrTemplateAndSummedByDay() {
        String collection = api.collectionOf(Simulation.corpus(2, 1));
        api.train(collection, Map.of("channels", "thigh"));
        Simulation.Session session = new Simulation(3).session(List.of("walk", "squat", "walk"), 4, 50);
        String gait = "/recordings/"
                + api.upload(collection, session.signal(), "subject=p3&startTime=2024-05-17T23:59:50") + "/gait";
        List<JsonNode> bouts = api.get(gait).items();
        assertThat(bouts)
                .hasSize(2)
                .allMatch(bout -> bout.path("node").asString().equals("waist"));
        for (String way : List.of("?template=walk", "?node=thigh", "?start=15")) {
            assertThat(api.get(gait + way).each("cadence"))
                    .hasSize(way.contains("start") ? 1 : 2)
                    .allSatisfy(cadence -> assertThat(Double.valueOf(cadence))
                            .isCloseTo(bouts.get(0).path("cadence").asDouble(), withinPercentage(3)));
        }
        assertThat(api.get(gait + "?node=ankle").problem(422)).contains("accelerometer");
        assertThat(api.get(collection + "/subjects/p3/gait", "Accept", "text/csv")
                        .text()
                        .lines()
                        .map(line -> line.split(",")[0]))
                .containsExactly("date", "2024-05-17", "2024-05-18");
    }
}
