package org.motiondex.agent;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.motiondex.agent.source.PathPattern;
import org.motiondex.agent.source.Sources;
import picocli.CommandLine.Option;

/** The options that take parameters from a file's path, and labels from the files beside it. */
final class PatternOption {
    @Option(
            names = "--pattern",
            description =
                    "Takes {subject}, {label} or {node} from each path, as in '{label}/{subject}/*.txt'. Other files are left out.")
    private @Nullable String pattern;

    @Option(
            names = "--label-offset",
            paramLabel = "SECONDS",
            description = "Added to the times in the files of labels that lie beside the recordings.")
    private double labelOffset;

    @Option(names = "--no-labels", description = "Take no file for the labels of the recording beside it.")
    private boolean noLabels;

    Sources sources(Map<String, String> parameters, @Nullable String split) {
        return new Sources(
                parameters, pattern == null ? null : new PathPattern(pattern), split, noLabels ? null : labelOffset);
    }
}
