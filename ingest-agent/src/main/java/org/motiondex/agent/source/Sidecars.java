package org.motiondex.agent.source;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.motiondex.agent.console.FileNames;

/**
 * Pairs the files of labels in a folder with their recordings, by name: {@code walk.eaf} and {@code walk.labels.csv}
 * belong to {@code walk.cwa}, and BIDS's {@code X_events.tsv} to {@code X_tracksys-imu_motion.tsv}.
 */
final class Sidecars {
    private static final Pattern SIDECAR = Pattern.compile(
            "(?is)(.+?)(?:[._-](?:labels|annotations)\\.(?:csv|tsv|txt|json|eaf)|_events\\.tsv|\\.eaf)");

    private final Map<String, List<Path>> byStem = new HashMap<>();
    private final Set<Path> paired = new HashSet<>();

    Sidecars(List<Path> siblings) {
        for (Path file : siblings) {
            Matcher name = SIDECAR.matcher(FileNames.name(file));
            if (name.matches()) {
                byStem.computeIfAbsent(name.group(1), stem -> new ArrayList<>()).add(file);
            }
        }
        siblings.forEach(file -> paired.addAll(of(file)));
    }

    /** A recording's files of labels. */
    List<Path> of(Path recording) {
        String name = FileNames.name(recording);
        if (byStem.isEmpty() || SIDECAR.matcher(name).matches()) {
            return List.of();
        }
        String stem = name.replaceFirst("\\.\\w+(\\.gz)?$", "");
        return Stream.of(name, stem, stem.replaceFirst("_motion$", ""), stem.replaceAll("_tracksys-[^_]+|_motion$", ""))
                .distinct()
                .flatMap(key -> byStem.getOrDefault(key, List.of()).stream())
                .toList();
    }

    /** Whether a file goes with a recording of the folder. */
    boolean isPaired(Path file) {
        return paired.contains(file);
    }
}
