package org.motiondex.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.motiondex.formats.Samples;
import org.motiondex.mining.Simulation;
import org.motiondex.server.service.Sha256;
import org.motiondex.server.support.Api;
import org.motiondex.server.support.Eventually;
import org.motiondex.server.support.TestServer;
import org.motiondex.server.support.Zips;
import tools.jackson.databind.JsonNode;

class RestoringImportIT {
    private final Api api = TestServer.api();
    private final String collection = api.collection();

    private static Map<String, Object> label(double start, double end, String name) {
        return Map.of("start", start, "end", end, "label", name);
    }

    private byte[] export() {
        return api.get(collection + "/export").bytes();
    }

    private List<String> differences(String into, byte[] export) {
        return api.post(into + "/import", export)
                .ok()
                .path("differences")
                .valueStream()
                .map(each -> each.path("outcome").asString() + ": "
                        + each.path("message").asString())
                .toList();
    }

    private static void damage(String recording) {
        TestServer.sql()
                .sql(
                        "UPDATE file_part SET data = set_byte(data, 40, get_byte(data, 40) # 1) WHERE recording = (SELECT number FROM recording WHERE id = ?::uuid)")
                .param(recording.replace("/recordings/", ""))
                .update();
    }

    @Test
    void whatIsMissingComesBackAndWhatIsNewerStays() {
        String recording = api.store(collection, Samples.TABLE, "subject=a");
        String deleted = api.store(collection, Samples.TABLE, "subject=b");
        List<String> ids = api.post(
                        recording + "/labels",
                        List.of(label(0, 0.2, "lost"), label(0.3, 0.5, "moved"), label(0.6, 0.8, "doubted")))
                .expect(201)
                .path("items")
                .findValuesAsString("id");
        api.post(recording + "/rejections", List.of(label(0.3, 0.5, "lost"))).expect(201);
        byte[] export = export();
        assertThat(differences(collection, export)).isEmpty();

        api.delete(deleted).expect(204);
        api.delete(recording + "/labels/" + ids.get(0)).expect(204);
        api.call("PATCH", recording + "/labels/" + ids.get(1), Map.of("end", 0.55))
                .ok();
        api.delete(recording + "/labels/" + ids.get(2)).expect(204);
        api.call("PUT", recording + "/rejections", List.of(label(0.6, 0.8, "doubted")))
                .ok();
        api.post(recording + "/labels", List.of(label(1, 1.1, "new"))).expect(201);
        api.call("PATCH", recording, Map.of("subject", "c")).ok();

        assertThat(differences(collection, export))
                .containsExactlyInAnyOrder(
                        "kept: The export has another value of subject. The stored one was kept.",
                        "restored: The label \"lost\" from 0.0 to 0.2 s was restored.",
                        "kept: The label \"moved\" from 0.3 to 0.55 s was kept in place of the export's label \"moved\" from 0.3 to 0.5 s.",
                        "kept: The rejection \"doubted\" from 0.6 to 0.8 s was kept in place of the export's label \"doubted\" from 0.6 to 0.8 s.",
                        "restored: The rejection \"lost\" from 0.3 to 0.5 s was restored.",
                        "kept: The label \"new\" from 1.0 to 1.1 s is not in the export, and was kept.",
                        "restored: The recording was missing, and was stored.");
        assertThat(api.get(recording + "/labels").each("end")).containsExactly("0.2", "0.55", "1.1");
        assertThat(api.get(recording + "/labels").each("id")).startsWith(ids.get(0), ids.get(1));
        assertThat(api.get(recording + "/rejections").each("label")).containsExactly("lost", "doubted");
        assertThat(api.get(collection + "/recordings").each("subject")).containsExactly("c", "b");
    }

    @Test
    void aNewerExportWinsOverAnOlderOneInEitherOrder() {
        String recording = api.store(collection, Samples.TABLE, "subject=a&label=walk");
        byte[] older = export();
        api.call("PATCH", recording, Map.of("subject", "b", "label", "run")).ok();
        for (List<byte[]> exports : List.of(List.of(older, export()), List.of(export(), older))) {
            String copy = api.collection();
            differences(copy, exports.get(0));
            assertThat(differences(copy, exports.get(1))).hasSize(2);
            assertThat(api.get(copy + "/recordings").each("subject")).containsExactly("b");
            assertThat(api.get(copy + "/annotations").each("label")).containsExactly("run");
        }
    }

