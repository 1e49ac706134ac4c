package org.motiondex.server.support;

import java.util.List;
import java.util.Map;
import org.apache.commons.io.function.Uncheck;
import org.motiondex.mining.Simulation;
import org.motiondex.server.client.SimulatedDays;

/**
 * A trained collection with two simulated days of the subject p9, which tests share.
 *
 * @param second the path of the second day's recording, in which the node lies on a table
 * @param sitToStands how many the simulation made on each day
 */
public record SimulatedSubject(String collection, String second, List<Integer> sitToStands) {
    private static SimulatedSubject shared;

    public static synchronized SimulatedSubject shared() {
        if (shared == null) {
            Api api = TestServer.api();
            String collection = api.collection();
            for (int person = 1; person <= 3; person++) {
                for (String movement : List.of("sit-to-stand", "stand-to-sit", "walk")) {
                    api.upload(
                            collection,
                            new Simulation(person).trial(movement).only(name -> name.startsWith("thigh")),
                            "subject=p" + person + "&label=" + movement);
                }
            }
            api.train(collection, Map.of());
            SimulatedDays simulation = Uncheck.get(() -> new SimulatedDays(TestServer.ROOT.resolve("sample-data")));
            List<SimulatedDays.Day> days = List.of(simulation.day(0, 0.5), simulation.day(1, 2.1));
            List<String> ids = days.stream()
                    .map(day -> api.post(collection + "/recordings?" + day.parameters(), day.csv())
                            .expect(201)
                            .path("id")
                            .asString())
                    .toList();
            shared = new SimulatedSubject(
                    collection,
                    "/recordings/" + ids.get(1),
                    days.stream().map(SimulatedDays.Day::sitToStands).toList());
        }
        return shared;
    }
}
