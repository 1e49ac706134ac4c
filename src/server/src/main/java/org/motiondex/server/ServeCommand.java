package org.motiondex.server;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.motiondex.server.database.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "serve", description = "Runs the server until it is stopped.")
final class ServeCommand implements Callable<Integer> {
    @Option(names = "--port", description = "Default: ${DEFAULT-VALUE}.")
    private int port = 8080;

    @Option(
            names = "--bind",
            paramLabel = "ADDRESS",
            description = "The address to listen on. Default: ${DEFAULT-VALUE}.")
    private String bind = Settings.LOOPBACK;

    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            description = "For the embedded database and temporary files. Default: ${DEFAULT-VALUE}.")
    private Path dataDir = Path.of("data");

    @Override
    public Integer call() throws InterruptedException {
        try (Server server = Server.start(Settings.fromEnvironment(dataDir, bind, port))) {
            System.out.println("Motiondex is serving at " + server.url() + "/ and its API is described at "
                    + server.url() + "/docs");
            server.awaitStop();
        }
        return 0;
    }
}
