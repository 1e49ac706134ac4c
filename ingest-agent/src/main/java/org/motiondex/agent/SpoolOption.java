package org.motiondex.agent;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.agent.send.Connection;
import org.motiondex.agent.spool.Spool;
import picocli.CommandLine.Option;

/** Where an unattended command keeps its state. */
final class SpoolOption {
    @Option(
            names = "--spool",
            paramLabel = "DIR",
            description =
                    "For waiting recordings and reports; one for each agent. Default: a folder in ~/.motiondex/spool.")
    private @Nullable Path spool;

    private static Path usualParent() {
        return Path.of(
                requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home")), ".motiondex", "spool");
    }

    /** Opens the spool. The default folder is named for the command and a hash of its source and destination. */
    Spool open(String command, String source, Connection connection) throws IOException, InterruptedException {
        String name = command + "-"
                + UUID.nameUUIDFromBytes((source + "\0" + connection.destination()).getBytes(UTF_8))
                        .toString()
                        .substring(0, 8);
        return new Spool(
                spool == null ? usualParent().resolve(name) : spool,
                command + " " + source + " to " + connection.destination());
    }

    List<Path> existing() throws IOException {
        return (spool != null ? List.of(spool) : Spool.children(usualParent()))
                .stream().filter(Spool::isSpool).toList();
    }
}
