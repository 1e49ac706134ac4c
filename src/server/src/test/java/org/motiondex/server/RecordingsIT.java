package org.motiondex.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.motiondex.server.support.Api;
import org.motiondex.server.support.TestServer;
import tools.jackson.databind.JsonNode;

class RecordingsIT {
    private static final String TABLE = """
            time [s],waist.acc.x [g],waist.acc.y [g],waist.acc.z [g],waist.gyro.x [deg/s]
            0,1,0,0.5,180
            0.02,2,0,0.5,
            0.04,3,0,0.5,90
            0.06,4,0,0.5,0
            0.08,5,0,0.5,0
            """;

    private final Api api = TestServer.api();
    private final String collection = api.collection();

    private String upload(String parameters) {
        return "/recordings/"
                + api.post(collection + "/recordings?" + parameters, TABLE)
                        .expect(201)
                        .path("id")
                        .asString();
    }

    @Test
    void anUploadKeepsItsBytesAndGivesSamplesInStandardUnits() {
        String recording = upload("subject=p1&label=walk&name=a.csv");
        JsonNode read = api.get(recording).ok();
        assertThat(read.path("durationSeconds").asDouble()).isEqualTo(0.1);
        assertThat(read.path("label").asString()).isEqualTo("walk");
        assertThat(read.at("/channels/0").toString())
                .isEqualTo("{\"name\":\"waist.acc.x\",\"unit\":\"m/s^2\",\"rateHz\":50.0}");
        assertThat(api.get(recording + "/raw").text()).isEqualTo(TABLE);
        assertThat(api.get(recording + "/files").each("bytes")).containsExactly(Integer.toString(TABLE.length()));
        JsonNode channels = api.get(recording + "/samples?start=0&end=0.05&channels=*.x")
                .ok()
                .path("channels");
        assertThat(channels.at("/0/time").toString()).isEqualTo("[0.0,0.02,0.04]");
        assertThat(channels.at("/0/values/1").asDouble()).isCloseTo(19.6133, within(1e-4));
        assertThat(channels.at("/1/values").toString()).isEqualTo("[3.1415927,null,1.5707964]");
        JsonNode summary = api.get(recording + "/samples?end=99&channels=waist.acc.x&maxPoints=2")
                .ok()
                .at("/channels/0");
        assertThat(summary.path("values").toString()).isEqualTo("[9.80665,49.03325]");
    }

    @Test
    void theSameBytesAndParametersAreOneRecording() {
        String recording = upload("subject=p1");
        assertThat(recording)
                .endsWith(api.post(collection + "/recordings?subject=p1", TABLE)
                        .ok()
                        .path("id")
                        .asString());
        assertThat(upload("subject=p2")).isNotEqualTo(recording);
        api.call("PUT", collection, null).ok();
    }

    @Test
    void aFileIsReadWhateverItsContentType() {
        api.post(collection + "/recordings?name=form", TABLE, "Content-Type", "application/x-www-form-urlencoded")
                .expect(201);
        api.post(collection + "/recordings?name=json", TABLE, "Content-Type", "application/json")
                .expect(201);
        String form = "--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"gå.csv\"\r\n\r\n" + TABLE
                + "\r\n--b\r\nContent-Disposition: form-data; name=\"subject\"\r\n\r\nÅse\r\n--b--\r\n";
        JsonNode multipart = api.post(
                        collection + "/recordings", form, "Content-Type", "multipart/form-data; boundary=b")
                .expect(201);
        assertThat(List.of(
                        multipart.path("name").asString(),
                        multipart.path("subject").asString()))
                .containsExactly("gå.csv", "Åse");
        assertThat(api.get(collection + "/recordings").each("id"))
                .hasSize(3)
                .allSatisfy(id ->
                        assertThat(api.get("/recordings/" + id + "/raw").text()).isEqualTo(TABLE));
    }

    @Test
    void anUnreadableFileStoresNothing() {
        assertThat(api.post(collection + "/recordings", TABLE.replace("0.04,3,0", "0.04,3,oops"))
                        .problem(422))
                .contains("line 4", "column 3", "\"oops\" is not a number");
        assertThat(api.post(collection + "/recordings?columns=acc.x,acc.y,acc.z", "1,2,3\n4,5,6\n")
                        .problem(422))
                .contains("rate parameter");
        assertThat(api.get(collection + "/recordings").items()).isEmpty();
    }

