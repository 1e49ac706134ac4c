package org.motiondex.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.motiondex.formats.Read;
import org.motiondex.formats.Samples;
import org.motiondex.mining.Simulation;
import org.motiondex.mining.method.Methods;
import org.motiondex.mining.model.Query;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.Signal;
import org.motiondex.server.maintenance.Backup;
import org.motiondex.server.maintenance.Integrity;
import org.motiondex.server.maintenance.Restore;
import org.motiondex.server.service.Sha256;
import org.motiondex.server.support.Api;
import org.motiondex.server.support.Jar;
import org.motiondex.server.support.TestDatabase;
import org.motiondex.server.support.TestServer;
import org.postgresql.PGConnection;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.JsonNode;

/**
 * Opens what each release stored. A release's folder never changes; the property stored.write names a new one, and
 * writes it with this build.
 */
class StoredDataIT {
    private static final Path RELEASES = TestServer.ROOT.resolve("src/server/src/test/stored");
    private static final String COLLECTION = "/collections/kept";
    private static final String RESUMED = "name YS5jc3Y=,sha256 "
            + Base64.getEncoder()
                    .encodeToString(
                            HexFormat.of().formatHex(Sha256.of(Samples.TABLE)).getBytes(UTF_8));
    private static final List<String> TABLES = List.of(
            "collection",
            "token",
            "recording",
            "recording_file",
            "file_part",
            "sample_chunk",
            "label",
            "sent_label",
            "rejection",
            "summary",
            "job",
            "vocabulary",
            "model",
            "index_entry",
            "index_part",
            "upload",
            "upload_part",
            "audit");

    @TempDir
    private Path folder;

    @BeforeAll
    static void writeIfAsked(@TempDir Path scratch) throws IOException, SQLException {
        if (System.getProperty("stored.write") != null) {
            write(Files.createDirectories(RELEASES.resolve(System.getProperty("stored.write"))), scratch);
        }
    }

    static Stream<Path> releases() throws IOException {
        return Files.list(RELEASES);
    }

    private static Signal thigh(Signal signal) {
        return signal.only(name -> name.startsWith("thigh.acc"));
    }

    private static void write(Path release, Path scratch) throws IOException, SQLException {
        String url = TestDatabase.create();
        try (Server server = TestServer.start(url)) {
            Api api = new Api(server.url(), TestServer.ADMIN_TOKEN);
            api.call("PUT", COLLECTION, null);
            Simulation.Session session =
                    new Simulation(1).session(List.of("squat", "walk", "jump", "squat", "walk", "jump"), 2, 50);
            String day = api.upload(COLLECTION, thigh(session.signal()), "subject=p1&startTime=2024-05-17T09:30:00Z");
            api.label(day, session.trials());
            api.post("/recordings/" + day + "/rejections", List.of(Map.of("start", 0, "end", 1.5, "label", "squat")))
                    .expect(201);
            api.call("PATCH", "/recordings/" + day, Map.of("fullyLabelled", true))
                    .ok();
            String turned = api.upload(
                    COLLECTION,
                    thigh(Simulation.turned(session.signal(), 0, 1))
                            .map(c -> new Channel(
                                    c.name().replace("thigh", "leg"), c.unit(), c.rateHz(), c.start(), c.values())),
                    "subject=p3");
            api.call("PATCH", "/recordings/" + turned, Map.of("nodes", Map.of("leg", "thigh")))
                    .ok();
            api.upload(COLLECTION, thigh(new Simulation(2).trial("squat")), "subject=p2&label=squat");
            Files.write(release.resolve("query.csv"), Simulation.csv(thigh(new Simulation(1).trial("walk"))));
            Map<String, String> answers = new TreeMap<>();
            for (String request : List.of(
                    "{\"method\":\"classic\",\"k\":4}",
                    "{\"method\":\"neuro-fuzzy\"}",
                    "{\"method\":\"node-tree\"}",
                    "{\"method\":\"radio\"}",
                    "{\"method\":\"density-map\",\"classifier\":\"bayes-net\",\"axes\":\"separate\"}",
                    "{\"method\":\"density-map\",\"classifier\":\"logit-boost\",\"groups\":{\"g\":[\"jump\",\"squat\"]}}",
                    "{\"method\":\"density-map\",\"classifier\":\"rotation-forest\"}",
                    "{\"k\":3}")) {
                api.succeeded("/jobs/"
                        + api.post(COLLECTION + "/models", request)
                                .expect(202)
                                .path("id")
                                .asString());
                String name = answers.size() + ".mdxm";
                Files.write(
                        release.resolve(name),
                        api.get(COLLECTION + "/model/file").bytes());
                answers.put(
                        name,
                        api.post(COLLECTION + "/classify", Files.readAllBytes(release.resolve("query.csv")))
                                .ok()
                                .path("label")
                                .asString());
            }
            Files.write(
                    release.resolve("export.zip"),
                    api.get(COLLECTION + "/export").bytes());
            String secret = api.token("write", COLLECTION);
            resume(api.as(secret), 100);
            Api.JSON
                    .writerWithDefaultPrettyPrinter()
                    .writeValue(
                            release.resolve("expected.json"),
                            new TreeMap<>(Map.of(
                                    "labels",
                                    answers,
                                    "token",
                                    secret,
                                    "answers",
                                    answers(api, release),
                                    "schema",
                                    TestDatabase.sql(url)
                                            .sql("SELECT max(version::integer) FROM flyway_schema_history")
                                            .query(String.class)
                                            .single())));
            Backup.write(url, release.resolve("backup.zip"));
            writeSpool(release, scratch, api);
        }
        writeTables(release, url);
    }

