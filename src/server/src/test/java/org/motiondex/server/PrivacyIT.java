package org.motiondex.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.motiondex.formats.Read;
import org.motiondex.formats.Samples;
import org.motiondex.mining.Simulation;
import org.motiondex.server.privacy.NameSweep;
import org.motiondex.server.support.Api;
import org.motiondex.server.support.Eventually;
import org.motiondex.server.support.TestServer;
import org.motiondex.server.support.Zips;

/** Renames or erases, and then looks for the old name in every table, route and export. */
class PrivacyIT {
    private static final Pattern ROUTE = Pattern.compile("(?m)^  (/\\S+):\\R(?:    .*\\R)*?    get:");

    private final Api api = TestServer.api();

    private List<String> tablesWith(String name) {
        return TestServer.sql().sql("""
                SELECT format('SELECT %L FROM %I WHERE position(convert_to(?, ''UTF8'') IN %s) > 0 LIMIT 1',
                    table_name || '.' || column_name, table_name,
                    format(CASE data_type WHEN 'bytea' THEN '%I' ELSE 'convert_to(%I::text, ''UTF8'')' END, column_name))
                FROM information_schema.columns WHERE table_schema = 'public'""").query(String.class).list().stream()
                .flatMap(query -> TestServer.sql().sql(query).param(name).query(String.class).list().stream())
                .toList();
    }

    /** Each route of the API's description that can be read, for everything that the collection holds. */
    private List<String> routes(String collection) throws IOException {
        Map<String, List<String>> values = Map.of(
                "collection", List.of(Api.nameOf(collection)),
                "recording", api.get(collection + "/recordings").each("id"),
                "job", api.get(collection + "/jobs").each("id"),
                "model", api.get(collection + "/models").each("id"),
                "subject", List.of("p1"),
                "label", List.of("walk"));
        Stream<String> routes = ROUTE.matcher(Files.readString(TestServer.ROOT.resolve("openapi.yaml")))
                .results()
                .map(route -> route.group(1));
        for (Map.Entry<String, List<String>> variable : values.entrySet()) {
            routes = routes.flatMap(route -> variable.getValue().stream()
                    .map(value -> route.replace("{" + variable.getKey() + "}", value))
                    .distinct());
        }
        return routes.filter(route -> !route.contains("{")).toList();
    }

    private List<String> placesWith(String name, String collection) throws IOException {
        List<String> places = new ArrayList<>(tablesWith(name));
        for (String route : routes(collection)) {
            Api.Answer answer = api.outside("GET", "/api/v1" + route, null);
            if ((answer.headers() + answer.text() + Zips.members(answer.bytes())).contains(name)) {
                places.add(route.replaceAll("(c-)?[-0-9a-f]{36}", "ID"));
            }
        }
        return places;
    }

    private String resumed(String collection, String subject, String name, byte[] file) {
        Base64.Encoder base64 = Base64.getEncoder();
        String upload = api.tus(
                        "POST",
                        collection + "/uploads",
                        null,
                        "Upload-Length",
                        "" + file.length,
                        "Upload-Metadata",
                        "label d2Fsaw==,subject " + base64.encodeToString(subject.getBytes(UTF_8)) + ",name "
                                + base64.encodeToString(name.getBytes(UTF_8)))
                .header("Location")
                .substring("/api/v1".length());
        api.append(upload, 0, file).expect(204);
        return "/recordings/" + api.get(upload).ok().path("recordingId").asString();
    }

