package org.motiondex.server.index;

import it.unimi.dsi.fastutil.ints.IntSet;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.store.NoLockFactory;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.index.IndexFiles;
import org.motiondex.mining.index.IndexSegment;
import org.motiondex.mining.index.MatchList;
import org.motiondex.mining.index.SegmentView;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The index files of one vocabulary. There is no manifest: a file gets its final name only once it is complete, and the
 * database says which of its entries are live. This object's lock is held only to swap files in and out.
 *
 * <pre>
 * SEGMENT.segment          an IndexSegment
 * SEGMENT.MODEL.matches    its MatchList under one model
 * *.tmp                    being written; deleted when the folder is opened
 * purged                   the revision up to which deleted recordings have left the files
 * </pre>
 */
final class SegmentFolder implements Closeable {
    static final String SEGMENT = ".segment";
    static final String MATCHES = ".matches";

    private static final Logger LOG = LoggerFactory.getLogger(SegmentFolder.class);

    private final MMapDirectory directory;
    private List<Segment> files = List.of();
    private boolean closed;

    /** A segment with its matches under some models. */
    record Segment(MappedFile<IndexSegment> file, Map<UUID, MappedFile<MatchList>> matches) {
        String id() {
            return file.name().replace(SEGMENT, "");
        }

        Stream<MappedFile<?>> all() {
            return Stream.concat(Stream.of(file), matches.values().stream());
        }

        SegmentView view(@Nullable UUID model, IntSet dead) {
            MappedFile<MatchList> own = model == null ? null : matches.get(model);
            return new SegmentView(file.content(), own == null ? null : own.content(), dead);
        }
    }

    /** Holds a reference to each file that was current at one moment, so that they stay mapped until this is closed. */
    record Lease(List<Segment> segments) implements AutoCloseable {
        @Override
        public void close() {
            segments.stream().flatMap(Segment::all).forEach(MappedFile::release);
        }
    }

    /** Opens the folder and verifies every file. A damaged one is deleted, and so will be made again. */
    SegmentFolder(Path path) throws IOException {
        directory = new MMapDirectory(path, NoLockFactory.INSTANCE);
        List<String> names = List.of(directory.listAll());
        Set<String> sound = names.parallelStream()
                .filter(SegmentFolder::isIndexFile)
                .filter(this::isSound)
                .collect(Collectors.toSet());
        for (String name : names) {
            if (name.endsWith(SEGMENT) && sound.contains(name)) {
                String id = name.replace(SEGMENT, "");
                replace(
                        List.of(),
                        open(
                                id,
                                sound.stream()
                                        .filter(other -> other.startsWith(id) && other.endsWith(MATCHES))
                                        .map(other -> UUID.fromString(
                                                other.substring(id.length() + 1).replace(MATCHES, "")))
                                        .toList()));
            }
        }
        deleteStrays();
    }

    static boolean isIndexFile(String name) {
        return name.matches("[0-9a-f-]{36}(\\.segment|\\.[0-9a-f-]{36}\\.matches)");
    }

    private boolean isSound(String name) {
        try {
            IndexFiles.verify(directory, name);
            return true;
        } catch (IOException e) {
            LOG.warn("An index file is made again from the database, because it does not open: {}", e.getMessage());
            return false;
        }
    }

    static String matchesName(String id, UUID model) {
        return id + "." + model + MATCHES;
    }

    /** The directory to write files in. It is created again if somebody has deleted it. */
    Directory directory() throws IOException {
        Files.createDirectories(directory.getDirectory());
        return directory;
    }

    /** Opens a segment that has been written, with its matches under some models. */
    Segment open(String id, List<UUID> models) throws IOException {
        Map<UUID, MappedFile<MatchList>> matches = new HashMap<>();
        for (UUID model : models) {
            matches.put(model, openMatches(id, model));
        }
        return new Segment(new MappedFile<>(id + SEGMENT, IndexSegment.open(directory, id + SEGMENT)), matches);
    }

    MappedFile<MatchList> openMatches(String id, UUID model) throws IOException {
        return new MappedFile<>(matchesName(id, model), MatchList.open(directory, matchesName(id, model)));
    }

    synchronized Lease lease() {
        files.stream().flatMap(Segment::all).forEach(MappedFile::retain);
        return new Lease(files);
    }

    /** Atomically replaces some segments by another, or by none, and deletes their files. */
    void replace(List<Segment> old, @Nullable Segment added) {
        Set<String> ids = old.stream().map(Segment::id).collect(Collectors.toSet());
        change(
                added == null ? Stream.empty() : added.all(),
                present -> Stream.concat(present.filter(f -> !ids.contains(f.id())), Stream.ofNullable(added)));
    }

    /** Attaches a model's matches to a segment. If the segment has been replaced meanwhile, they are deleted. */
    void attach(String id, UUID model, MappedFile<MatchList> matches) {
        change(
                Stream.of(matches),
                present -> present.map(f -> {
                    Map<UUID, MappedFile<MatchList>> more = new HashMap<>(f.matches);
                    more.put(model, matches);
                    return f.id().equals(id) ? new Segment(f.file, more) : f;
                }));
    }

    /**
     * Drops the matches of the models that the predicate rejects. It also forgets files that are gone from the disk, as
     * after a repair.
     */
    void keepOnly(Predicate<UUID> models) {
        Set<String> gone = names().filter(
                        name -> !Files.exists(directory.getDirectory().resolve(name)))
                .collect(Collectors.toSet());
        change(
                Stream.empty(),
                present -> present.filter(f -> !gone.contains(f.file.name())).map(f -> {
                    Map<UUID, MappedFile<MatchList>> kept = new HashMap<>(f.matches);
                    kept.entrySet()
                            .removeIf(own -> !models.test(own.getKey())
                                    || gone.contains(own.getValue().name()));
                    return kept.size() == f.matches.size() ? f : new Segment(f.file, kept);
                }));
    }

    private synchronized Stream<String> names() {
        return files.stream().flatMap(Segment::all).map(MappedFile::name);
    }

    /**
     * Changes the list of segments. Every file that the new list lacks, whether it was listed before or is newly
     * offered, is released and deleted.
     */
    private void change(Stream<MappedFile<?>> offered, UnaryOperator<Stream<Segment>> change) {
        Set<MappedFile<?>> left = offered.collect(Collectors.toCollection(HashSet::new));
        synchronized (this) {
            files.stream().flatMap(Segment::all).forEach(left::add);
            files = closed ? List.of() : change.apply(files.stream()).toList();
            files.stream().flatMap(Segment::all).forEach(left::remove);
        }
        left.forEach(file -> {
            file.release();
            delete(file.name());
        });
    }

    void delete(String name) {
        IOUtils.deleteFilesIgnoringExceptions(directory, name);
    }

    private void deleteStrays() throws IOException {
        Set<String> wanted = names().collect(Collectors.toSet());
        Arrays.stream(directory.listAll())
                .filter(name -> !wanted.contains(name) && (isIndexFile(name) || name.endsWith(".tmp")))
                .forEach(this::delete);
    }

    /** Releases the files, and leaves them on the disk. Searches that hold a lease go on. */
    @Override
    public synchronized void close() {
        new Lease(files).close();
        files = List.of();
        closed = true;
    }

    synchronized boolean isClosed() {
        return closed;
    }
}