    private static void writeTables(Path release, String url) throws IOException, SQLException {
        try (var database = DriverManager.getConnection(url);
                ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(release.resolve("database.zip")))) {
            for (String table : TABLES) {
                zip.putNextEntry(new ZipEntry(table));
                database.unwrap(PGConnection.class).getCopyAPI().copyOut("COPY " + table + " TO STDOUT", zip);
            }
        }
    }

    /** One capture that is sealed, and one that a crash left open in the middle of a line. */
    private static void writeSpool(Path release, Path scratch, Api api) throws IOException {
        Jar agent = Jar.agent(
                scratch,
                api.as("wrong"),
                COLLECTION,
                "record",
                "--columns=counter,acc.x",
                "--rate=50",
                "--units=acc:g",
                "--subject=spooled",
                "--spool",
                release.resolve("spool").toString());
        try (OutputStream in = agent.process().getOutputStream()) {
            in.write(Read.table("", 100, i -> i + "," + i % 7).getBytes(UTF_8));
        }
        agent.exits(1);
        Path captures = release.resolve("spool/captures");
        try (Stream<Path> sealed = Files.list(captures)) {
            String lines = Files.readString(sealed.findFirst().orElseThrow().resolve("lines.txt"), UTF_8);
            Files.writeString(
                    Files.createDirectory(captures.resolve("unsealed")).resolve("lines.txt"),
                    lines + "999999\t100,",
                    UTF_8);
        }
        Files.delete(release.resolve("spool/status.json"));
        Files.delete(release.resolve("spool/lock"));
    }

    /** Sends the next bytes of one upload, and returns where it stood. */
    private static int resume(Api api, int to) {
        Api.Answer found = api.tus(
                "POST",
                COLLECTION + "/uploads",
                null,
                "Upload-Length",
                "" + Samples.TABLE.length(),
                "Upload-Metadata",
                RESUMED);
        int from = Integer.parseInt(found.header("Upload-Offset"));
        api.append(found.header("Location").substring("/api/v1".length()), from, Samples.TABLE.substring(from, to))
                .expect(204);
        return from;
    }

    private static List<String> answers(Api api, Path release) throws IOException {
        List<String> answers =
                new ArrayList<>(api.get(COLLECTION + "/recordings").each("startTime"));
        for (String id : api.get(COLLECTION + "/recordings").each("id")) {
            answers.add(HexFormat.of()
                    .formatHex(Sha256.digest()
                            .digest(api.get("/recordings/" + id + "/raw").bytes())));
            answers.add(api.get("/recordings/" + id + "/samples?start=1&end=1.1")
                    .ok()
                    .at("/channels/0/values")
                    .toString());
            answers.addAll(api.get("/recordings/" + id + "/labels").each("end"));
            answers.addAll(api.get("/recordings/" + id + "/rejections").each("end"));
            JsonNode recording = api.get("/recordings/" + id).ok();
            answers.addAll(recording.path("rotations").findValuesAsString("degrees"));
            recording.path("renamedNodes").forEach(node -> answers.add(node.asString()));
            if (recording.path("fullyLabelled").asBoolean()) {
                answers.add("fully labelled");
            }
        }
        answers.addAll(api.get(COLLECTION + "/templates/squat/matches").each("start"));
        answers.addAll(api.post(COLLECTION + "/search/similar?k=1", Files.readAllBytes(release.resolve("query.csv")))
                .each("label"));
        return answers;
    }

    private static JsonNode expected(Path release) {
        return Api.JSON.readTree(release.resolve("expected.json"));
    }

    @ParameterizedTest
    @MethodSource("releases")
    void theDatabaseOpensWhole(Path release) throws IOException, SQLException {
        String url = TestDatabase.create();
        Flyway.configure()
                .dataSource(url, null, null)
                .locations("db/migrations")
                .target(expected(release).path("schema").asString())
                .load()
                .migrate();
        try (var database = DriverManager.getConnection(url);
                ZipInputStream zip = new ZipInputStream(Files.newInputStream(release.resolve("database.zip")))) {
            database.createStatement().execute("SET session_replication_role = replica");
            for (ZipEntry table = zip.getNextEntry(); table != null; table = zip.getNextEntry()) {
                database.unwrap(PGConnection.class).getCopyAPI().copyIn("COPY " + table.getName() + " FROM STDIN", zip);
            }
            database.createStatement()
                    .execute(
                            "SELECT setval(oid, 1000) FROM pg_class WHERE relkind = 'S'; UPDATE upload SET expires_at = now() + interval '1 day'");
        }
        try (Server server = TestServer.start(url)) {
            Api api = new Api(server.url(), expected(release).path("token").asString());
            assertThat(Api.JSON.<JsonNode>valueToTree(answers(api, release)))
                    .isEqualTo(expected(release).path("answers"));
            int recordings = api.get(COLLECTION + "/recordings").items().size();
            assertThat(resume(api, Samples.TABLE.length())).isEqualTo(100);
            assertThat(server.part(Integrity.class).check(false, System.out::println))
                    .isEqualTo(new Integrity.Report(recordings + 1, 0, 0));
        }
    }

    static Stream<Path> releasesWithBackups() throws IOException {
        return releases().filter(release -> Files.exists(release.resolve("backup.zip")));
    }

    @ParameterizedTest
    @MethodSource("releasesWithBackups")
    void theBackupIsRestored(Path release) throws IOException, SQLException {
        String url = TestDatabase.create();
        try (Restore restore = new Restore(release.resolve("backup.zip"))) {
            restore.into(url);
        }
        try (Server server = TestServer.start(url)) {
            Api api = new Api(server.url(), expected(release).path("token").asString());
            assertThat(Api.JSON.<JsonNode>valueToTree(answers(api, release)))
                    .isEqualTo(expected(release).path("answers"));
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void eachModelFileAnswersAsItDid(Path release) throws IOException {
        Query query = new Query(
                Read.of(Files.readAllBytes(release.resolve("query.csv")), "").signal(), null);
        for (Map.Entry<String, JsonNode> model :
                expected(release).path("labels").properties()) {
            assertThat(Methods.read(Files.readAllBytes(release.resolve(model.getKey())))
                            .classify(query)
                            .label())
                    .as(model.getKey())
                    .isEqualTo(model.getValue().asString());
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void theExportIsImportedAndTheSpoolIsSent(Path release) throws IOException {
        try (Server server = TestServer.start(TestDatabase.create())) {
            Api api = new Api(server.url(), TestServer.ADMIN_TOKEN);
            api.call("PUT", COLLECTION, null);
            api.succeeded("/jobs/"
                    + api.post(COLLECTION + "/import", Files.readAllBytes(release.resolve("export.zip")))
                            .ok()
                            .path("jobId")
                            .asString());
            assertThat(Api.JSON.<JsonNode>valueToTree(answers(api, release)))
                    .isEqualTo(expected(release).path("answers"));

            FileSystemUtils.copyRecursively(release.resolve("spool"), folder.resolve("spool"));
            Jar agent = Jar.agent(folder, api, COLLECTION, "record", "--spool", "spool");
            agent.process().getOutputStream().close();
            agent.exits(0);
            assertThat(api.get(COLLECTION + "/recordings?subject=spooled").each("durationSeconds"))
                    .containsExactly("2.0", "2.0");
        }
    }

    @Test
    void textOfAnEarlierSchemaIsComposed() {
        String url = TestDatabase.create();
        FluentConfiguration flyway =
                Flyway.configure().dataSource(url, null, null).locations("db/migrations");
        flyway.target("3").load().migrate();
        JdbcClient sql = TestDatabase.sql(url);
        sql.sql("""
                SET session_replication_role = replica;
                INSERT INTO label (recording, start_seconds, end_seconds, label)
                VALUES (1, 0, 1, U&'caf\\00e9'), (1, 0, 1, U&'cafe\\0301'), (1, 2, 3, U&'cafe\\0301')""").update();
        flyway.target("4").load().migrate();
        assertThat(sql.sql("SELECT label FROM label").query(String.class).list())
                .containsExactly("caf\u00e9", "caf\u00e9");
    }
}
