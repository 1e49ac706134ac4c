package org.motiondex.server.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.motiondex.mining.Progress;
import org.motiondex.mining.method.Methods;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.model.Model;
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
        description =
                "Times upload, search and training in an archive that is remixed from a data set's continuous recordings.")
final class ArchiveBenchmark implements Callable<Integer> {
    private static final String COLLECTION = "/collections/archive";
    private static final String NEW_LABEL = "planted";

    // The model is trained on the first 10 hours. Files are made in batches of up to 30 hours, which wait in the heap.
    // Both are rules of thumb that bound the benchmark's time and memory.
    private static final double TRAINING_HOURS = 10;
    private static final double BATCH_HOURS = 30;
    private static final int MIB = 1 << 20;

    /** The exact scans are slow, so they answer only every fourth query. */
    private static final int SCANNED_EVERY = 4;

    @Parameters(paramLabel = "DATA", description = "A zip or folder with a recordings.csv and a labels.csv.")
    private Path data = Path.of("");

    @Option(
            names = "--hours",
            split = ",",
            description = "The sizes to measure at. Default: 10,100. A thousand hours need 25 GB of disk.")
    private double[] sizes = {10, 100};

    @Option(names = "--heap", description = "The server's heap. Default: ${DEFAULT-VALUE}.")
    private String heap = "1g";

    /** Each recording's number in the archive, by its id. */
    private final Map<String, Integer> numbers = new ConcurrentHashMap<>();

    private final Map<Integer, String> ids = new ConcurrentHashMap<>();
    private double hours;

    @Override
    public Integer call() throws IOException {
        RemixedArchive archive = new RemixedArchive(DataSet.read(data));
        List<DataSet.Trial> queries = archive.queries();
        List<byte[]> files =
                queries.stream().map(query -> Remix.csv(query.signal())).toList();
        try (ServerProcess server = new ServerProcess(Path.of(System.getProperty("java.io.tmpdir")), heap)) {
            ApiClient api = server.start();
            api.call("PUT", COLLECTION, new byte[0]);
            grow(api, archive, Math.min(TRAINING_HOURS, sizes[0]));
            Timings.row("Training on " + Math.round(hours) + " h", Timings.seconds(() -> api.train("archive")), "s");
            double[] baselines = compareWithScans(api, archive, queries);
            for (double size : sizes) {
                double before = hours;
                double seconds = grow(api, archive, size);
                System.out.println("\nAt " + Math.round(hours) + " h in " + ids.size() + " recordings");
                if (hours > before) {
                    Timings.row("Upload to searchable", (hours - before) * 3600 / seconds, "h of signal an hour");
                }
                time(api, files, baselines);
                judge(api, archive, queries, files);
                weigh(server, archive);
            }
            teach(api, archive);
            Model model = Methods.read(server.activeModelFile());
            server.stop();
            Pruning.report(server.indexFolder(), model);
            long start = System.nanoTime();
            ApiClient restarted = server.start();
            similar(restarted, files.get(0), false);
            Timings.row("Restart to first answer", (System.nanoTime() - start) / 1e9, "s");
            refit(restarted, files);
        }
        return 0;
    }

    /**
     * Uploads recordings until the archive has the given hours, and returns the seconds that the uploads took. Making
     * the files is not timed.
     */
    private double grow(ApiClient api, RemixedArchive archive, double size) {
        double meanHours = archive.originals().stream()
                        .mapToDouble(item -> item.signal().span().length())
                        .average()
                        .orElseThrow()
                / 3600;
        double seconds = 0;
        while (hours < size) {
            int first = ids.size();
            int count = (int) Math.ceil(Math.min(BATCH_HOURS, 0.9 * (size - hours)) / meanHours);
            List<byte[]> files = Progress.NONE.map(count, i -> Remix.csv(archive.recording(first + i)));
            seconds += Timings.seconds(() -> hours += IntStream.range(0, count)
                            .parallel()
                            .mapToDouble(i -> upload(api, archive, first + i, files.get(i)))
                            .sum()
                    / 3600);
        }
        return seconds;
    }

