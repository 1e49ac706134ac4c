package org.motiondex.agent.watch;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.motiondex.agent.send.Upload;
import org.motiondex.agent.source.Sources;
import org.motiondex.agent.spool.Outbox;

/** Looks through a folder again and again, which unlike file events also works on network shares and after a restart. */
public final class Watcher implements Outbox {
    /** What browsers, editors and copying programs call a file that they have not finished. */
    private static final Pattern UNFINISHED =
            Pattern.compile("(?is)~\\$.*|.*(\\.(tmp|part|partial|filepart|crdownload|swp)|~)");

    private final Path root;
    private final Path spool;
    private final double settleSeconds;
    private final boolean once;
    private final Sources sources;
    private Map<Path, Sighting> sightings = Map.of();

    private record Sighting(String version, long sinceNanos) {}

    public Watcher(Path root, Path spool, double settleSeconds, boolean once, Sources sources) {
        this.root = root;
        this.spool = spool;
        this.settleSeconds = settleSeconds;
        this.once = once;
        this.sources = sources;
    }

    @Override
    public List<Parcel> waiting(Predicate<Parcel> dealtWith) throws IOException {
        List<Parcel> found = new ArrayList<>();
        Map<Path, Sighting> now = new HashMap<>();
        Deque<Path> paths = new ArrayDeque<>(Sources.children(root));
        while (!paths.isEmpty()) {
            Path path = paths.removeFirst();
            try {
                if (Files.isDirectory(path)) {
                    paths.addAll(path.equals(spool) ? List.of() : Sources.children(path));
                } else if (!UNFINISHED
                        .matcher(String.valueOf(path.getFileName()))
                        .matches()) {
                    Sighting sighting = sighting(path);
                    sources.single(path)
                            .map(upload -> new Parcel(
                                    upload,
                                    sighting.version(),
                                    System.nanoTime() - sighting.sinceNanos() >= settleSeconds * 1e9,
                                    null))
                            .filter(dealtWith.negate())
                            .ifPresent(parcel -> {
                                found.add(parcel);
                                now.put(path, sighting);
                            });
                }
            } catch (FileSystemException e) {
                Stream.of(new Parcel(
                                Upload.of(path, path.toString(), Map.of(), List.of()),
                                "unreadable",
                                true,
                                "It cannot be read. Check its permissions."))
                        .filter(parcel -> Files.exists(path) && !dealtWith.test(parcel))
                        .forEach(found::add);
            }
        }
        sightings = now;
        return found;
    }

    /** Time is taken on the agent's own clock, because a file's may be wrong or copied. */
    private Sighting sighting(Path file) throws IOException {
        String version = version(file);
        Sighting last = sightings.get(file);
        return last != null && last.version().equals(version) ? last : new Sighting(version, System.nanoTime());
    }

    private static String version(Path file) throws IOException {
        return Files.size(file) + " " + Files.getLastModifiedTime(file).toMillis() + " " + Files.isReadable(file);
    }

    @Override
    public boolean isStale(Parcel parcel) throws IOException {
        Path file = parcel.upload().files().get(0);
        return parcel.fault() == null && !(Files.exists(file) && version(file).equals(parcel.version()));
    }

    @Override
    public boolean isEnding() {
        return once;
    }
}
