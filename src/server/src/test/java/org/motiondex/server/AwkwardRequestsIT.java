package org.motiondex.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.motiondex.formats.Read;
import org.motiondex.formats.Samples;
import org.motiondex.mining.Simulation;
import org.motiondex.server.support.Api;
import org.motiondex.server.support.Eventually;
import org.motiondex.server.support.TestServer;
import tools.jackson.databind.JsonNode;

class AwkwardRequestsIT {
    private final Api api = TestServer.api();
    private final String collection = api.collection();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "+300000-01-01T00:00:00Z",
                "-300000-01-01T00:00:00",
                "+999999999-12-31",
                "0000-01-01",
                "9999-12-31T23:59:59-18:00"
            })
    void aYearBeyondTheCalendarIsRefused(String time) {
        String recording = api.store(collection, Samples.TABLE, "");
        assertThat(api.call("PATCH", recording, Map.of("startTime", time)).problem(400))
                .contains("ISO date");
        assertThat(api.post(collection + "/recordings?startTime=" + Api.encode(time), Samples.TABLE)
                        .problem(400))
                .contains("ISO date");
        for (String filter : List.of("recordedAfter", "recordedBefore")) {
            assertThat(api.get(collection + "/recordings?" + filter + "=" + Api.encode(time))
                            .problem(400))
                    .contains("ISO date");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"9999-12-31T23:59:59Z", "0001-01-01T00:00:00Z"})
    void theCalendarsFirstAndLastMomentsAreTaken(String time) {
        api.store(collection, Samples.TABLE, "subject=a&startTime=" + Api.encode(time));
        assertThat(api.get(collection + "/days").items()).isNotEmpty();
        api.get(collection + "/recordings?recordedAfter=" + Api.encode(time)).ok();
        api.get(collection + "/recordings?recordedBefore=" + Api.encode(time)).ok();
    }

    @Test
    void aRefusedTokenIsToldAsBearerTokensAre() {
        assertThat(api.as(null).get(collection).header("WWW-Authenticate")).isEqualTo("Bearer");
        assertThat(api.as("wrong").get(collection).header("WWW-Authenticate"))
                .isEqualTo("Bearer error=\"invalid_token\"");
        assertThat(api.as(api.token("read", collection)).delete(collection).header("WWW-Authenticate"))
                .isEqualTo("Bearer error=\"insufficient_scope\"");
    }

    @Test
    void aFormThatIsCutInThePartsHeaderStoresNothing() {
        String first = "--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"hip.csv\"\r\n\r\n"
                + Samples.TABLE + "\r\n";
        String header = "--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"wrist.csv\"\r\n\r\n";
        for (int length = 0; length < header.length(); length++) {
            Api.Answer answer = api.post(
                    collection + "/recordings",
                    first + header.substring(0, length),
                    "Content-Type",
                    "multipart/form-data; boundary=b");
            assertThat(answer.status()).isIn(400, 408);
            assertThat(answer.text()).contains("cut short");
        }
        assertThat(api.get(collection + "/recordings").items()).isEmpty();
    }

    @Test
    void aTextFieldThatIsTooLongIsRefusedAndNotCut() {
        String form = "--b\r\nContent-Disposition: form-data; name=\"columns\"\r\n\r\n" + "-,".repeat(40_000)
                + "\r\n--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"hip.csv\"\r\n\r\n"
                + Samples.TABLE + "\r\n--b--\r\n";
        assertThat(api.post(collection + "/recordings", form, "Content-Type", "multipart/form-data; boundary=b")
                        .expect(413)
                        .toString())
                .contains("over 64 KiB");
    }

    @Test
    void ofTwoCorrectionsAtOnceOneIsToldOfTheOther() throws SQLException {
        String recording = api.store(collection, Samples.TABLE, "");
        List<CompletableFuture<Integer>> statuses;
        try (Connection other = DriverManager.getConnection(TestServer.databaseUrl())) {
            other.setAutoCommit(false);
            other.createStatement()
                    .execute("SELECT FROM collection WHERE name = '" + Api.nameOf(collection) + "' FOR UPDATE");
            statuses = Stream.of("name", "subject")
                    .map(field -> CompletableFuture.supplyAsync(
                            () -> api.call("PATCH", recording, Map.of(field, "new"))
                                    .status(),
                            work -> new Thread(work).start()))
                    .toList();
            Eventually.holds(() -> TestServer.blockedStatements() >= 2);
        }
        assertThat(statuses.stream().map(CompletableFuture::join)).containsExactlyInAnyOrder(200, 409);
        JsonNode stored = api.get(recording).ok();
        assertThat(stored.path("name").isNull()).isEqualTo(statuses.get(0).join() == 409);
        assertThat(stored.path("subject").isNull()).isEqualTo(statuses.get(1).join() == 409);
    }

    @Test
    void aCursorSkipsAGapOfDays() {
        api.succeeded("/jobs/"
                + api.post(
                                collection + "/import",
                                api.get(TestServer.trained() + "/export").bytes())
                        .ok()
                        .path("jobId")
                        .asString());
        List<String> lines = new String(
                        Simulation.csv(new Simulation(1)
                                .session(List.of("squat", "jump"), 2, 50)
                                .signal()),
                        UTF_8)
                .lines()
                .toList();
        StringBuilder file = new StringBuilder(lines.get(0));
        for (int day : new int[] {0, 3, 6}) {
            lines.stream()
                    .skip(1)
                    .map(line -> line.split(",", 2))
                    .forEach(cells ->
                            file.append(Read.f("\n%.2f,%s", 86_400 * day + Double.parseDouble(cells[0]), cells[1])));
        }
        String recording = api.store(collection, file.toString(), "");
        for (String route : List.of(
                "/segments?limit=3",
                "/segments?rests=true",
                "/segments?start=1000",
                "/transcripts?start=0",
                "/transcripts?start=1000")) {
            Set<Integer> days = new TreeSet<>();
            for (String after = ""; after != null; ) {
                JsonNode page = api.get(recording + route + "&after=" + after).ok();
                assertThat(page.path("items")).as(route).isNotEmpty();
                page.path("items")
                        .forEach(item ->
                                days.add((int) Math.round(item.path("start").asDouble() / 86_400)));
                after = page.path("next").isNull() ? null : page.path("next").asString();
            }
            assertThat(days).as(route).isEqualTo(route.endsWith("1000") ? Set.of(3, 6) : Set.of(0, 3, 6));
        }
    }
}
