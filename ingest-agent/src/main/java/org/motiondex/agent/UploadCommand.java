package org.motiondex.agent;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.motiondex.agent.console.Failure;
import org.motiondex.agent.console.ProgressDisplay;
import org.motiondex.agent.console.Terminal;
import org.motiondex.agent.send.Backoff;
import org.motiondex.agent.send.Connection;
import org.motiondex.agent.send.Sender;
import org.motiondex.agent.send.Upload;
import org.motiondex.agent.source.Sources;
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

    @Mixin
    private PatternOption pattern = new PatternOption();

    @Option(names = "--split", description = "Of a data set, only the rows with this in their split column.")
    private @Nullable String split;

    @Option(
            names = "--join",
            description =
                    "Make one recording of the files in each folder, or of those whose paths differ only in {node}.")
    private boolean join;

    @Option(names = "--train", description = "Then train the default model, and wait for it.")
    private boolean train;

    @Option(
            names = "--replace-model",
            description = "Of an export, make its model the active one even when the collection has another.")
    private boolean replaceModel;

    @Mixin
    private ReadingOptions reading = new ReadingOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Connection connection = server.connect();
        try (Sources sources = pattern.sources(reading.parameters(), split)) {
            for (Path path : paths) {
                sources.add(path);
            }
            if (sources.unmatched() > 0) {
                Terminal.warn("Left out " + sources.unmatched() + " files that do not fit --pattern.");
            }
            List<Upload> uploads = join ? sources.joined() : sources.uploads();
            if (uploads.isEmpty()) {
                throw new Failure("There is nothing to upload. Check the paths, --pattern and --split.");
            }
            Backoff.retry(connection::createCollection);
            int refused = send(uploads, new Sender(connection, replaceModel));
            if (train && refused < uploads.size()) {
                train(connection);
            }
            return refused == 0 ? 0 : 1;
        }
    }

    /** Returns how many were refused. */
    private static int send(List<Upload> uploads, Sender sender) throws IOException, InterruptedException {
        long bytes = 0;
        for (Upload upload : uploads) {
            bytes += upload.bytes();
        }
        Map<Sender.State, Integer> counts = new EnumMap<>(Sender.State.class);
        List<String> messages = new ArrayList<>();
        try (ProgressDisplay bar = new ProgressDisplay("Uploading", bytes, " kB", 1000)) {
            for (Upload upload : uploads) {
                long before = bar.done();
                Sender.Outcome outcome = Backoff.retry(() -> sender.send(upload, sent -> bar.stepTo(before + sent)));
                bar.stepTo(before + upload.bytes());
                counts.merge(outcome.state(), 1, Integer::sum);
                outcome.messages()
                        .forEach(m -> messages.add((outcome.state() == Sender.State.REFUSED
                                        ? "Refused "
                                        : upload.export() ? "Imported " : "Warning for ")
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

    private static void train(Connection connection) throws IOException, InterruptedException {
        JsonNode job = connection
                .json("POST", connection.collection() + "/models", Map.of())
                .orFail();
        try (ProgressDisplay bar = new ProgressDisplay("Training", 100, "", 1)) {
            while (job.path("state").asString().matches("queued|running")) {
                Thread.sleep(200);
                String path = "/jobs/" + job.path("id").asString();
                job = Backoff.retry(() -> connection.json("GET", path, null).orFail());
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
