package org.motiondex.agent;

import org.jspecify.annotations.Nullable;
import org.motiondex.agent.source.PathPattern;
import picocli.CommandLine.Option;

/** What a file's path says of it. */
final class PatternOption {
    @Option(
            names = "--pattern",
            description =
                    "Takes {subject}, {label} or {node} from each path, as in '{label}/{subject}/*.txt'. Other files are left out.")
    private @Nullable String pattern;

    @Nullable
    PathPattern parsed() {
        return pattern == null ? null : new PathPattern(pattern);
    }
}
