package org.motiondex.server.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.motiondex.server.client.ApiClient;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "trials", description = "Times training on a data set's trials, and requests about its test trials.")
final class TrialsBenchmark implements Callable<Integer> {
    /** The timed requests of each kind. A rule of thumb, which leaves ten above the 95th percentile. */
    private static final int REQUESTS = 200;

    @Parameters(paramLabel = "DATA", description = "A zip or folder with a recordings.csv.")
    private Path data = Path.of("");

    @Option(
            names = "--trials",
            split = ",",
            description = "Also train on these numbers of trials, remixed from the data set's. Default: 1000,10000.")
    private int[] sizes = {1000, 10_000};

    @Override
    public Integer call() throws IOException {
        DataSet set = DataSet.read(data);
        List<DataSet.Trial> trials = set.trials(true);
        List<byte[]> queries = set.trials(false).stream()
                .map(trial -> Remix.csv(trial.signal()))
                .toList();
        try (ServerProcess server = new ServerProcess(Path.of(System.getProperty("java.io.tmpdir")), "2g")) {
            ApiClient api = server.start();
            upload(api, "own", trials, trials.size());
            Timings.row(
                    "Training on " + trials.size() + " trials, first after the start",
                    Timings.seconds(() -> api.train("own")),
                    "s");
            Timings.row(
                    "Training on " + trials.size() + " trials, again",
                    Timings.seconds(() -> api.train("own", Map.of("refit", true))),
                    "s");
            Timings.row("The same with the vocabulary kept", Timings.seconds(() -> api.train("own")), "s");
            Timings.of(REQUESTS, i -> api.post("/collections/own/classify", queries.get(i % queries.size())))
                    .print("Classify");
            Timings.of(
                            REQUESTS,
                            i -> api.post(
                                    "/collections/own/search/similar?scope=recordings",
                                    queries.get(i % queries.size())))
                    .print("Ten most similar recordings");
            for (int size : sizes) {
                upload(api, "remixed-" + size, trials, size);
                Timings.row(
                        "Training on " + size + " remixed trials, in a 2 GiB heap",
                        Timings.seconds(() -> api.train("remixed-" + size)),
                        "s");
            }
        }
        return 0;
    }

    /** Uploads the trials as they are, and then remixes of them up to the count. */
    private static void upload(ApiClient api, String collection, List<DataSet.Trial> trials, int count) {
        api.call("PUT", "/collections/" + collection, new byte[0]);
        IntStream.range(0, count).parallel().forEach(i -> {
            DataSet.Trial trial = trials.get(i % trials.size());
            api.post(
                    "/collections/" + collection + "/recordings?subject=" + URLEncoder.encode(trial.subject(), UTF_8)
                            + "&label=" + URLEncoder.encode(trial.label(), UTF_8),
                    Remix.csv(
                            i < trials.size()
                                    ? trial.signal()
                                    : Remix.of(trial.signal(), new Random(new SplittableRandom(i).nextLong()))));
        });
    }
}