    @Test
    void labelsAndDetailsCanBeCorrected() {
        String recording = upload("subject=p1&label=walk");
        String label = recording + "/labels/"
                + api.post(recording + "/labels", "[{\"start\": 0.02, \"end\": 9, \"label\": \"step\"}]")
                        .expect(201)
                        .at("/items/0/id")
                        .asString();
        assertThat(api.call("PATCH", label, Map.of("label", "hop"))
                        .ok()
                        .path("end")
                        .asDouble())
                .isEqualTo(0.1);
        JsonNode corrected = api.call(
                        "PATCH",
                        recording,
                        Map.of("subject", "p2", "label", "run", "startTime", "2024-05-17T09:30:00+02:00"))
                .ok();
        assertThat(corrected.path("startTime").asString()).isEqualTo("2024-05-17T09:30:00+02:00");
        assertThat(api.get(recording + "/labels").each("label")).containsExactly("run", "hop");
        assertThat(api.get(
                                collection
                                        + "/recordings?subject=p2&label=hop&recordedAfter=2024-05-17&recordedBefore=2024-05-17T07:31:00Z")
                        .items())
                .hasSize(1);
        assertThat(api.get(collection + "/recordings?recordedAfter=2024-05-18").items())
                .isEmpty();
        api.get(label).ok();
        api.delete(label).expect(204);
        api.get(label).problem(404);
        api.call("PUT", recording + "/labels", List.of()).ok();
        assertThat(api.get(recording + "/labels").items()).isEmpty();
    }

    @Test
    void badRequestsNameTheirCause() {
        String recording = upload("");
        assertThat(api.post(recording + "/labels", "[{\"start\": 2, \"end\": 3, \"label\": \"x\"}]")
                        .problem(422))
                .contains("ends at 0.1");
        assertThat(api.post(recording + "/labels", "[{\"start\": 0, \"stop\": 3}]")
                        .problem(400))
                .contains("stop");
        assertThat(api.post(collection + "/recordings?subject=a%00b", TABLE).problem(400))
                .contains("NUL");
        assertThat(api.get(recording + "/samples?start=soon").problem(400)).contains("start");
        assertThat(api.get(recording + "/samples?channels=ankle.*").problem(422))
                .contains("waist.acc.x");
        assertThat(api.get(collection + "/recordings?after=x").problem(400)).contains("cursor");
        assertThat(api.get("/collections/absent").problem(404)).contains("PUT /api/v1/collections/absent");
    }

    @Test
    void listsArePagedAndAsCsvKeepFormulasText() {
        upload("subject=" + Api.encode("=1+1") + "&name=" + Api.encode("../a\"; DROP TABLE recording; --"));
        upload("subject=b");
        JsonNode first = api.get(collection + "/recordings?limit=1").ok();
        Api.Answer second = api.get(
                collection + "/recordings?limit=1&after=" + first.path("next").asString());
        assertThat(second.each("subject")).containsExactly("b");
        assertThat(second.ok().path("next").isNull()).isTrue();
        Api.Answer csv = api.get(collection + "/recordings?limit=1", "Accept", "text/csv");
        assertThat(csv.text()).startsWith("id,collection,name,subject,").contains(",'=1+1,");
        assertThat(csv.header("Next-Cursor")).isEqualTo(first.path("next").asString());
        assertThat(api.get("/recordings/" + first.at("/items/0/id").asString() + "/raw")
                        .header("Content-Disposition"))
                .doesNotContain("../");
    }

    @Test
    void deletingLeavesNothingBehind() {
        String recording = upload("label=walk");
        int number = TestServer.sql()
                .sql("SELECT max(number) FROM recording")
                .query(Integer.class)
                .single();
        assertThat(api.get(collection).ok().path("recordings").asInt()).isEqualTo(1);
        api.delete(collection).expect(204);
        api.get(recording).problem(404);
        for (String table : List.of("file_part", "sample_chunk", "label")) {
            assertThat(TestServer.sql()
                            .sql("SELECT count(*) FROM " + table + " WHERE recording = ?")
                            .param(number)
                            .query(Integer.class)
                            .single())
                    .isZero();
        }
    }
}
