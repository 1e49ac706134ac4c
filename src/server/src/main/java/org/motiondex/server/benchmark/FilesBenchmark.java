package org.motiondex.server.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.motiondex.formats.input.DeviceFile;
import org.motiondex.formats.input.Hints;
import org.motiondex.formats.reading.Reading;
import org.motiondex.server.client.ApiClient;
import org.springframework.util.FileSystemUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "files",
        description =
                "Times the reading of plain CSV, and then a week at 100 Hz as CSV, .gt3x and GENEActiv .bin through a server with a 1 GiB heap.")
final class FilesBenchmark implements Callable<Integer> {
    private static final int RATE = SimulatedFiles.RATE;
    private static final String COLLECTION = "/collections/week";

    @Option(
            names = "--days",
            description = "The length of the long recording; 0 leaves it out. Default: ${DEFAULT-VALUE}.")
    private double days = 7;

    @Override
    public Integer call() throws IOException {
        Path folder = Files.createTempDirectory("motiondex-files");
        try {
            for (int rows : new int[] {1_000_000, 10_000_000}) {
                Path file = SimulatedFiles.csv(folder, rows);
                double seconds = Timings.of(3, round -> read(file, folder)).median() / 1000;
                Timings.row("Reading " + rows + " rows on one core", seconds, "s");
                Timings.row("    which is", Files.size(file) / 1e6 / seconds, "MB/s");
            }
            if (days > 0) {
                throughServer(folder);
            }
        } finally {
            FileSystemUtils.deleteRecursively(folder);
        }
        return 0;
    }

    private static void read(Path file, Path folder) {
        try {
            Reading.of(List.of(new DeviceFile(file, Hints.NONE)), folder).close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void throughServer(Path folder) throws IOException {
        try (ServerProcess server = new ServerProcess(folder, "1g")) {
            ApiClient api = server.start();
            api.call("PUT", COLLECTION, new byte[0]);
            api.post(COLLECTION + "/recordings", SimulatedFiles.csv(folder, 3600 * RATE));
            api.train("week");
            double seconds = days * 86_400;
            Path file = SimulatedFiles.csv(folder, (long) (seconds * RATE));
            long start = System.nanoTime();
            String id = api.post(COLLECTION + "/recordings?subject=long", file)
                    .path("id")
                    .asString();
            Timings.row(
                    "Upload to searchable: " + (long) (seconds * RATE) + " rows, " + Files.size(file) / 1_000_000
                            + " MB",
                    (System.nanoTime() - start) / 1e9,
                    "s");
            Timings.of(
                            20,
                            q -> api.postJson(
                                    COLLECTION + "/search/similar?subject=long",
                                    Map.of("recordingId", id, "start", 10 * q, "end", 10 * q + 4)))
                    .print("Top 10 of a 4 s query in it");
            Timings zooms = Timings.of(
                    60,
                    z -> api.get("/recordings/" + id + "/samples?maxPoints=2000&start=" + seconds * z / 1000 + "&end="
                            + (seconds * z / 1000 + Math.pow(seconds, 1 - z % 60 / 60.0))));
            zooms.print("A zoom of 2,000 points, from all of it to a second");
            Timings.row("The slowest zoom", zooms.sorted()[zooms.sorted().length - 1], "ms");
            dryRun(api, ".gt3x", SimulatedFiles.gt3x(folder, (long) (seconds * RATE)));
            dryRun(api, "GENEActiv .bin", SimulatedFiles.geneActiv(folder, (long) (seconds * RATE)));
            Timings.row("The server's peak resident memory", server.peakBytes() / (1 << 20), "MiB");
        }
    }

    private static void dryRun(ApiClient api, String format, Path file) throws IOException {
        long start = System.nanoTime();
        double hours = api.post(COLLECTION + "/recordings/dry-run", file)
                        .path("durationSeconds")
                        .asDouble()
                / 3600;
        Timings.row(
                "Sending and reading " + Math.round(hours) + " h of " + format + ", " + Files.size(file) / 1_000_000
                        + " MB",
                (System.nanoTime() - start) / 1e9,
                "s");
    }
}
