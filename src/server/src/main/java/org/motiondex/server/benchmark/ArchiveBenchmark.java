package org.motiondex.server.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.motiondex.mining.algebra.Vectors;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Signal;
import org.motiondex.server.client.ApiClient;
import org.springframework.web.util.UriUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.JsonNode;

@Command(
        name = "archive",
        description = "Times upload and search in an archive that is remixed from a data set's continuous recordings.")
final class ArchiveBenchmark implements Callable<Integer> {
    private static final String COLLECTION = "/collections/archive";
    private static final double TRAINING_HOURS = 10;
    private static final double QUERY_SECONDS = 4;
    private static final int QUERIES = 100;
    private static final double BASELINE_HOURS = 3;

    @Parameters(paramLabel = "DATA", description = "A zip or folder with a recordings.csv and a labels.csv.")
    private Path data = Path.of("");

    @Option(
            names = "--hours",
            split = ",",
            description = "The sizes to measure at. Default: 10,100. A thousand hours need 15 GB of disk.")
    private double[] sizes = {10, 100};

    @Option(names = "--heap", description = "The server's heap. Default: ${DEFAULT-VALUE}.")
    private String heap = "2500m";

    private final List<DataSet.Item> originals = new ArrayList<>();
    private int uploaded;
    private double hours;

    @Override
    public Integer call() throws IOException {
        DataSet set = DataSet.read(data);
        set.items().stream().filter(item -> !item.train()).forEach(originals::add);
        List<Signal> queries = queries(set.trials(true));
        List<byte[]> files = queries.stream().map(Remix::csv).toList();
        try (ServerProcess server = new ServerProcess(Path.of(System.getProperty("java.io.tmpdir")), heap)) {
            ApiClient api = server.start();
            api.call("PUT", COLLECTION, new byte[0]);
            grow(api, Math.min(TRAINING_HOURS, sizes[0]));
            Timings.row("Training on " + Math.round(hours) + " h", Timings.seconds(() -> api.train("archive")), "s");
            Baselines baselines = baselines(queries.get(0));
            for (double size : sizes) {
                double before = hours;
                double seconds = Timings.seconds(() -> grow(api, size));
                System.out.println("\nAt " + Math.round(hours) + " h in " + uploaded + " recordings");
                if (hours > before) {
                    Timings.row("Upload to searchable", (hours - before) * 3600 / seconds, "h of signal an hour");
                }
                search(api, files, baselines);
                Timings.row("The server's peak resident memory", server.peakBytes() / (1 << 20), "MiB");
                Timings.row("Index on disk", server.tableBytes("index_part") / (1 << 20), "MiB");
                Timings.row(
                        "The samples as 32-bit floats",
                        hours
                                * 3600
                                * 4
                                * originals.get(0).signal().channels().stream()
                                        .mapToDouble(Channel::rateHz)
                                        .sum()
                                / (1 << 20),
                        "MiB");
            }
            server.stop();
            long start = System.nanoTime();
            similar(server.start(), files.get(0), false);
            Timings.row("Restart to first answer", (System.nanoTime() - start) / 1e9, "s");
        }
        return 0;
    }

    /** The middles of trials by people who are not in the archive. */
    private static List<Signal> queries(List<DataSet.Trial> trials) {
        List<Signal> lasting = trials.stream()
                .map(DataSet.Trial::signal)
                .filter(s -> s.span().length() >= QUERY_SECONDS)
                .toList();
        return IntStream.range(0, QUERIES)
                .mapToObj(q -> lasting.get(q * lasting.size() / QUERIES))
                .map(s -> s.read(new Interval(s.span().middle(), s.span().middle()).widened(QUERY_SECONDS / 2))
                        .fromZero())
                .toList();
    }

    /** The originals once, with their labels, and after them remixes. */
    private Signal recording(int number) {
        Signal original = originals.get(number % originals.size()).signal();
        return number < originals.size()
                ? original
                : Remix.of(original, new Random(new SplittableRandom(number).nextLong()));
    }

