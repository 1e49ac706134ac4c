package org.motiondex.server.benchmark;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.store.NoLockFactory;
import org.motiondex.mining.Progress;
import org.motiondex.mining.index.IndexSegment;
import org.motiondex.mining.index.Indexer;
import org.motiondex.mining.index.SegmentSpotting;
import org.motiondex.mining.method.TranscriptModel;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.model.Model;

/**
 * Measures how much time the n-gram lists let a template search skip, and how many matches that loses. It reads the
 * index files of a stopped server.
 */
final class Pruning {
    /** The sample's size: 400 blocks of 192 s are up to 21 hours. A rule of thumb that bounds the benchmark's time. */
    private static final int BLOCKS = 400;

    private Pruning() {}

    /** Prints a row for each label, from about twenty hours or more of the latest files. */
    static void report(Path indexFolder, Model model) throws IOException {
        Indexer indexer = new Indexer(model);
        Map<String, double[]> sums = new TreeMap<>();
        double[] seconds = new double[2];
        int blocks = 0;
        for (Path file : latestFirst(indexFolder)) {
            try (Directory directory = new MMapDirectory(file.getParent(), NoLockFactory.INSTANCE);
                    IndexSegment segment =
                            IndexSegment.open(directory, file.getFileName().toString())) {
                SegmentSpotting some = indexer.spotting(segment, true);
                SegmentSpotting all = indexer.spotting(segment, false);
                Map<String, List<Hit>> found = new HashMap<>();
                Map<String, List<Hit>> wanted = new HashMap<>();
                seconds[0] += Timings.seconds(() -> found.putAll(some.places(model.labels(), Progress.NONE)));
                seconds[1] += Timings.seconds(() -> wanted.putAll(all.places(model.labels(), Progress.NONE)));
                for (String label : model.labels()) {
                    double[] own = sums.computeIfAbsent(label, key -> new double[4]);
                    Map<Integer, List<Hit>> kept =
                            matches(found, label, model).collect(Collectors.groupingBy(Hit::recording));
                    own[0] += some.scoredSeconds(label);
                    own[1] += all.scoredSeconds(label);
                    own[2] += matches(wanted, label, model)
                            .filter(hit -> kept.getOrDefault(hit.recording(), List.of()).stream()
                                            .mapToDouble(
                                                    other -> other.interval().overlap(hit.interval()))
                                            .sum()
                                    > hit.interval().length() / 2)
                            .count();
                    own[3] += matches(wanted, label, model).count();
                }
                blocks += segment.blockCount();
            }
            if (blocks >= BLOCKS) {
                break;
            }
        }
        sums.forEach((label, own) -> Timings.row(
                "Share of the time that the lists skip for " + label,
                1 - own[0] / own[1],
                String.format(Locale.ROOT, "(%.0f of %.0f matches kept)", own[2], own[3])));
        Timings.row("Scoring everything takes longer by", seconds[1] / seconds[0], "times");
    }

    private static Stream<Hit> matches(Map<String, List<Hit>> places, String label, Model model) {
        double alpha = requireNonNull(TranscriptModel.of(model).anywhereAlpha(label));
        return places.getOrDefault(label, List.of()).stream().filter(hit -> hit.score() >= alpha);
    }

    private static List<Path> latestFirst(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.toString().endsWith(".segment"))
                    .sorted(Comparator.comparingLong(file -> -file.toFile().lastModified()))
                    .toList();
        }
    }
}