    @Test
    void noTraceOfANameIsLeftAfterARenameOrAnErasure() throws IOException {
        String collection = api.collection();
        List<String> own = new ArrayList<>();
        for (String subject : List.of("Renamee", "Erasee")) {
            Simulation person = new Simulation(own.size() + 1);
            own.add(resumed(collection, subject, subject + "_walk.csv", Simulation.csv(person.trial("walk"))));
            own.add(api.store(
                    collection,
                    Simulation.csv(person.trial("squat")),
                    "label=squat&subject=" + subject + "&name=" + subject + ".csv"));
        }
        api.train(collection, Map.of("method", "classic", "k", 4));
        api.succeeded("/jobs/"
                + api.post(
                                collection + "/evaluations",
                                Map.of("method", "node-tree", "testSubjects", List.of("Erasee")))
                        .expect(202)
                        .path("id")
                        .asString());
        String failed = "/jobs/"
                + api.post(collection + "/evaluations", Map.of("testSubjects", List.of("Renamee", "nobody")))
                        .expect(202)
                        .path("id")
                        .asString();
        Eventually.holds(() -> api.get(failed).ok().path("state").asString().equals("failed"));
        assertThat(placesWith("Erasee", collection))
                .contains(
                        "job.request",
                        "model.subjects",
                        "/collections/ID/export",
                        "/recordings/ID/raw",
                        "/recordings/ID/files");

        api.call("PATCH", own.get(0), Map.of("subject", "p1", "name", "p1-walk.csv"))
                .ok();
        api.call("PATCH", own.get(1), Map.of("subject", "p1", "name", "p1-squat.csv"))
                .ok();
        assertThat(api.delete(collection + "/subjects/Erasee").ok().path("models"))
                .hasSize(1);
        assertThat(placesWith("Renamee", collection)).isEmpty();
        assertThat(placesWith("Erasee", collection)).isEmpty();
        assertThat(api.get(own.get(0) + "/raw").header("Content-Disposition")).contains("p1-walk.csv");

        String copy = api.collection();
        api.succeeded("/jobs/"
                + api.post(copy + "/import", api.get(collection + "/export").bytes())
                        .ok()
                        .path("jobId")
                        .asString());
        for (String subject : List.of("p1", "Erasee")) {
            assertThat(api.delete(copy + "/subjects/" + subject).ok().path("models"))
                    .as(subject)
                    .hasSize(1);
        }
    }

    @Test
    void aFileNameKeepsOnlyTheWordsThatItIsReadBy() throws IOException {
        String collection = api.collection();
        String form = Stream.of("hip", "wrist")
                .map(node -> "--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"Joinee_" + node
                        + ".csv\"\r\n\r\n" + Samples.TABLE + "\r\n")
                .collect(Collectors.joining("", "", "--b--"));
        String recording = "/recordings/"
                + api.post(collection + "/recordings", form, "Content-Type", "multipart/form-data; boundary=b")
                        .expect(201)
                        .path("id")
                        .asString();
        api.call("PATCH", recording, Map.of("name", "visit 1")).ok();
        assertThat(placesWith("Joinee", collection)).isEmpty();
        assertThat(api.get(recording + "/files").text()).contains("anon_hip.csv", "anon_wrist.csv");

        String copy = api.collection();
        api.post(copy + "/import", api.get(collection + "/export").bytes()).ok();
        assertThat(api.get(copy + "/recordings").text()).contains("hip.acc.x", "wrist.acc.x");
        api.post(copy + "/recordings", form, "Content-Type", "multipart/form-data; boundary=b")
                .expect(200);
    }

    @Test
    void namesThatAnEarlierReleaseKeptAreSweptAway() throws IOException {
        String collection = api.collection();
        api.store(collection, Samples.TABLE, "subject=Sweepee&name=Sweepee.csv");
        int id = TestServer.sql()
                .sql(
                        "UPDATE recording SET subject = 'p1', name = NULL WHERE subject = 'Sweepee' RETURNING collection_id")
                .query(Integer.class)
                .single();
        assertThat(tablesWith("Sweepee")).contains("recording.parameters", "recording_file.parameters");
        TestServer.shared().part(NameSweep.class).sweep(id);
        assertThat(placesWith("Sweepee", collection)).isEmpty();
    }

    @Test
    void aRenamedFileWhoseNameGaveItsSensorIsImportedAsItWasRead() throws IOException {
        String collection = api.collection();
        String recording = api.store(
                collection,
                Read.table("time [ms],x,y,z", 60, i -> 20 * i + ",0." + i % 7 + ",0.1,0.2"),
                "name=Sensee_gyro.csv");
        api.call("PATCH", recording, Map.of("name", "visit 1")).ok();
        assertThat(placesWith("Sensee", collection)).isEmpty();

        String copy = api.collection();
        api.post(copy + "/import", api.get(collection + "/export").bytes()).ok();
        assertThat(api.get(copy + "/recordings").text()).contains("visit 1", "body.gyro.x");
    }
}
