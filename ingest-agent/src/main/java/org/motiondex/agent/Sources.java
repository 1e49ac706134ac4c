package org.motiondex.agent;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the recordings in files, folders and data sets. Zips stay open until this is closed. */
final class Sources implements Closeable {
    private final Map<String, String> parameters;
    private final @Nullable PathPattern pattern;
    private final @Nullable String split;
    private final List<FileSystem> zips = new ArrayList<>();
    private final List<Upload> uploads = new ArrayList<>();
    private int unmatched;

    Sources(Map<String, String> parameters, @Nullable PathPattern pattern, @Nullable String split) {
        this.parameters = parameters;
        this.pattern = pattern;
        this.split = split;
    }

    void add(Path path) throws IOException {
        if (!Files.exists(path)) {
            throw new Failure("There is no file or folder " + path + ". Check its name.");
        }
        if (Files.isDirectory(path) && Files.exists(path.resolve(DataSet.LIST))) {
            uploads.addAll(DataSet.read(path.toAbsolutePath(), parameters, split));
        } else if (Files.isDirectory(path)) {
            for (Path child : children(path)) {
                // A link to a folder could lead round in a circle.
                if (Files.isRegularFile(child) || Files.isDirectory(child, LinkOption.NOFOLLOW_LINKS)) {
                    add(child);
                }
            }
        } else if (!addZippedDataSet(path)) {
            addFile(path);
        }
    }

    private static List<Path> children(Path folder) throws IOException {
        try (Stream<Path> children = Files.list(folder)) {
            return children.filter(child -> !isHidden(child)).sorted().toList();
        }
    }

    /** Whether a file is the operating system's own clutter. */
    static boolean isHidden(Path path) {
        return String.valueOf(path.getFileName()).matches("(?s)\\..*|__MACOSX/?|Thumbs\\.db|desktop\\.ini");
    }

    private void addFile(Path file) {
        Optional<Map<String, String>> fromPath = pattern == null ? Optional.of(Map.of()) : pattern.match(file);
        if (fromPath.isEmpty()) {
            unmatched++;
            return;
        }
        Map<String, String> all = new TreeMap<>(parameters);
        all.putAll(fromPath.get());
        uploads.add(Upload.of(file, file.toString(), all, List.of()));
    }

    /** Any other zip is one recording, which the server unpacks. */
    private boolean addZippedDataSet(Path file) throws IOException {
        FileSystem zip;
        try {
            zip = FileSystems.newFileSystem(file);
        } catch (IOException | ProviderNotFoundException notAZip) {
            return false;
        }
        List<Path> top = children(zip.getPath("/"));
        Path root = top.size() == 1 && Files.isDirectory(top.get(0)) ? top.get(0) : zip.getPath("/");
        if (!Files.exists(root.resolve(DataSet.LIST))) {
            zip.close();
            return false;
        }
        zips.add(zip);
        uploads.addAll(DataSet.read(root, parameters, split));
        return true;
    }

    List<Upload> uploads() {
        return uploads;
    }

    /** Files that do not fit the pattern. */
    int unmatched() {
        return unmatched;
    }

    @Override
    public void close() throws IOException {
        for (FileSystem zip : zips) {
            zip.close();
        }
    }
}
