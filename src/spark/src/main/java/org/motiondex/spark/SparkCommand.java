package org.motiondex.spark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.input.Hints;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.mining.Refusal;
import org.motiondex.mining.codec.StoredDataException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The Spark jar's command line. */
@Command(
        name = "motiondex spark",
        mixinStandardHelpOptions = true,
        version = "Motiondex 0.5.0",
        sortOptions = false,
        description =
                "Segments and searches many device files with a server's model, and writes Parquet. Paths may be local, on HDFS, or on a Hadoop file system whose jars are in MOTIONDEX_SPARK_CLASSPATH.")
public final class SparkCommand implements Callable<Integer> {
    @Option(
            names = "--model",
            paramLabel = "FILE",
            required = true,
            description = "From GET /api/v1/collections/{collection}/model/file.")
    private String model = "";

    @Option(
            names = "--input",
            paramLabel = "GLOB",
            required = true,
            description = "Files, or folders to search. Quote it.")
    private String input = "";

    @Option(
            names = "--output",
            paramLabel = "DIR",
            required = true,
            description = "A second run with the same one skips finished files.")
    private String output = "";

    @Option(names = "--query", paramLabel = "FILE", description = "A movement to find. May be repeated.")
    private List<String> queries = new ArrayList<>();

    @Option(
            names = {"-k", "--k"},
            description = "Hits for each query. Default: ${DEFAULT-VALUE}.")
    private int k = 10;

    @Option(
            names = "--parameter",
            paramLabel = "NAME=VALUE",
            description =
                    "What the files and queries do not say, as for an upload: rate, node, zone, columns, units, offsets, dateOrder or badRows.")
    private Map<String, String> parameters = new TreeMap<>();

    @Option(
            names = "--subject",
            paramLabel = "REGEX",
            description =
                    "Its first group finds the subject in a file's path, for the table of days. Default: each file is a subject.")
    private @Nullable Pattern subjects;

    @Option(
            names = "--master",
            paramLabel = "URL",
            description = "Default: that of spark-submit, or else all local cores.")
    private @Nullable String master;

    private SparkCommand() {}

    public static void main(String[] arguments) {
        int status = new CommandLine(new SparkCommand())
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    if (!(failure instanceof Refusal
                            || failure instanceof UnreadableException
                            || failure instanceof StoredDataException
                            || failure instanceof IOException)) {
                        throw failure;
                    }
                    command.getErr()
                            .println("motiondex spark: "
                                    + String.valueOf(failure.getMessage()).replaceAll("\\p{Cc}", "?"));
                    return 1;
                })
                .execute(arguments);
        // Some cluster managers count any call of exit as a failure.
        if (status != 0) {
            System.exit(status);
        }
    }

    @Override
    public Integer call() throws IOException {
        if (k < 1 || k > 1000 || !Hints.PARAMETERS.containsAll(parameters.keySet())) {
            throw Refusal.invalid("An option is out of range. Give --k from 1 to 1000, and parameters among "
                    + Hints.PARAMETERS + ".");
        }
        if (subjects != null && subjects.matcher("").groupCount() == 0) {
            throw Refusal.invalid("--subject has no group. Put the subject in brackets, as in '/(p[0-9]+)_'.");
        }
        try (SparkSession session = SparkSession.builder().config(settings()).getOrCreate()) {
            HadoopFiles store = new HadoopFiles(session.sparkContext().hadoopConfiguration());
            TreeMap<String, byte[]> files = new TreeMap<>();
            for (String query : queries) {
                files.put(query, store.read(query));
            }
            System.out.println(new Cohort(
                            session,
                            new CohortJob(store.read(model), files, new TreeMap<>(parameters), k),
                            store,
                            output)
                    .run(input, subjects));
        }
        return 0;
    }

    /** Spark's configuration. In local mode, the driver binds only to loopback and has no web UI by default. */
    private SparkConf settings() {
        SparkConf settings = new SparkConf().setIfMissing("spark.app.name", "motiondex");
        settings = master == null ? settings.setIfMissing("spark.master", "local[*]") : settings.setMaster(master);
        if (settings.get("spark.master").startsWith("local")) {
            return settings.setIfMissing("spark.driver.host", "127.0.0.1")
                    .setIfMissing("spark.driver.bindAddress", "127.0.0.1")
                    .setIfMissing("spark.ui.enabled", "false");
        }
        return settings.setIfMissing(
                "spark.jars",
                SparkCommand.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toString());
    }
}
