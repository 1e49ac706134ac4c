package org.motiondex.agent;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.motiondex.agent.console.Failure;
import org.motiondex.agent.console.Terminal;
import org.motiondex.agent.send.Connection;
import org.motiondex.agent.source.Watcher;
import org.motiondex.agent.spool.DeliveryLoop;
import org.motiondex.agent.spool.Spool;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "watch",
        sortOptions = false,
        description =
                "Uploads each file in a folder and its subfolders once it has stopped growing. It changes no file.")
final class WatchCommand implements Callable<Integer> {
    @Parameters(paramLabel = "DIR", description = "The folder.")
    private Path folder = Path.of("");

    @Mixin
    private ServerOptions server = new ServerOptions();

    @Mixin
    private SpoolOption spool = new SpoolOption();

    @Option(
            names = "--settle",
            paramLabel = "SECONDS",
            description = "How long a file must stay unchanged. Default: ${DEFAULT-VALUE}.")
    private double settle = 10;

    @Option(names = "--once", description = "Exit when every file has been sent or refused.")
    private boolean once;

    @Mixin
    private PatternOption pattern = new PatternOption();

    @Mixin
    private ReadingOptions reading = new ReadingOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Connection connection = server.connect();
        if (!Files.isDirectory(folder)) {
            throw new Failure("There is no folder " + folder + ". Check its name.");
        }
        Path root = folder.toRealPath();
        try (Spool open = spool.open("watch", root.toString(), connection)) {
            Terminal.say("Watching " + root + ". Reports are in " + open.folder() + ".");
            return new DeliveryLoop(connection, open)
                            .deliver(new Watcher(
                                    root, open.folder(), settle, once, pattern.sources(reading.parameters(), null)))
                    ? 0
                    : 1;
        }
    }
}