    /** Uploads one recording, and returns its length in seconds. Only the originals get their labels. */
    private double upload(ApiClient api, RemixedArchive archive, int number, byte[] file) {
        JsonNode stored = api.post(
                COLLECTION + "/recordings?subject=s"
                        + number / archive.originals().size(),
                file);
        ids.put(number, stored.path("id").asString());
        numbers.put(stored.path("id").asString(), number);
        if (number < archive.originals().size()) {
            mark(api, number, "labels", archive.originals().get(number).trials());
        }
        return stored.path("durationSeconds").asDouble();
    }

    private void mark(ApiClient api, int number, String route, List<Corpus.Trial> trials) {
        api.postJson(
                "/recordings/" + ids.get(number) + "/" + route,
                trials.stream()
                        .map(t -> Map.of(
                                "start",
                                t.interval().start(),
                                "end",
                                t.interval().end(),
                                "label",
                                t.label()))
                        .toList());
    }

    /**
     * Compares the index's hits with those of the exact scans. Returns the milliseconds that MASS and DTW take for each
     * hour of the archive.
     */
    private double[] compareWithScans(ApiClient api, RemixedArchive archive, List<DataSet.Trial> all) {
        Scans scans = new Scans(
                IntStream.range(0, ids.size()).mapToObj(archive::recording).toList(),
                all.get(0).signal());
        List<DataSet.Trial> queries = IntStream.range(0, all.size())
                .filter(q -> q % SCANNED_EVERY == 0)
                .mapToObj(all::get)
                .toList();
        String measure = "True share of the top ten, " + queries.size() + " queries, ";
        Timings.row(
                measure + "by the index",
                trueShare(archive, queries, query -> similar(api, Remix.csv(query), false)),
                "");
        Timings.row(measure + "by MASS", trueShare(archive, queries, query -> scans.topTen(query, false)), "");
        Timings.row(
                measure + "by subsequence DTW", trueShare(archive, queries, query -> scans.topTen(query, true)), "");
        double[] baselines = {
            scans.time(all.get(0).signal(), false), scans.time(all.get(0).signal(), true)
        };
        Timings.row("MASS on one core, with the archive's spectra at hand", baselines[0], "ms an hour");
        Timings.row("Subsequence DTW on one core", baselines[1], "ms an hour");
        return baselines;
    }

    private static double trueShare(
            RemixedArchive archive, List<DataSet.Trial> queries, Function<Signal, List<Hit>> search) {
        return queries.parallelStream()
                .mapToDouble(query -> search.apply(query.signal()).stream()
                                .filter(hit -> archive.shows(
                                        hit.recording(), hit.interval().middle(), query.label()))
                                .count()
                        / 10.0)
                .average()
                .orElseThrow();
    }

    private void time(ApiClient api, List<byte[]> files, double[] baselines) {
        Timings timings = Timings.of(3 * files.size(), q -> similar(api, files.get(q % files.size()), false));
        timings.print("Top 10 of a 4 s query");
        Timings.row("Faster than MASS, scaled up to this size", baselines[0] * hours / timings.median(), "times");
        Timings.row(
                "Faster than subsequence DTW, scaled up to this size",
                baselines[1] * hours / timings.median(),
                "times");
        List<String> labels = api.get(COLLECTION + "/model")
                .path("labels")
                .valueStream()
                .map(JsonNode::asString)
                .toList();
        Timings.of(5 * labels.size(), l -> api.get(template(labels.get(l % labels.size())) + "/matches"))
                .print("First page of template matches");
    }

    private static String template(String label) {
        return COLLECTION + "/templates/" + UriUtils.encodePathSegment(label, UTF_8);
    }

