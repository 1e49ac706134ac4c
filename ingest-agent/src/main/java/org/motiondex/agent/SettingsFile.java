package org.motiondex.agent;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.motiondex.agent.console.Failure;
import org.motiondex.agent.console.Terminal;
import picocli.CommandLine;

/** Reads option values from a file with lines such as {@code collection=study}. A backslash is not an escape. */
final class SettingsFile implements CommandLine.IDefaultValueProvider {
    private final Supplier<@Nullable Path> file;

    SettingsFile(Supplier<@Nullable Path> file) {
        this.file = file;
    }

    @Override
    public @Nullable String defaultValue(CommandLine.Model.ArgSpec argument) {
        Path path = file.get();
        if (path == null || !(argument instanceof CommandLine.Model.OptionSpec option)) {
            return null;
        }
        CommandLine root = argument.command().root().commandLine();
        Map<String, String> settings = new HashMap<>();
        int number = 0;
        for (String line : lines(path)) {
            number++;
            String[] pair = line.replace("\uFEFF", "").strip().split("\\s*=\\s*", 2);
            if (pair[0].isEmpty() || pair[0].startsWith("#")) {
                continue;
            }
            if (pair.length < 2
                    || root.getSubcommands().values().stream()
                            .allMatch(command -> command.getCommandSpec().findOption("--" + pair[0]) == null)) {
                throw new CommandLine.ParameterException(
                        root,
                        Terminal.safe(path + ", line " + number + ": " + pair[0]
                                + " is no setting. Write an option without its hyphens, as in collection=study."));
            }
            settings.put("--" + pair[0], pair[1]);
        }
        return settings.get(option.longestName());
    }

    private static List<String> lines(Path path) {
        try {
            return Files.readAllLines(path, UTF_8);
        } catch (IOException e) {
            throw new Failure("The settings file " + path + " cannot be read. Check its name, and save it as UTF-8.");
        }
    }
}
