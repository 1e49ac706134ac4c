package org.motiondex.agent;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.motiondex.agent.console.Failure;
import org.motiondex.agent.console.Terminal;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The agent jar's command line. It exits with 0 when all went well, 1 when anything did not, and 2 on wrong usage. */
@Command(
        name = "motiondex agent",
        description = "Sends recordings to a Motiondex server.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        version = "Motiondex agent 0.4.0",
        subcommands = {UploadCommand.class, WatchCommand.class, RecordCommand.class, StatusCommand.class})
public final class Agent {
    @Option(
            names = "--config",
            paramLabel = "FILE",
            scope = CommandLine.ScopeType.INHERIT,
            description =
                    "A file of settings, one on each line, as in collection=study. The command line wins over it.")
    private @Nullable Path config;

    private Agent() {}

    public static void main(String[] arguments) {
        Agent agent = new Agent();
        System.exit(new CommandLine(agent)
                .setDefaultValueProvider(new SettingsFile(() -> agent.config))
                .setExpandAtFiles(false)
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    command.getErr()
                            .println("motiondex agent: "
                                    + Terminal.safe(
                                            failure instanceof Failure ? failure.getMessage() : failure.toString()));
                    return 1;
                })
                .execute(arguments));
    }
}