    @Test
    void aDamagedFileStopsNoExportAndIsMendedByAnImportOrAnUpload() throws IOException {
        String recording = api.store(collection, Samples.TABLE, "label=walk");
        api.store(collection, Samples.TABLE, "label=run");
        byte[] sound = export();
        damage(recording);
        byte[] lacking = export();
        assertThat(Zips.members(lacking).get("DAMAGED.txt")).contains(recording.replace("/recordings/", ""));
        String copy = api.collection();
        assertThat(differences(copy, lacking)).singleElement().asString().startsWith("lost: A file was damaged");
        assertThat(api.get(copy + "/recordings").each("label")).containsExactly("run");

        assertThat(differences(collection, sound))
                .containsExactly("restored: A damaged file was replaced by the export's.");
        assertThat(api.get(recording + "/raw").text()).isEqualTo(Samples.TABLE);

        damage(recording);
        assertThat(api.post(
                                collection + "/recordings/lookup?label=walk",
                                Map.of("sha256", List.of(HexFormat.of().formatHex(Sha256.of(Samples.TABLE)))))
                        .ok()
                        .path("damaged")
                        .asBoolean())
                .isTrue();
        api.post(collection + "/recordings?label=walk", Samples.TABLE).ok();
        assertThat(api.get(recording + "/raw").text()).isEqualTo(Samples.TABLE);
        assertThat(Zips.members(export())).doesNotContainKey("DAMAGED.txt");
    }

    @Test
    void theActiveModelStaysUnlessAskedAndNoneIsAddedTwice() {
        api.upload(collection, new Simulation(1).trial("walk"), "label=walk");
        api.upload(collection, new Simulation(1).trial("squat"), "label=squat");
        String exported = api.train(collection, Map.of("method", "node-tree"))
                .path("modelId")
                .asString();
        byte[] export = export();
        assertThat(api.post(collection + "/import", export).ok().path("jobId").isNull())
                .isTrue();

        api.train(collection, Map.of("method", "neuro-fuzzy"));
        assertThat(differences(collection, export)).singleElement().asString().contains("kept", "model=replace");
        assertThat(api.get(collection + "/model").ok().path("method").asString())
                .isEqualTo("neuro-fuzzy");

        api.succeeded("/jobs/"
                + api.post(collection + "/import?model=replace", export)
                        .ok()
                        .path("jobId")
                        .asString());
        assertThat(api.get(collection + "/model").ok().path("id").asString()).isEqualTo(exported);
        assertThat(api.get(collection + "/models").items()).hasSize(2);
        assertThat(api.post(collection + "/import?model=yes", export).problem(400))
                .contains("keep or replace");
    }

    @Test
    void aRecordingThatIsDeletedDuringAnExportIsLeftOut() throws SQLException, IOException {
        api.store(collection, Samples.TABLE, "subject=in-hand");
        api.store(collection, Samples.TABLE, "subject=later");
        api.store(collection, Samples.TABLE, "subject=stays");
        CompletableFuture<byte[]> export;
        try (Connection other = DriverManager.getConnection(TestServer.databaseUrl())) {
            other.setAutoCommit(false);
            other.createStatement().execute("LOCK file_part");
            export = CompletableFuture.supplyAsync(this::export);
            Eventually.holds(() -> TestServer.blockedStatements() > 0);
            other.createStatement().execute("DELETE FROM recording WHERE subject IN ('in-hand', 'later')");
            other.commit();
        }
        String copy = api.collection();
        assertThat(differences(copy, export.join())).isEmpty();
        assertThat(api.get(copy + "/recordings").each("subject")).containsExactly("stays");
        assertThat(Zips.members(export.join())).doesNotContainKey("DAMAGED.txt");
    }

    @Test
    void onlyAPersonsEditOfTheSamePartCountsAsNewer() {
        String recording = api.store(collection, Samples.TABLE, "subject=real");
        String copy = api.collection();
        String copied = api.store(copy, Samples.TABLE, "subject=real");
        api.call("PATCH", recording, Map.of("subject", "p1")).ok();
        api.post(copied + "/labels", List.of(label(0, 0.2, "later"))).expect(201);
        api.get(copy + "/days").ok();

        differences(collection, api.get(copy + "/export").bytes());
        assertThat(api.get(recording).ok().path("subject").asString()).isEqualTo("p1");
        assertThat(api.get(recording + "/labels").each("label")).containsExactly("later");

        String uploadedAgain = api.collection();
        api.store(uploadedAgain, Samples.TABLE, "subject=real");
        differences(uploadedAgain, export());
        assertThat(api.get(uploadedAgain + "/recordings").each("subject")).containsExactly("p1");
    }

    @Test
    void aLabelThatWasSentOnceAndDeletedStaysAwayAfterAMove() {
        String recording = api.store(collection, Samples.TABLE, "");
        api.post(recording + "/labels?once=true", List.of(label(0, 0.2, "wrong")))
                .expect(201);
        api.call("PUT", recording + "/labels", List.of()).ok();
        String copy = api.collection();
        differences(copy, export());
        JsonNode again = api.post(
                        "/recordings/"
                                + api.get(copy + "/recordings").each("id").get(0) + "/labels?once=true",
                        List.of(label(0, 0.2, "wrong")))
                .expect(201);
        assertThat(again.path("items")).isEmpty();
        assertThat(again.path("warnings").toString()).contains("left out: 1");
    }
}
