package org.motiondex.agent.source;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.motiondex.agent.console.Failure;
import org.motiondex.agent.console.FileNames;
import org.motiondex.agent.send.Upload;

/** Finds the recordings in files, folders and data sets. Zips stay open until this is closed. */
public final class Sources implements Closeable {
    private final Map<String, String> parameters;
    private final @Nullable PathPattern pattern;
    private final @Nullable String split;
    private final @Nullable Double labelOffset;
    private final List<FileSystem> zips = new ArrayList<>();
    private final List<Upload> uploads = new ArrayList<>();
    private final List<Path> unmatched = new ArrayList<>();
    private final Map<Path, Sidecars> sidecars = new HashMap<>();

    /**
     * Creates an empty set of sources. The label offset is the seconds to add to the times in files of labels. When it
     * is null, no file is treated as a file of labels.
     */
    public Sources(
            Map<String, String> parameters,
            @Nullable PathPattern pattern,
            @Nullable String split,
            @Nullable Double labelOffset) {
        this.labelOffset = labelOffset;
        this.parameters = parameters;
        this.pattern = pattern;
        this.split = split;
    }

    public void add(Path path) throws IOException {
        if (!Files.exists(path)) {
            throw new Failure("There is no file or folder " + path + ". Check its name.");
        }
        if (Files.isDirectory(path) && Files.exists(path.resolve(DataSetFolder.LIST))) {
            uploads.addAll(DataSetFolder.read(path.toAbsolutePath(), parameters, split));
        } else if (Files.isDirectory(path)) {
            for (Path child : children(path)) {
                add(child);
            }
        } else if (!addZippedCollection(path)) {
            single(path, sidecarsBeside(path)).ifPresentOrElse(uploads::add, () -> unmatched.add(path));
        }
    }

    /** Pairs files of labels with recordings, given all the entries of one folder. */
    Sidecars sidecars(List<Path> siblings) {
        return new Sidecars(labelOffset == null ? List.of() : siblings);
    }

    private Sidecars sidecarsBeside(Path file) throws IOException {
        Path folder = requireNonNull(file.toAbsolutePath().getParent());
        if (!sidecars.containsKey(folder)) {
            sidecars.put(folder, sidecars(Files.isReadable(folder) ? children(folder) : List.of()));
        }
        return requireNonNull(sidecars.get(folder));
    }

    /** Returns a test that is true for a file unless it is attached to a recording as its labels. */
    private Predicate<Path> standsAlone() {
        Set<Path> attached = uploads.stream()
                .flatMap(upload -> upload.labelFiles().stream())
                .map(Upload.LabelFile::path)
                .collect(Collectors.toSet());
        return file -> !attached.contains(file.toAbsolutePath());
    }

    /**
     * Lists a folder, without hidden and system files. Links to folders are left out too, since they could form a
     * cycle.
     */
    static List<Path> children(Path folder) throws IOException {
        try (Stream<Path> children = Files.list(folder)) {
            return children.filter(child -> !String.valueOf(child.getFileName())
                            .matches("(?s)\\..*|__MACOSX/?|Thumbs\\.db|desktop\\.ini"))
                    .filter(child -> Files.isRegularFile(child) || Files.isDirectory(child, LinkOption.NOFOLLOW_LINKS))
                    .sorted()
                    .toList();
        }
    }

    /** A file as one recording with the labels beside it, or nothing when its path does not fit the pattern. */
    Optional<Upload> single(Path file, Sidecars beside) {
        Optional<Map<String, String>> fromPath = pattern == null ? Optional.of(Map.of()) : pattern.match(file);
        return fromPath.map(own -> {
            Map<String, String> all = new TreeMap<>(parameters);
            all.putAll(own);
            return Upload.of(file, FileNames.text(file), all, List.of())
                    .with(beside.of(file).stream()
                            .map(labels -> new Upload.LabelFile(labels, requireNonNull(labelOffset)))
                            .toList());
        });
    }

    /**
     * Adds a zip that is an export or a data set, and returns whether it was one. Any other zip is a single recording,
     * which the server unpacks.
     */
    private boolean addZippedCollection(Path file) throws IOException {
        FileSystem zip;
        try {
            zip = FileSystems.newFileSystem(file);
        } catch (IOException | ProviderNotFoundException notAZip) {
            return false;
        }
        List<Path> top = children(zip.getPath("/"));
        Path root = top.size() == 1 && Files.isDirectory(top.get(0)) ? top.get(0) : zip.getPath("/");
        if (!Files.exists(root.resolve(DataSetFolder.LIST))) {
            zip.close();
            return false;
        }
        zips.add(zip);
        uploads.addAll(
                Files.exists(zip.getPath("motiondex.json"))
                        ? List.of(new Upload(List.of(file), FileNames.text(file), Map.of(), List.of(), List.of(), true))
                        : DataSetFolder.read(root, parameters, split));
        return true;
    }

    public List<Upload> uploads() {
        Predicate<Path> alone = standsAlone();
        return uploads.stream()
                .filter(upload -> alone.test(upload.files().get(0)))
                .toList();
    }

    /**
     * Joins the files whose paths differ only in the pattern's node, or else the files of each folder, into one upload.
     * Files with different subjects or labels stay apart.
     */
    public List<Upload> joined() {
        Function<Path, String> group = file -> Optional.ofNullable(pattern)
                .flatMap(p -> p.withoutNode(file))
                .orElse(FileNames.text(
                        requireNonNull(file.toAbsolutePath().normalize().getParent())));
        return uploads().stream()
                .collect(Collectors.groupingBy(
                        upload -> List.of(
                                group.apply(upload.files().get(0)),
                                upload.parameters().getOrDefault("subject", ""),
                                upload.parameters().getOrDefault("label", "")),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .map(Upload::joined)
                .toList();
    }

    /** The number of files that do not fit the pattern. */
    public long unmatched() {
        return unmatched.stream().filter(standsAlone()).count();
    }

    @Override
    public void close() throws IOException {
        for (FileSystem zip : zips) {
            zip.close();
        }
    }
}
