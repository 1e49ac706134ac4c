package org.motiondex.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.motiondex.formats.Samples;
import org.motiondex.mining.Simulation;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.signal.Interval;
import org.motiondex.server.maintenance.Integrity;
import org.motiondex.server.support.Api;
import org.motiondex.server.support.TestDatabase;
import org.motiondex.server.support.TestServer;
import org.motiondex.server.support.Zips;

class TransferIT {
    private final Api api = TestServer.api();

    @Test
    void aFreshServerImportsAnExportWithNothingLost() throws IOException {
        String collection = api.collectionOf(Simulation.smallCorpus(1));
        String recording = "/recordings/"
                + api.post(
                                collection + "/recordings?columns=acc.x,acc.y,acc.z&units=acc:g&rate=50&name="
                                        + Api.encode("../gå.mat"),
                                Samples.matlab("d"))
                        .expect(201)
                        .path("id")
                        .asString();
        api.train(collection, Map.of());
        api.call("PATCH", recording, Map.of("subject", "=1+1", "startTime", "2024-05-17T09:30:00+02:00"))
                .ok();
        api.label(recording.substring(12), List.of(new Corpus.Trial(new Interval(0.2, 0.8), "@step")));
        byte[] export = api.get(collection + "/export").bytes();

        try (Server fresh = TestServer.start(TestDatabase.create())) {
            Api other = new Api(fresh.url(), TestServer.ADMIN_TOKEN);
            other.call("PUT", collection, null).expect(201);
            assertThat(other.post(collection + "/import", Arrays.copyOf(export, export.length - 30))
                            .problem(422))
                    .contains("damaged");
            other.succeeded("/jobs/"
                    + other.post(collection + "/import", export)
                            .ok()
                            .path("jobId")
                            .asString());
            for (String route : List.of(
                    collection + "/recordings",
                    collection + "/model/file",
                    recording + "/raw",
                    recording + "/samples",
                    recording + "/files",
                    collection + "/templates/squat/matches")) {
                assertThat(other.get(route).text())
                        .as(route)
                        .isEqualTo(api.get(route).text());
            }
            assertThat(other.get(recording + "/labels").each("label")).containsExactly("@step");
            assertThat(other.post(collection + "/import", export)
                            .ok()
                            .path("alreadyThere")
                            .asInt())
                    .isEqualTo(7);
            assertThat(fresh.part(Integrity.class).check(false, System.out::println))
                    .isEqualTo(new Integrity.Report(7, 0, 0));
        }
        Map<String, String> members = Zips.members(export);
        assertThat(members.keySet()).noneMatch(name -> name.contains("/../"));
        assertThat(members.get("recordings.csv") + members.get("labels.csv")).contains(",'=1+1,", ",'@step");
    }
}
