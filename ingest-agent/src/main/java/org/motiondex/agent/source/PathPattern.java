package org.motiondex.agent.source;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.motiondex.agent.console.Failure;
import org.motiondex.agent.console.FileNames;

/** Takes parameters from the end of a path, by a pattern such as <code>{label}/{subject}/*.txt</code>. */
public final class PathPattern {
    private static final List<String> FIELDS = List.of("subject", "label", "node");

    private final Pattern pattern;
    private final List<String> fields = new ArrayList<>();

    public PathPattern(String text) {
        StringBuilder regex = new StringBuilder("(?:.*/)?");
        Matcher part =
                Pattern.compile("\\{([^}]*)}|\\*\\*/?|\\*|\\?|[^{*?]+|\\{").matcher(text.replaceFirst("^\\./", ""));
        while (part.find()) {
            String field = part.group(1);
            if (field != null && (!FIELDS.contains(field) || fields.contains(field))) {
                throw new Failure(
                        "--pattern has {" + field + "}. Use each of {subject}, {label} and {node} at most once.");
            }
            if (field != null) {
                fields.add(field);
            }
            regex.append(
                    field != null
                            ? "([^/]+?)"
                            : switch (part.group()) {
                                case "**/" -> "(?:.*/)?";
                                case "**" -> ".*";
                                case "*" -> "[^/]*";
                                case "?" -> "[^/]";
                                default -> Pattern.quote(part.group());
                            });
        }
        pattern = Pattern.compile(regex.toString(), Pattern.DOTALL);
    }

    /** The parameters in the path, or nothing when it does not fit. */
    Optional<Map<String, String>> match(Path file) {
        Matcher matcher = matcher(file);
        if (!matcher.matches()) {
            return Optional.empty();
        }
        return Optional.of(IntStream.range(0, fields.size())
                .boxed()
                .collect(Collectors.toMap(fields::get, i -> matcher.group(i + 1))));
    }

    /** The path without its node, which the files of one recording share; nothing when the pattern has no node. */
    Optional<String> withoutNode(Path file) {
        Matcher matcher = matcher(file);
        int group = fields.indexOf("node") + 1;
        return group > 0 && matcher.matches()
                ? Optional.of(new StringBuilder(matcher.group())
                        .delete(matcher.start(group), matcher.end(group))
                        .toString())
                : Optional.empty();
    }

    private Matcher matcher(Path file) {
        return pattern.matcher(FileNames.text(file.toAbsolutePath().normalize()).replace(File.separatorChar, '/'));
    }
}