    private void judge(ApiClient api, RemixedArchive archive, List<DataSet.Trial> queries, List<byte[]> files) {
        Timings.row(
                "Recall against a scan of all sketches",
                files.parallelStream()
                        .mapToDouble(file -> recall(similar(api, file, false), similar(api, file, true)))
                        .average()
                        .orElseThrow(),
                "");
        Timings.row(
                "True share of the top ten",
                trueShare(archive, queries, query -> similar(api, Remix.csv(query), false)),
                "");
        Timings.row(
                "Planted copies of rare movements in the top ten",
                IntStream.range(0, RemixedArchive.RARE_MOVEMENTS)
                        .mapToDouble(rare ->
                                archive.copiesAmong(rare, similar(api, Remix.csv(archive.rareQuery(rare)), false)))
                        .sum(),
                "of " + RemixedArchive.RARE_MOVEMENTS * RemixedArchive.COPIES);
    }

    private void weigh(ServerProcess server, RemixedArchive archive) throws IOException {
        Timings.row("The server's live heap", server.liveHeapBytes() / MIB, "MiB");
        Timings.row("Index files", server.indexBytes() / MIB, "MiB");
        Timings.row("Their entries in the database", server.tableBytes("index_part") / MIB, "MiB");
        Timings.row(
                "The samples as 32-bit floats",
                hours
                        * 3600
                        * 4
                        * archive.originals().get(0).signal().channels().stream()
                                .mapToDouble(Channel::rateHz)
                                .sum()
                        / MIB,
                "MiB");
    }

    /** Teaches a rare movement from one of its copies, with one verdict after each call, and then trains. */
    private void teach(ApiClient api, RemixedArchive archive) {
        Hit example = archive.copy(0, 0);
        mark(api, example.recording(), "labels", List.of(new Corpus.Trial(example.interval(), NEW_LABEL)));
        Timings.of(
                        3,
                        round -> hits(api.get(template(NEW_LABEL) + "/proposals")).stream()
                                .findFirst()
                                .ifPresent(first -> mark(
                                        api,
                                        first.recording(),
                                        archive.copiesAmong(0, List.of(first)) > 0 ? "labels" : "rejections",
                                        List.of(new Corpus.Trial(first.interval(), NEW_LABEL)))))
                .print("Proposals after a verdict");
        List<Hit> matches = new ArrayList<>();
        Timings.row(
                "Every match of a new label, from the training call",
                Timings.seconds(() -> {
                    api.train("archive");
                    matches.addAll(hits(api.get(template(NEW_LABEL) + "/matches?limit=1000")));
                }),
                "s");
        Timings.row(
                "Its copies among its " + matches.size() + " matches",
                (double) archive.copiesAmong(0, matches),
                "of " + RemixedArchive.COPIES);
    }

    /**
     * Times a training with a new vocabulary, and searches that run meanwhile. Any search that fails, as for lack of
     * memory, ends the benchmark.
     */
    private void refit(ApiClient api, List<byte[]> files) {
        CompletableFuture<Double> training =
                CompletableFuture.supplyAsync(() -> Timings.seconds(() -> api.train("archive", Map.of("refit", true))));
        List<Double> searches = new ArrayList<>();
        do {
            searches.add(1000 * Timings.seconds(() -> similar(api, files.get(searches.size() % files.size()), false)));
            LockSupport.parkNanos(500_000_000);
        } while (!training.isDone());
        Timings.row("Training with a new vocabulary, in a heap of " + heap, training.join(), "s");
        new Timings(searches.stream().mapToDouble(time -> time).sorted().toArray()).print("Top 10 meanwhile");
    }

    private List<Hit> similar(ApiClient api, byte[] query, boolean exhaustive) {
        return hits(api.post(COLLECTION + "/search/similar?k=10&exhaustive=" + exhaustive, query));
    }

    private List<Hit> hits(JsonNode page) {
        return page.path("items")
                .valueStream()
                .map(hit -> new Hit(
                        requireNonNull(numbers.get(hit.path("recordingId").asString())),
                        new Interval(
                                hit.path("start").asDouble(), hit.path("end").asDouble()),
                        hit.path("score").asDouble()))
                .toList();
    }

    private static double recall(List<Hit> found, List<Hit> best) {
        return best.stream()
                        .filter(b -> found.stream()
                                .anyMatch(f -> f.recording() == b.recording()
                                        && f.interval().contains(b.interval().middle())))
                        .count()
                / (double) best.size();
    }
}
