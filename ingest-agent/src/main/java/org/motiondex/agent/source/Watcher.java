package org.motiondex.agent.source;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.motiondex.agent.console.FileNames;
import org.motiondex.agent.send.Upload;
import org.motiondex.agent.spool.Outbox;

/** Polls a folder. Unlike file system events, polling also works on network shares and after a restart. */
public final class Watcher implements Outbox {
    /** What browsers, editors and copying programs call a file that they have not finished. */
    private static final Pattern UNFINISHED =
            Pattern.compile("(?is)~\\$.*|.*(\\.(tmp|part|partial|filepart|crdownload|swp)|~)");

    private final Path root;
    private final Path spool;
    private final double settleSeconds;
    private final boolean once;
    private final Sources sources;
    private final FileVersions versions;
    private Map<Path, Sighting> sightings = Map.of();

    private record Sighting(String look, long sinceNanos) {}

    public Watcher(Path root, Path spool, double settleSeconds, boolean once, Sources sources) throws IOException {
        versions = new FileVersions(spool);
        this.root = root;
        this.spool = spool;
        this.settleSeconds = settleSeconds;
        this.once = once;
        this.sources = sources;
    }

    @Override
    public List<Parcel> waiting(Predicate<Parcel> dealtWith) throws IOException {
        versions.nextPass();
        List<Parcel> found = new ArrayList<>();
        Map<Path, Sighting> now = new HashMap<>();
        Map<Path, Sidecars> sidecars = new HashMap<>();
        Deque<Path> paths = new ArrayDeque<>(listed(root, sidecars));
        while (!paths.isEmpty()) {
            Path path = paths.removeFirst();
            try {
                if (Files.isDirectory(path)) {
                    paths.addAll(path.equals(spool) ? List.of() : listed(path, sidecars));
                } else {
                    Sidecars beside = requireNonNull(sidecars.get(path));
                    Upload upload = sources.single(path, beside).orElse(null);
                    if (upload != null) {
                        Sighting sighting = sighting(upload);
                        now.put(path, sighting);
                        boolean settled = System.nanoTime() - sighting.sinceNanos() >= settleSeconds * 1e9;
                        Stream.of(new Parcel(upload, version(upload, settled), settled, null))
                                .filter(dealtWith.negate())
                                .forEach(found::add);
                    }
                }
            } catch (FileSystemException e) {
                if (String.valueOf(e.getFile()).startsWith(spool + File.separator)) {
                    throw e;
                }
                Stream.of(new Parcel(
                                Upload.of(path, FileNames.text(path), Map.of(), List.of()),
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

    /**
     * Lists a folder's subfolders and recordings, without temporary files and paired files of labels. Puts the folder's
     * {@link Sidecars} in the map for each entry.
     */
    private List<Path> listed(Path folder, Map<Path, Sidecars> sidecars) throws IOException {
        List<Path> children = Sources.children(folder).stream()
                .filter(child ->
                        !UNFINISHED.matcher(String.valueOf(child.getFileName())).matches() || Files.isDirectory(child))
                .toList();
        Sidecars beside = sources.sidecars(children);
        children.forEach(child -> sidecars.put(child, beside));
        return children.stream().filter(child -> !beside.isPaired(child)).toList();
    }

    /**
     * Returns since when an upload's files have been unchanged. That is timed on the agent's own clock, because a
     * file's modification time may be wrong or copied.
     */
    private Sighting sighting(Upload upload) throws IOException {
        StringJoiner look = new StringJoiner(" ");
        for (Path file : filesOf(upload)) {
            look.add(versions.look(file));
        }
        Sighting last = sightings.get(upload.files().get(0));
        return last != null && last.look().equals(look.toString())
                ? last
                : new Sighting(look.toString(), System.nanoTime());
    }

    /**
     * The recording's files and its files of labels. A new or changed file of labels queues the recording again, and
     * the server then stores only the labels.
     */
    private static List<Path> filesOf(Upload upload) {
        return Stream.concat(
                        upload.files().stream(), upload.labelFiles().stream().map(Upload.LabelFile::path))
                .toList();
    }

    /** The combined version of an upload's files. They are hashed only once they have settled. */
    private String version(Upload upload, boolean settled) throws IOException {
        StringJoiner version = new StringJoiner(" ");
        for (Path file : filesOf(upload)) {
            version.add(versions.version(file, settled).orElse("unsettled"));
        }
        return version.toString();
    }

    @Override
    public boolean isStale(Parcel parcel) throws IOException {
        try {
            return parcel.fault() == null && !version(parcel.upload(), false).equals(parcel.version());
        } catch (NoSuchFileException gone) {
            return true;
        }
    }

    @Override
    public boolean isEnding() {
        return once;
    }
}
