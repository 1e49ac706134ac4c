package org.motiondex.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.motiondex.formats.Samples;
import org.motiondex.mining.Simulation;
import org.motiondex.mining.codec.Envelope;
import org.motiondex.server.maintenance.Integrity;
import org.motiondex.server.support.Api;
import org.motiondex.server.support.Jar;
import org.motiondex.server.support.TestDatabase;
import org.motiondex.server.support.TestServer;
import org.springframework.jdbc.core.simple.JdbcClient;

class CheckIT {
    @TempDir
    private Path folder;

    private final String url = TestDatabase.create();
    private final JdbcClient sql = TestDatabase.sql(url);

    private String check(int status, String... arguments) throws IOException {
        return Jar.server(
                        folder,
                        Map.of("MOTIONDEX_DATABASE_URL", url),
                        Stream.concat(Stream.of("check"), Arrays.stream(arguments))
                                .toArray(String[]::new))
                .exits(status);
    }

    private void stamp(int recording, int version) {
        sql.sql("UPDATE sample_chunk SET data = ? WHERE recording = ?")
                .params(new Envelope("MDXS", "", version, version).seal(out -> {}), recording)
                .update();
    }

    @Test
    void faultsAreToldApartAndDerivedDataIsRebuilt() throws IOException {
        try (Server server = TestServer.start(url)) {
            Api api = new Api(server.url(), TestServer.ADMIN_TOKEN);
            api.train(api.collectionOf(Simulation.smallCorpus(1)), Map.of());
        }
        sql.sql("UPDATE sample_chunk SET data = set_byte(data, 40, get_byte(data, 40) # 1) WHERE recording = 1")
                .update();
        sql.sql("DELETE FROM index_entry WHERE recording = 2").update();
        stamp(3, 0);
        assertThat(check(1))
                .contains(
                        "samples is damaged",
                        "index entry is damaged",
                        "too old",
                        "6 recordings checked, 0 repaired, 3 faults");
        assertThat(check(0, "--repair")).contains("3 repaired, 0 faults");

        stamp(4, 99);
        sql.sql("UPDATE file_part SET data = set_byte(data, 40, get_byte(data, 40) # 1) WHERE recording = 5")
                .update();
        assertThat(check(1, "--repair")).contains("too new", "uploaded file is damaged", "0 repaired, 2 faults");

        sql.sql(
                        "INSERT INTO flyway_schema_history VALUES (99, '99', 'later', 'SQL', 'V99__later.sql', 1, 'a', now(), 0, true)")
                .update();
        assertThat(check(1)).contains("database is too new").hasLineCount(1);
    }

    @Test
    void anEarlierReadingStaysUntilARepairThatSaysWhatItChanges() throws IOException {
        try (Server server = TestServer.start(url)) {
            Api api = new Api(server.url(), TestServer.ADMIN_TOKEN);
            String recording = "/recordings/"
                    + api.post(api.collection() + "/recordings", Samples.TABLE)
                            .expect(201)
                            .path("id")
                            .asString();
            sql.sql("UPDATE recording SET reader_version = 1, tracks = replace(tracks::text, 'body.', 'list.')::jsonb")
                    .update();
            List<String> findings = new ArrayList<>();
            server.part(Integrity.class).check(false, findings::add);
            assertThat(api.get(recording).ok().at("/channels/0/name").asString())
                    .isEqualTo("list.acc.x");
            server.part(Integrity.class).check(true, findings::add);
            assertThat(findings)
                    .hasSize(2)
                    .allSatisfy(finding ->
                            assertThat(finding).contains("list.acc goes. body.acc comes, with 60 samples at 50"));
            assertThat(api.get(recording).ok().at("/channels/0/name").asString())
                    .isEqualTo("body.acc.x");
        }
    }
}
