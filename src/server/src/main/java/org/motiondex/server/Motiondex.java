package org.motiondex.server;

import java.util.Arrays;
import java.util.stream.Stream;
import org.motiondex.server.benchmark.BenchmarkCommand;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The server jar's command line. */
@Command(
        name = "motiondex",
        description = "A repository server for body-sensor recordings.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        version = "Motiondex 0.5.0",
        subcommands = {
            ServeCommand.class,
            DemoCommand.class,
            CheckCommand.class,
            BackupCommand.class,
            RestoreCommand.class,
            BenchmarkCommand.class
        })
public final class Motiondex {
    private Motiondex() {}

    public static void main(String[] arguments) {
        // A command that starts no server does not read application.properties, which sets this too.
        LoggingSystem.get(Motiondex.class.getClassLoader()).setLogLevel(null, LogLevel.WARN);
        // With no command, or only options, the jar serves.
        boolean serves = arguments.length == 0
                || (arguments[0].startsWith("-") && !arguments[0].matches("-h|--help|-V|--version"));
        int status = new CommandLine(new Motiondex())
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    command.getErr().println("motiondex: " + Server.explain(failure));
                    return 1;
                })
                .execute(
                        serves
                                ? Stream.concat(Stream.of("serve"), Arrays.stream(arguments))
                                        .toArray(String[]::new)
                                : arguments);
        System.exit(status);
    }
}