    private void grow(ApiClient api, double size) {
        double meanHours = originals.stream()
                        .mapToDouble(item -> item.signal().span().length())
                        .average()
                        .orElseThrow()
                / 3600;
        while (hours < size) {
            int count = (int) Math.ceil(0.9 * (size - hours) / meanHours);
            hours += IntStream.range(uploaded, uploaded + count)
                            .parallel()
                            .mapToDouble(number -> upload(api, number))
                            .sum()
                    / 3600;
            uploaded += count;
        }
    }

    private double upload(ApiClient api, int number) {
        JsonNode stored = api.post(
                COLLECTION + "/recordings?subject=s" + number / originals.size(), Remix.csv(recording(number)));
        if (number < originals.size()) {
            api.postJson(
                    "/recordings/" + stored.path("id").asString() + "/labels",
                    originals.get(number).trials().stream()
                            .map(t -> Map.of(
                                    "start",
                                    t.interval().start(),
                                    "end",
                                    t.interval().end(),
                                    "label",
                                    t.label()))
                            .toList());
        }
        return stored.path("durationSeconds").asDouble();
    }

    /** Milliseconds for an hour of archive, on one core. */
    private record Baselines(double mass, double dtw) {}

    private Baselines baselines(Signal signal) {
        float[][] query = rows(signal);
        List<float[][]> archive = new ArrayList<>();
        double scanned = 0;
        while (scanned < BASELINE_HOURS) {
            Signal next = recording(archive.size());
            archive.add(rows(next));
            scanned += next.span().length() / 3600;
        }
        Mass mass = new Mass(query);
        Baselines baselines = new Baselines(
                scan(archive, mass::distances) / scanned,
                scan(archive, series -> SubsequenceDtw.costs(query, series)) / scanned);
        Timings.row("MASS on one core, timed on " + Math.round(scanned) + " h", baselines.mass(), "ms an hour");
        Timings.row(
                "Subsequence DTW on one core, timed on " + Math.round(scanned) + " h", baselines.dtw(), "ms an hour");
        return baselines;
    }

    private static double scan(List<float[][]> archive, Function<float[][], float[]> profile) {
        return Timings.of(
                        3,
                        round -> archive.forEach(series -> Vectors.top(Vectors.scale(profile.apply(series), -1), 10)))
                .median();
    }

    private static float[][] rows(Signal signal) {
        return signal.channels().stream().map(Channel::values).toArray(float[][]::new);
    }

    private void search(ApiClient api, List<byte[]> files, Baselines baselines) {
        Timings timings = Timings.of(3 * QUERIES, q -> similar(api, files.get(q % QUERIES), false));
        timings.print("Top 10 of a 4 s query");
        Timings.row("Faster than MASS, scaled up to this size", baselines.mass() * hours / timings.median(), "times");
        Timings.row(
                "Faster than subsequence DTW, scaled up to this size",
                baselines.dtw() * hours / timings.median(),
                "times");
        Timings.row(
                "Recall against a scan of all sketches",
                files.stream()
                        .mapToDouble(file -> recall(similar(api, file, false), similar(api, file, true)))
                        .average()
                        .orElseThrow(),
                "");
        List<String> labels = api.get(COLLECTION + "/model")
                .path("labels")
                .valueStream()
                .map(JsonNode::asString)
                .toList();
        Timings.of(
                        5 * labels.size(),
                        l -> api.get(COLLECTION + "/templates/"
                                + UriUtils.encodePathSegment(labels.get(l % labels.size()), UTF_8) + "/matches"))
                .print("First page of template matches");
    }

    private static List<JsonNode> similar(ApiClient api, byte[] query, boolean exhaustive) {
        return api.post(COLLECTION + "/search/similar?k=10&exhaustive=" + exhaustive, query)
                .path("items")
                .valueStream()
                .toList();
    }

    private static double recall(List<JsonNode> found, List<JsonNode> best) {
        Function<JsonNode, Interval> interval = hit ->
                new Interval(hit.path("start").asDouble(), hit.path("end").asDouble());
        return best.stream()
                        .filter(b -> found.stream()
                                .anyMatch(f -> f.path("recordingId").equals(b.path("recordingId"))
                                        && interval.apply(f)
                                                .contains(interval.apply(b).middle())))
                        .count()
                / (double) best.size();
    }
}
