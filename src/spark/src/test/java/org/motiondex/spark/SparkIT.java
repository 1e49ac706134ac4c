package org.motiondex.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The packaged job against the packaged server, on the same files. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class SparkIT {
    private static final Path ROOT = Path.of(System.getProperty("motiondex.root"));
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    private static final Path QUERY = ROOT.resolve("sample-data/queries/sit-to-stand.csv");
    private static final String COLLECTION = "/collections/c";

    private final Map<String, String> names = new HashMap<>();

    private Path folder;
    private Process server;
    private SparkSession session;
    private String url;

    private byte[] call(String method, String path, byte[] body) throws IOException {
        HttpURLConnection request =
                (HttpURLConnection) URI.create(url + "/api/v1" + path).toURL().openConnection();
        request.setRequestMethod(method);
        request.setRequestProperty("Authorization", "Bearer test");
        request.setRequestProperty("Accept", "*/*");
        request.setDoOutput(body != null);
        if (body != null) {
            request.getOutputStream().write(body);
        }
        return request.getInputStream().readAllBytes();
    }

    private JsonNode json(String path, byte[] body) throws IOException {
        return JsonMapper.shared().readTree(call(body == null ? "GET" : "POST", path, body));
    }

    /** A copy of the launcher beside the jars and no source, so that it finds nothing to build. */
    private Path launcher() throws IOException {
        Path root = folder.resolve("checkout");
        if (Files.notExists(root)) {
            Path target = Files.createDirectories(root.resolve("src/spark/target"));
            for (String path : List.of(
                    "src/spark/jvm.options",
                    "src/spark/target/motiondex-spark.jar",
                    "src/spark/target/lib",
                    "pom.xml",
                    "src/mining",
                    "src/formats")) {
                Files.createSymbolicLink(root.resolve(path), ROOT.resolve(path));
            }
            Files.copy(ROOT.resolve("motiondex"), root.resolve("motiondex"));
            Files.createFile(target.resolve("motiondex-spark.jar.built"));
        }
        return root.resolve("motiondex");
    }

    /** It reads the model through a file system from outside, and its committer writes no _SUCCESS. */
    private String spark(int status, String... more) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                "sh",
                launcher().toString(),
                "spark",
                "--model",
                "flaky://" + folder.resolve("model"),
                "--input",
                "in/*.csv",
                "--output",
                "out",
                "--query",
                QUERY.toString()));
        command.addAll(List.of(more));
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        builder.environment()
                .putAll(Map.of(
                        "JAVA_HOME", System.getProperty("java.home"),
                        "MOTIONDEX_SPARK_CLASSPATH",
                                ROOT.resolve("src/spark/target/test-classes").toString(),
                        "JAVA_OPTS",
                                "-XX:TieredStopAtLevel=1 -Dspark.hadoop.mapreduce.fileoutputcommitter.marksuccessfuljobs=false -Dspark.hadoop.fs.flaky.impl="
                                        + FlakyFileSystem.class.getName()));
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.onExit().join().exitValue()).as(output).isEqualTo(status);
        return output;
    }

    @BeforeAll
    void start(@TempDir Path temporary) throws IOException {
        folder = temporary;
        ProcessBuilder builder = new ProcessBuilder(
                        JAVA,
                        "-XX:TieredStopAtLevel=1",
                        "-jar",
                        ROOT.resolve("src/server/target/motiondex-server.jar").toString(),
                        "--port",
                        "0")
                .directory(folder.toFile())
                .redirectErrorStream(true);
        builder.environment().put("MOTIONDEX_ADMIN_TOKEN", "test");
        builder.environment().remove("MOTIONDEX_DATABASE_URL");
        server = builder.start();
        session = SparkSession.builder()
                .master("local[1]")
                .config("spark.ui.enabled", false)
                .config("spark.hadoop.fs.flaky.impl", FlakyFileSystem.class.getName())
                .config("spark.sql.shuffle.partitions", 2)
                .config("spark.driver.host", "127.0.0.1")
                .getOrCreate();
        url = server.inputReader(UTF_8)
                .lines()
                .filter(line -> line.contains("serving at"))
                .findFirst()
                .orElseThrow()
                .replaceFirst(".*?(http\\S+)/ .*", "$1");
        train();
    }

    @AfterAll
    void stop() {
        server.destroy();
        session.stop();
        server.onExit().join();
    }

    @Test
    @Execution(ExecutionMode.CONCURRENT)
    void theResultsAreTheServersAndASecondRunDoesOnlyWhatIsLeft() throws IOException {
        for (int person = 5; person <= 6; person++) {
            Path file = Files.copy(
                    ROOT.resolve("sample-data/continuous/p" + person + "-morning.csv"),
                    Files.createDirectories(folder.resolve("in")).resolve("p" + person + " a:b.csv"));
            names.put(
                    json(COLLECTION + "/recordings?subject=cohort", Files.readAllBytes(file))
                            .path("id")
                            .asString(),
                    "p" + person + " a:b.csv");
        }
        Files.move(folder.resolve("in/p6 a:b.csv"), folder.resolve("later"));
        Files.writeString(folder.resolve("in/bad.csv"), "no samples");
        assertThat(spark(0)).contains("2 files read, 0 skipped as finished; 1 refused");

        Files.move(folder.resolve("later"), folder.resolve("in/p6 a:b.csv"));
        Files.writeString(
                Files.createDirectory(folder.resolve("out/segments/batch=cut-short"))
                        .resolve("part-0.parquet"),
                "half");
        assertThat(spark(0, "--subject", "/(p)[0-9] a")).contains("1 files read, 2 skipped");
        assertThat(spark(1, "--k", "3")).contains("Choose an empty --output");
        compare();
    }

    private void train() throws IOException {
        call("PUT", COLLECTION, null);
        for (String label : List.of("walk", "squat", "sit-to-stand", "stand-to-sit")) {
            for (int person = 1; person <= 2; person++) {
                json(
                        COLLECTION + "/recordings?label=" + label,
                        Files.readAllBytes(ROOT.resolve("sample-data/trials/p" + person + "-" + label + "-1.csv")));
            }
        }
        String job = "/jobs/"
                + json(COLLECTION + "/models", "{\"channels\": \"thigh\"}".getBytes(UTF_8))
                        .path("id")
                        .asString();
        while (json(job, null).path("finishedAt").isNull()) {
            LockSupport.parkNanos(100_000_000);
        }
        Files.write(folder.resolve("model"), call("GET", COLLECTION + "/model/file", null));
    }

    private static String line(String file, Stream<Object> values) {
        return file
                + values.map(value -> value instanceof Number n
                                ? " " + Math.round(1e3 * Math.rint(1e4 * n.doubleValue()) / 1e4)
                                : " " + value)
                        .collect(Collectors.joining());
    }

    private List<String> served(String path, byte[] body, String id, String... fields) throws IOException {
        return json(path, body)
                .path("items")
                .valueStream()
                .map(item -> line(
                        names.get(item.path("recordingId").asString(id)),
                        Arrays.stream(fields)
                                .map(field -> JsonMapper.shared().treeToValue(item.path(field), Object.class))))
                .toList();
    }

    private List<String> written(String table, String... fields) {
        return session.read().parquet(folder.resolve("out/" + table).toString()).collectAsList().stream()
                .map((Row row) -> line(
                        row.<String>getAs("file").replaceFirst(".*/", ""),
                        Arrays.stream(fields).map(row::getAs)))
                .toList();
    }

    private void compare() throws IOException {
        String[] labelled = {"start", "end", "label", "score"};
        String[] walked = {"start", "steps", "cadence", "symmetry"};
        List<String> segments = new ArrayList<>();
        List<String> bouts = new ArrayList<>();
        List<String> matches = new ArrayList<>();
        for (String id : names.keySet()) {
            segments.addAll(served("/recordings/" + id + "/segments", null, id, labelled));
            bouts.addAll(served("/recordings/" + id + "/gait", null, id, walked));
        }
        for (JsonNode label : json(COLLECTION + "/model", null).path("labels")) {
            matches.addAll(served(
                    COLLECTION + "/templates/" + label.asString() + "/matches?subject=cohort", null, "", labelled));
        }

        assertThat(written("segments", labelled)).isNotEmpty().containsExactlyInAnyOrderElementsOf(segments);
        assertThat(written("gait", walked)).isNotEmpty().containsExactlyInAnyOrderElementsOf(bouts);
        assertThat(written("matches", labelled)).isNotEmpty().containsExactlyInAnyOrderElementsOf(matches);
        assertThat(written("hits", "start", "end", "score"))
                .hasSize(10)
                .isEqualTo(served(
                        COLLECTION + "/search/similar?subject=cohort",
                        Files.readAllBytes(QUERY),
                        "",
                        "start",
                        "end",
                        "score"));
        JsonNode day = json(COLLECTION + "/days?subject=cohort", null).at("/items/0");
        assertThat(session.read()
                        .parquet(folder.resolve("out/days").toString())
                        .selectExpr("subject", "steps", "counts['squat']", "int(wornSeconds)")
                        .collectAsList())
                .singleElement()
                .hasToString("[p," + day.path("steps") + "," + day.at("/labels/squat/count") + ","
                        + (int) day.path("wornSeconds").asDouble() + "]");
        assertThat(written("refused", "reason")).singleElement().asString().contains("bad.csv", "holds no samples");
    }

    @Test
    @Execution(ExecutionMode.CONCURRENT)
    void aPassingFaultIsTriedAgain() throws IOException {
        Path input = Files.createDirectory(folder.resolve("again"));
        Files.copy(QUERY, input.resolve("a.csv"));
        Files.copy(QUERY, input.resolve("b.csv"));
        CohortJob job = new CohortJob(Files.readAllBytes(folder.resolve("model")), new TreeMap<>(), new TreeMap<>(), 1);
        Cohort cohort = new Cohort(
                session,
                job,
                new HadoopFiles(session.sparkContext().hadoopConfiguration()),
                folder.resolve("retried").toString());
        FlakyFileSystem.FAILING.add("a.csv");
        assertThat(cohort.run("flaky://" + input, null)).contains("2 files read", "1 refused");

        assertThatThrownBy(() -> cohort.run("flaky://" + input.resolve("a.csv"), null))
                .hasMessageContaining("leaves out others of that batch");
        assertThat(OutputTable.FILES.read(session, cohort.output()).count())
                .as("the narrower input deleted nothing")
                .isEqualTo(2);
        assertThat(cohort.run("flaky://" + input, null)).contains("2 files read", "0 refused");
    }
}
