package org.motiondex.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.commons.collections4.ListUtils;
import org.junit.jupiter.api.Test;
import org.motiondex.formats.DeviceSamples;
import org.motiondex.formats.Read;
import org.motiondex.formats.Samples;
import org.motiondex.server.support.Api;
import org.motiondex.server.support.TestServer;
import tools.jackson.databind.JsonNode;

class DeviceFilesIT {
    private final Api api = TestServer.api();
    private final String collection = api.collection();

    @Test
    void aDryRunShowsTheReadingAndStoresNothing() {
        JsonNode read = api.post(collection + "/recordings/dry-run", Samples.edf("walk", 0, 1, 5))
                .ok();
        assertThat(read.path("format").asString()).isEqualTo("edf");
        assertThat(read.at("/labels/0/label").asString()).isEqualTo("walk");
        assertThat(read.at("/quality/channels/0/gapSeconds").asDouble()).isEqualTo(3);
        assertThat(api.get(collection + "/recordings").items()).isEmpty();
    }

    @Test
    void samplesAsCsvReadBackTheSame() {
        String first = "/recordings/"
                + api.post(collection + "/recordings", Samples.edf("walk", 0, 1, 5))
                        .expect(201)
                        .path("id")
                        .asString();
        String second = "/recordings/"
                + api.post(
                                collection + "/recordings",
                                api.get(first + "/samples", "Accept", "text/csv")
                                        .bytes())
                        .expect(201)
                        .path("id")
                        .asString();
        assertThat(api.get(second + "/samples").ok())
                .isEqualTo(api.get(first + "/samples").ok());
        assertThat(api.get(first + "/samples?start=1&end=1.05&channels=*.x", "Accept", "text/csv")
                        .text())
                .isEqualTo("time [s],body.acc.x [m/s^2]\n1,4.903325\n1.04,4.903325\n");
    }

    @Test
    void aSummaryKeepsEveryPeakAndGapAtEachZoom() {
        String samples = "/recordings/"
                + api.post(
                                collection + "/recordings",
                                Read.table(
                                        "time [ms],a.emg",
                                        300_000,
                                        i -> i / 50_000 == 2 ? null : i + "," + (i == 222_222 ? 99 : i % 2)))
                        .expect(201)
                        .path("id")
                        .asString()
                + "/samples?";
        for (String zoom : List.of("maxPoints=40", "maxPoints=1000", "maxPoints=100&start=222&end=223")) {
            JsonNode series = api.get(samples + zoom).ok().at("/channels/0");
            List<Integer> values = series.path("values")
                    .valueStream()
                    .map(value -> value.asInt(-1))
                    .toList();
            assertThat(values).containsOnlyOnce(99);
            assertThat(series.path("time").get(values.indexOf(99)).asDouble())
                    .isCloseTo(
                            222.222,
                            within(2 * series.at("/time/2").asDouble()
                                    - 2 * series.at("/time/0").asDouble()));
            assertThat(series.path("values").valueStream().anyMatch(JsonNode::isNull))
                    .isEqualTo(!zoom.contains("start"));
        }
    }

    @Test
    void aDamagedFileNeverGivesAServerError() {
        Random random = new Random(2);
        for (byte[] file : ListUtils.union(Samples.all(), DeviceSamples.all())) {
            for (int round = 0; round < 10; round++) {
                assertThat(api.post(collection + "/recordings", Samples.damaged(file, random))
                                .status())
                        .isIn(200, 201, 413, 422);
            }
        }
    }

    @Test
    void textsThatDifferOnlyInTheirNormalFormAreOne() {
        for (String form : List.of("Zo%C3%AB", "Zoe%CC%88")) {
            api.post(collection + "/recordings?subject=" + form + "&label=" + form + "&node=" + form, Samples.TABLE)
                    .expect(201);
        }
        assertThat(api.get(collection + "/recordings?subject=Zoe%CC%88&label=Zo%C3%AB")
                        .items())
                .hasSize(2)
                .allSatisfy(recording -> {
                    assertThat(recording.path("subject").asString()).isEqualTo("Zo\u00eb");
                    assertThat(recording.at("/channels/0/name").asString()).isEqualTo("zo\u00eb.acc.x");
                });
    }

    @Test
    void countsAreScaledAndAChannelTooSlowForMovementIsNotIndexed() {
        String counts = Read.table("x,y,z", 2000, i -> 159 + i % 9 + ",111,191");
        String upload = collection + "/recordings?units=acc:1/64g&offsets=acc:127&rate=";
        String id = api.post(upload + 50, counts).expect(201).path("id").asString();
        assertThat(api.get("/recordings/" + id + "/samples?end=1")
                        .ok()
                        .at("/channels/0/values/0")
                        .asDouble())
                .isCloseTo(0.5 * Read.G, within(1e-3));
        api.train(collection, Map.of("k", 3));
        JsonNode slow = api.post(upload + "0.001", counts).expect(201);
        assertThat(slow.path("warnings").toString()).contains("not searchable", "under 0.4 Hz");
        assertThat(TestServer.sql()
                        .sql(
                                "SELECT count(*) FROM index_part p JOIN index_entry e ON e.id = p.entry JOIN recording r ON r.number = e.recording WHERE r.id = ?::uuid")
                        .param(slow.path("id").asString())
                        .query(Long.class)
                        .single())
                .isOne();
    }
}
