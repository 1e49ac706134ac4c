package org.motiondex.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.motiondex.formats.Samples;
import org.motiondex.mining.Simulation;
import org.motiondex.server.support.Api;
import org.motiondex.server.support.Jar;
import org.motiondex.server.support.TestServer;
import tools.jackson.databind.JsonNode;

class BackupIT {
    private static final String COLLECTION = "/collections/kept";
    private static final Map<String, String> ADMIN = Map.of("MOTIONDEX_ADMIN_TOKEN", TestServer.ADMIN_TOKEN);

    @TempDir
    private Path folder;

    private String run(int status, String... command) throws IOException {
        return Jar.server(folder, Map.of(), command).exits(status);
    }

    private static List<String> answers(Api api) {
        return Stream.concat(
                        Stream.of("/recordings", "/models", "/jobs", "/annotations", "/templates/squat/matches")
                                .map(route -> api.get(COLLECTION + route)),
                        Stream.of(api.post(
                                COLLECTION + "/search/similar", Simulation.csv(new Simulation(9).trial("squat")))))
                .map(answer -> answer.ok().toString())
                .toList();
    }

    @Test
    void aBackupMadeDuringUploadsRestoresToEqualAnswers() throws IOException {
        String reader;
        List<String> answers;
        List<JsonNode> audit;
        String acknowledged;
        try (Jar server = Jar.server(folder, ADMIN, "serve", "--port", "0")) {
            Api api = new Api(server.url(), TestServer.ADMIN_TOKEN);
            api.call("PUT", COLLECTION, null).expect(201);
            byte[] export = Files.readAllBytes(TestServer.ROOT.resolve("src/server/src/test/stored/0.4.0/export.zip"));
            api.succeeded("/jobs/"
                    + api.post(COLLECTION + "/import", export)
                            .ok()
                            .path("jobId")
                            .asString());
            reader = api.token("read", COLLECTION);
            answers = answers(api.as(reader));
            api.call("PUT", "/collections/busy", null).expect(201);
            acknowledged = api.store("/collections/busy", Samples.TABLE, "");
            audit = api.get("/audit").items();

            Jar backup = Jar.server(folder, Map.of(), "backup", "all.zip");
            for (int upload = 0; backup.process().isAlive(); upload++) {
                api.store("/collections/busy", Samples.TABLE, "label=a&subject=" + upload);
            }
            assertThat(backup.exits(0)).contains("2 collections", "1 models").hasLineCount(1);
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.resolve("all.zip"))))
                    .isEqualTo("rw-------");
            assertThat(run(1, "restore", "all.zip")).contains("Another Motiondex is using");
        }
        assertThat(folder.resolve("data/postgres/postmaster.pid")).doesNotExist();
        assertThat(run(1, "restore", "all.zip")).contains("not empty");

        assertThat(run(0, "restore", "all.zip", "--data-dir", "new"))
                .startsWith("Restored 2 collections")
                .hasLineCount(1);
        try (Jar server = Jar.server(folder, ADMIN, "serve", "--port", "0", "--data-dir", "new")) {
            Api api = new Api(server.url(), TestServer.ADMIN_TOKEN);
            assertThat(api.get("/audit").items()).startsWith(audit.toArray(JsonNode[]::new));
            assertThat(answers(api.as(reader))).isEqualTo(answers);
            assertThat(api.get(acknowledged + "/raw").text()).isEqualTo(Samples.TABLE);
            api.store("/collections/busy", Samples.TABLE, "subject=after");
            assertThat(run(0, "check", "--data-dir", "new")).contains("0 repaired, 0 faults");
        }

        Files.writeString(folder.resolve("data/postgres/PG_VERSION"), "16\n");
        assertThat(run(1, "serve", "--port", "0"))
                .contains("is of PostgreSQL 16", "motiondex backup", "motiondex restore")
                .hasLineCount(1);
    }

    @Test
    void aDamagedBackupTouchesNothing() throws IOException {
        byte[] bytes = Files.readAllBytes(TestServer.ROOT.resolve("src/server/src/test/stored/0.4.0/backup.zip"));
        bytes[bytes.length / 2] ^= 1;
        Files.write(folder.resolve("all.zip"), bytes);
        assertThat(run(1, "restore", "all.zip")).contains("is damaged").hasLineCount(1);
        assertThat(folder.resolve("data")).doesNotExist();
    }
}
