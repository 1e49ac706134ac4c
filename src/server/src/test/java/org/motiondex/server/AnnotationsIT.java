package org.motiondex.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.motiondex.formats.Read;
import org.motiondex.mining.Simulation;
import org.motiondex.server.support.Api;
import org.motiondex.server.support.TestServer;
import tools.jackson.databind.JsonNode;

/** Labels as files, and changes to many of them at once. */
class AnnotationsIT {
    private static final List<Map<String, Object>> AWKWARD = List.of(
            label(0.123456, 1.5, "=1+1"),
            label(1, 2, "'=gå, \"fort\";"),
            label(1.25, 1.2504, ".."),
            label(2, 3, "<b>&"));

    private final Api api = TestServer.api();
    private final String collection = api.collection();

    private static Map<String, Object> label(double start, double end, String label) {
        return Map.of("start", start, "end", end, "label", label);
    }

    private String recording(String parameters) {
        return "/recordings/" + api.upload(collection, new Simulation(1).trial("walk"), parameters);
    }

    private List<Map<String, Object>> listed(String route) {
        return api.get(route).items().stream()
                .map(item -> label(
                        item.path("start").asDouble(),
                        item.path("end").asDouble(),
                        item.path("label").asString()))
                .toList();
    }

    private static Map<String, byte[]> unzipped(byte[] bytes) throws IOException {
        Map<String, byte[]> files = new LinkedHashMap<>();
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes), UTF_8)) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                files.put(entry.getName(), zip.readAllBytes());
            }
        }
        return files;
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "elan", "label-studio"})
    void anExportIsReadBackWithoutLossAndIsNoRecording(String format) {
        String first = recording("name=a.csv");
        String second = recording("name=b.csv");
        api.post(
                        second + "/annotations",
                        api.get(first + "/annotations?format=" + format).bytes())
                .expect(201);
        api.post(first + "/labels", AWKWARD).expect(201);
        byte[] file = api.get(first + "/annotations?format=" + format).bytes();
        for (int again = 0; again < 2; again++) {
            assertThat(api.post(second + "/annotations", file).expect(201).has("warnings"))
                    .isFalse();
            assertThat(listed(second + "/labels")).isEqualTo(AWKWARD);
        }
        assertThat(api.post(collection + "/recordings", file).problem(422)).contains("/annotations");
    }

    @Test
    void clockTimesUseTheRecordingsStartAndABadFileStoresNothing() {
        String recording = recording("startTime=2024-05-17T09:30:00Z");
        String diary = "start,end,label\n2024-05-17 11:30:01,2024-05-17 11:30:02,walk\n";
        assertThat(api.post(recording + "/annotations", diary).problem(422)).contains("outside", "zone");
        assertThat(api.post(recording + "/annotations?zone=Europe/Oslo", diary + "x,y,z")
                        .problem(422))
                .contains("line 3");
        api.as(api.token("upload-only", null))
                .post(recording + "/annotations?zone=Europe/Oslo", diary)
                .problem(403);
        assertThat(listed(recording + "/labels")).isEmpty();
        api.post(recording + "/annotations?zone=Europe/Oslo&offset=0.5", diary).expect(201);
        assertThat(listed(recording + "/labels")).containsExactly(label(1.5, 2.5, "walk"));
        assertThat(api.post(recording + "/annotations?zone=Europe/Oslo&offset=0.6", diary)
                        .expect(201)
                        .path("warnings")
                        .toString())
                .contains("lie on stored ones");
    }

    @Test
    void anEditOfWhatSomeoneElseHasChangedIsRefusedWhole() {
        String labels = recording("") + "/labels";
        String id = api.post(labels, List.of(label(1, 2, "walk")))
                .expect(201)
                .at("/items/0/id")
                .asString();
        Function<Double, Map<String, Object>> move =
                end -> Map.of("remove", List.of(label(1, 2, "walk")), "add", List.of(label(1, end, "walk")));
        assertThat(api.call("PATCH", labels, move.apply(3.0)).each("id")).containsExactly(id);
        assertThat(api.call("PATCH", labels, move.apply(2.5)).problem(409)).contains("Someone else");
        assertThat(listed(labels)).containsExactly(label(1, 3, "walk"));
    }

    @Test
    void aLabelIsMergedInItsCollectionAlone() {
        String recording = recording("");
        String other = "/recordings/" + api.upload(api.collection(), new Simulation(1).trial("walk"), "label=Walk");
        api.post(recording + "/labels", List.of(label(0, 1, "Walk"), label(0, 1, "walk"), label(2, 3, "Walk")))
                .expect(201);
        api.post(recording + "/rejections", List.of(label(1, 2, "Walk"))).expect(201);
        Map<String, String> merge = Map.of("from", "Walk", "to", "walk");
        assertThat(api.post(collection + "/labels/rename", merge).ok()).hasToString("{\"labels\":2,\"rejections\":1}");
        assertThat(api.get(recording).ok().path("labelCounts")).hasToString("{\"walk\":2}");
        assertThat(api.get(collection + "/labels").each("rejections")).containsExactly("1");
        assertThat(api.get(other + "/labels").each("label")).containsExactly("Walk");
        api.post(collection + "/labels/rename", merge).problem(404);
    }

    @Test
    void recordingsAreSortedWithNumbersInTheirOrderAndKeepTheirVideosOffset() {
        Stream.of("subject=p10", "", "subject=P2", "subject=p1").forEach(this::recording);
        Api.Answer first = api.get(collection + "/recordings?sort=-subject&limit=2");
        assertThat(first.each("subject")).containsExactly("p10", "P2");
        assertThat(api.get(collection + "/recordings?sort=-subject&limit=2&after="
                                + first.ok().path("next").asString())
                        .each("subject"))
                .containsExactly("p1", null);
        assertThat(api.get(collection + "/recordings?sort=id;").problem(400)).contains("startTime");

        String recording = "/recordings/" + first.each("id").get(0);
        api.call("PATCH", recording, Map.of("videoOffsetSeconds", -1.25)).ok();
        api.call("PATCH", recording, Map.of("name", "x")).ok();
        String copy = api.collection();
        byte[] export = api.get(collection + "/export").bytes();
        assertThat(api.post(copy + "/recordings", export).problem(422)).contains("/import");
        api.post(copy + "/import", export).ok();
        assertThat(api.get(copy + "/recordings").each("videoOffsetSeconds")).containsExactly("-1.25", null, null, null);
    }

    @Test
    void aCollectionsLabelsComeAsOneTableAndTheirSamplesAsAZip() throws IOException {
        String first = recording("name=walk.csv&subject=../p1");
        api.post(first + "/labels", AWKWARD).expect(201);
        api.post(recording("name=other.csv") + "/labels", List.of(label(1, 2, "Walk"), label(1, 2, "walk")))
                .expect(201);
        assertThat(listed(collection + "/annotations?label=walk")).containsExactly(label(1, 2, "walk"));
        String table = api.get(collection + "/annotations.csv").text();
        assertThat(table.lines()).hasSize(7).anyMatch(line -> line.endsWith(",walk.csv,../p1,0.123456,1.5,'=1+1,,,"));
        api.call("PUT", first + "/labels", List.of()).ok();
        api.post(first + "/annotations", table).expect(201);
        assertThat(listed(first + "/labels")).isEqualTo(AWKWARD);

        Map<String, byte[]> files =
                unzipped(api.get(collection + "/annotations.zip").bytes());
        assertThat(files.keySet())
                .hasSize(7)
                .noneMatch(name -> name.contains(".."))
                .contains("_1_1/_p1_walk_0.12-1.50.csv", "Walk/other_1.00-2.00.csv", "walk_2/other_1.00-2.00.csv");
        assertThat(new String(files.get("index.csv"), UTF_8)).contains("walk_2/other_1.00-2.00.csv,");
        assertThat(Read.of(files.get("Walk/other_1.00-2.00.csv"), "").values("thigh.acc.x"))
                .hasSize(50);
    }

    @Test
    void matchesHaveATotalAndVerdictsAndAnyName() throws IOException {
        String trained = TestServer.trained();
        String route = trained + "/templates/-/matches?name=walk";
        List<JsonNode> all = api.get(route).items();
        assertThat(all)
                .isNotEmpty()
                .allMatch(hit -> hit.path("verdict").asString("").equals("accepted"));
        assertThat(api.get(route + "&limit=1&total=true").ok().path("total").asInt())
                .isEqualTo(all.size());
        assertThat(api.get(route + "&recordingId="
                                + all.get(1).path("recordingId").asString())
                        .items())
                .containsExactly(all.get(1));
        assertThat(api.get(trained + "/annotations.csv?template=walk").text().lines())
                .hasSize(all.size() + 1);
        assertThat(unzipped(api.get(trained + "/annotations.zip?template=walk").bytes()))
                .hasSize(all.size() + 1);
    }
}
