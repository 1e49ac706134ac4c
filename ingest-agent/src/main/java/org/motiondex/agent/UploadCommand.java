package org.motiondex.agent;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import me.tongfei.progressbar.ProgressBar;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.JsonNode;

@Command(
        name = "upload",
        sortOptions = false,
        description = "Uploads files, folders, and data sets: folders or zips with a recordings.csv.")
final class UploadCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "PATH",
            arity = "1..*",
            description = "Files and folders. Folders are searched to any depth.")
    private List<Path> paths = new ArrayList<>();

    @Mixin
    private ServerOptions server = new ServerOptions();

    @Option(
            names = "--pattern",
            description =
                    "Takes {subject}, {label} or {node} from each path, as in '{label}/{subject}/*.txt'. Other files are left out.")
    private @Nullable String pattern;

    @Option(names = "--split", description = "Of a data set, only the rows with this in their split column.")
    private @Nullable String split;

    @Option(names = "--train", description = "Then train the default model, and wait for it.")
    private boolean train;

    @Mixin
    private ReadingOptions reading = new ReadingOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Connection connection = server.connect();
        try (Sources sources =
                new Sources(reading.parameters(), pattern == null ? null : new PathPattern(pattern), split)) {
            for (Path path : paths) {
                sources.add(path);
            }
            if (sources.unmatched() > 0) {
                Terminal.warn("Left out " + sources.unmatched() + " files that do not fit --pattern.");
            }
            if (sources.uploads().isEmpty()) {
                throw new Failure("There is nothing to upload. Check the paths, --pattern and --split.");
            }
            connection.json("PUT", connection.collection(), null).orFail();
            int refused = send(sources.uploads(), new Sender(connection));
            if (train && refused < sources.uploads().size()) {
                train(connection);
            }
            return refused == 0 ? 0 : 1;
        }
    }

    /** Returns how many were refused. */
    private static int send(List<Upload> uploads, Sender sender) throws IOException, InterruptedException {
        long bytes = 0;
        for (Upload upload : uploads) {
            bytes += Files.exists(upload.file()) ? Files.size(upload.file()) : 0;
        }
        Map<Sender.State, Integer> counts = new EnumMap<>(Sender.State.class);
        List<String> messages = new ArrayList<>();
        try (ProgressBar bar = Terminal.bar("Uploading", bytes, " kB", 1000)) {
            for (Upload upload : uploads) {
                Sender.Outcome outcome = sender.send(upload, bar::stepBy);
                counts.merge(outcome.state(), 1, Integer::sum);
                outcome.messages()
                        .forEach(m ->
                                messages.add((outcome.state() == Sender.State.REFUSED ? "Refused " : "Warning for ")
                                        + upload.shown() + ": " + m));
            }
        } finally {
            messages.forEach(Terminal::warn);
            Terminal.say(counts.getOrDefault(Sender.State.STORED, 0) + " stored, "
                    + counts.getOrDefault(Sender.State.ALREADY_THERE, 0) + " already there, "
                    + counts.getOrDefault(Sender.State.REFUSED, 0) + " refused");
        }
        return counts.getOrDefault(Sender.State.REFUSED, 0);
    }

    private static void train(Connection connection) throws InterruptedException {
        JsonNode job = connection
                .json("POST", connection.collection() + "/models", Map.of())
                .orFail();
        try (ProgressBar bar = Terminal.bar("Training", 100, "", 1)) {
            while (job.path("state").asString().matches("queued|running")) {
                Thread.sleep(200);
                job = connection
                        .json("GET", "/jobs/" + job.path("id").asString(), null)
                        .orFail();
                bar.stepTo(Math.round(100 * job.path("progress").asDouble()));
            }
        }
        if (!job.path("state").asString().equals("succeeded")) {
            throw new Failure("Training ended as " + job.path("state").asString() + ". "
                    + job.path("error").asString(""));
        }
        Terminal.say("Trained on " + job.at("/result/recordings").asInt() + " recordings with "
                + job.at("/result/labels").size() + " labels");
    }
}
