package org.motiondex.agent;

import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The agent jar's command line. It exits with 0 when all went well, 1 when anything did not, and 2 on wrong usage. */
@Command(
        name = "motiondex agent",
        description = "Sends recordings to a Motiondex server.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        version = "Motiondex agent 0.1.0",
        subcommands = {UploadCommand.class})
public final class Agent {
    private Agent() {}

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Agent())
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
