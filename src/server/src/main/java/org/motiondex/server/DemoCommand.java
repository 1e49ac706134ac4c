package org.motiondex.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.motiondex.server.access.Secrets;
import org.motiondex.server.client.ApiClient;
import org.motiondex.server.client.DemoTour;
import org.motiondex.server.database.Settings;
import org.motiondex.server.database.StartupException;
import org.springframework.web.util.UriUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "demo",
        description =
                "Starts a server, uploads the simulated sample data with the agent, trains, shows one search of each kind, teaches a new label, and counts a simulated subject's days.")
final class DemoCommand implements Callable<Integer> {
    private static final int USUAL_PORT = 8080;

    @Option(names = "--port", description = "Default: 8080, or any free port when that is taken.")
    private int port = -1;

    @Option(names = "--once", description = "Exit after the searches instead of serving.")
    private boolean once;

    @Option(names = "--data-dir", paramLabel = "DIR", description = "Default: demo-data in the project's folder.")
    private @Nullable Path dataDir;

    @Option(names = "--project", paramLabel = "DIR", hidden = true)
    private Path project = Path.of("");

    @Override
    public Integer call() throws IOException, InterruptedException {
        Path agent = project.resolve("ingest-agent/target/motiondex-agent.jar");
        Path samples = project.resolve("sample-data");
        if (!Files.exists(agent) || !Files.isDirectory(samples)) {
            throw new StartupException(
                    "The demo needs the project's sample data and agent. Run ./motiondex demo in a checkout.");
        }
        String token = requireNonNullElse(Settings.variable(Settings.ADMIN_TOKEN), Secrets.create());
        Path folder = requireNonNullElse(dataDir, project.resolve("demo-data"));
        try (Server server = Server.start(
                new Settings(folder, Settings.LOOPBACK, port < 0 ? usualPortIfFree() : port, token, null))) {
            System.out.println("Uploading the simulated recordings in sample-data/ with the agent, and training.\n");
            ProcessBuilder upload = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-jar",
                            agent.toString(),
                            "upload",
                            samples.toString(),
                            "--server",
                            server.url(),
                            "--collection",
                            DemoTour.COLLECTION,
                            "--train")
                    .inheritIO();
            upload.environment().put("MOTIONDEX_TOKEN", token);
            if (upload.start().waitFor() != 0) {
                return 1;
            }
            new DemoTour(new ApiClient(server.url(), token), samples).show();
            if (!once) {
                System.out.println("\nOpen the page, signed in:\n  " + server.url() + "/#token="
                        + UriUtils.encode(token, UTF_8) + "&collection=" + DemoTour.COLLECTION
                        + "\nThe API is described at " + server.url() + "/docs. Stop the server with Ctrl-C.");
                server.awaitStop();
            }
        }
        return 0;
    }

    private static int usualPortIfFree() {
        try (ServerSocket probe = new ServerSocket(USUAL_PORT, 1, InetAddress.getLoopbackAddress())) {
            return probe.getLocalPort();
        } catch (IOException taken) {
            return 0;
        }
    }
}
