package org.motiondex.agent;

import java.nio.file.Path;
import java.util.Arrays;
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
        version = "Motiondex agent 0.5.0",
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
        // Exit when any thread dies. Otherwise the process would look alive but do nothing.
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> {
            try {
                Terminal.warn(
                        "motiondex agent: It stops, because its thread " + thread.getName() + " failed: " + failure);
            } finally {
                Runtime.getRuntime().halt(1);
            }
        });
        if (Arrays.stream(arguments).anyMatch(argument -> argument.contains("\uFFFD"))) {
            Terminal.warn(
                    "motiondex agent: An argument has letters that this locale cannot pass on. Set LC_ALL=C.UTF-8, or name the file's folder.");
            System.exit(2);
        }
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
