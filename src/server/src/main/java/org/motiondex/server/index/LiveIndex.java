package org.motiondex.server.index;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.motiondex.mining.Progress;
import org.motiondex.mining.index.Indexer;
import org.motiondex.mining.index.MatchList;
import org.motiondex.mining.index.SegmentWriter;
import org.motiondex.mining.method.TranscriptModel;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.model.ModelStore;

/** One vocabulary's index on this server: keeps its files in step with the database, and hands out snapshots. */
final class LiveIndex implements Closeable {
    // The most signal and entries that go into one new segment when many are missing. They are rules of thumb that
    // bound the memory and time of one build. Forty hours of six axes make a file of about 125 MB.
    private static final double MOST_SECONDS = 40 * 3600;
    private static final int MOST_ENTRIES = 4000;

    private final int collectionId;
    private final UUID vocabulary;
    private final SegmentFolder folder;
    private final ChangeFeed changes;
    private final ModelStore models;

    /** New recordings whose uploads on this server have not yet been answered. No search waits for them. */
    private final Set<Integer> arriving;

    /**
     * The models under which an upload's new segment is matched at once. Each has a lock, which is held while its
     * missing matches are computed.
     */
    private final Map<UUID, ReentrantLock> matched = new ConcurrentHashMap<>();

    /** How many callers are waiting for a snapshot under each model. A purge spares those models and this index. */
    private final Map<UUID, Integer> waiting = new ConcurrentHashMap<>();

    private final AtomicInteger builds = new AtomicInteger();
    private final Object loading = new Object();
    private final Object cataloguing = new Object();
    private volatile RecordingCatalogue catalogue = RecordingCatalogue.EMPTY;
    private volatile LiveEntries latest = LiveEntries.of(RecordingCatalogue.EMPTY, List.of());

    LiveIndex(
            int collectionId,
            UUID vocabulary,
            SegmentFolder folder,
            ChangeFeed changes,
            ModelStore models,
            Set<Integer> arriving) {
        this.collectionId = collectionId;
        this.vocabulary = vocabulary;
        this.folder = folder;
        this.changes = changes;
        this.models = models;
        this.arriving = arriving;
    }

    int collectionId() {
        return collectionId;
    }

    SegmentFolder folder() {
        return folder;
    }

    /**
     * The live entries of the leased segments. The catalogue is read after the lease was taken, so it is at least as
     * new as every entry in them.
     */
    LiveEntries liveEntries(SegmentFolder.Lease lease) {
        LiveEntries known = latest;
        RecordingCatalogue present = catalogue;
        if (!known.isOf(present, lease.segments())) {
            known = LiveEntries.of(present, lease.segments());
            latest = known;
        }
        return known;
    }

    /**
     * Updates the catalogue to at least the given collection's revision. That takes a few queries, and builds no file.
     */
    void catchUp(Collection collection, UUID model) {
        if (catalogue.revision() < collection.revision()) {
            synchronized (cataloguing) {
                if (catalogue.revision() < collection.revision()) {
                    catalogue = catalogue.updated(collection, vocabulary, models.load(model), changes);
                }
            }
        }
    }

    /** A snapshot of at least the given collection's revision, or nothing when a file would have to be built first. */
    Optional<IndexSnapshot> ready(Collection collection, UUID model, boolean withMatches) {
        if (catalogue.seen() < 0) {
            return Optional.empty();
        }
        catchUp(collection, model);
        return catalogue.revision() < collection.revision() ? Optional.empty() : complete(model, withMatches);
    }

    /** A snapshot at the catalogue's present revision, or nothing when the files lack entries or wanted matches. */
    Optional<IndexSnapshot> complete(UUID model, boolean withMatches) {
        TranscriptModel loaded = TranscriptModel.of(models.load(model));
        SegmentFolder.Lease lease = folder.lease();
        LiveEntries liveEntries = liveEntries(lease);
        if (!folder.isClosed()
                && liveEntries.missing().stream().allMatch(recording -> arriving.contains(recording.number()))
                && (!withMatches
                        || liveEntries.segments().stream()
                                .allMatch(segment -> segment.matches().containsKey(model)))) {
            return Optional.of(new IndexSnapshot(model, loaded, liveEntries, lease));
        }
        lease.close();
        return Optional.empty();
    }

    /**
     * Builds the files that a snapshot needs, or waits for the thread that is building them. It gives nothing when
     * changes in the meantime need more files, and the caller then tries again.
     */
    Optional<IndexSnapshot> await(Supplier<Collection> collection, UUID model, boolean withMatches, Progress progress)
            throws IOException {
        waiting.merge(model, 1, Integer::sum);
        try {
            catchUp(collection.get(), model);
            // That loading is 30% of the work is a rough guess, which affects only the reported progress.
            double loaded = load(model, progress.part(0, 0.3)) ? 0.3 : 0;
            if (withMatches) {
                match(model, progress.part(loaded, 1));
            }
            return complete(model, withMatches);
        } finally {
            waiting.computeIfPresent(model, (key, count) -> count == 1 ? null : count - 1);
        }
    }

    boolean isAwaited() {
        return !waiting.isEmpty();
    }

    /** Whether a segment is being written, which no purge can see yet. */
    boolean isBuilding() {
        return builds.get() > 0;
    }

    private List<ChangeFeed.Changed> missing(IntPredicate wanted) {
        try (SegmentFolder.Lease lease = folder.lease()) {
            return liveEntries(lease).missing().stream()
                    .filter(recording -> wanted.test(recording.number()))
                    .toList();
        }
    }

    /**
     * Builds segments of the missing entries, and returns whether there were any. It computes no matches, since most
     * searches do not need them.
     */
    private boolean load(UUID model, Progress progress) throws IOException {
        if (missing(number -> !arriving.contains(number)).isEmpty()) {
            return false;
        }
        synchronized (loading) {
            List<ChangeFeed.Changed> missing = missing(number -> !arriving.contains(number));
            for (int from = 0, to = 0; from < missing.size() && !folder.isClosed(); from = to) {
                for (double seconds = 0;
                        to < missing.size() && to - from < MOST_ENTRIES && seconds < MOST_SECONDS;
                        to++) {
                    seconds += missing.get(to).metadata().seconds();
                }
                build(
                        missing.subList(from, to),
                        model,
                        false,
                        progress.part((double) from / missing.size(), (double) to / missing.size()));
            }
            return true;
        }
    }

    /** Gives one recording its segment, without waiting for any other work. */
    void add(int recording, UUID model) throws IOException {
        List<ChangeFeed.Changed> own = missing(number -> number == recording);
        if (!own.isEmpty()) {
            build(own, model, true, Progress.NONE);
        }
    }

    private void build(List<ChangeFeed.Changed> recordings, UUID model, boolean withMatches, Progress progress)
            throws IOException {
        String id = UUID.randomUUID().toString();
        builds.incrementAndGet();
        try {
            if (write(id, recordings, model, progress)) {
                publish(folder.open(id, List.of()), withMatches ? Set.copyOf(matched.keySet()) : Set.of());
            }
        } finally {
            builds.decrementAndGet();
        }
    }

    /** Returns whether it wrote the segment. */
    private boolean write(String id, List<ChangeFeed.Changed> recordings, UUID model, Progress progress)
            throws IOException {
        try (SegmentWriter writer = new Indexer(models.load(model)).writer(folder.directory())) {
            for (ChangeFeed.Changed recording : recordings) {
                progress.report(0);
                if (!changes.read(recording.entry(), part -> add(writer, recording, part))) {
                    // The entry has been replaced or deleted, so the segment may hold only some of it.
                    synchronized (cataloguing) {
                        catalogue = catalogue.doubting(recording);
                    }
                    return false;
                }
            }
            writer.finish(id + SegmentFolder.SEGMENT);
            return true;
        }
    }

    private void publish(SegmentFolder.Segment segment, Set<UUID> wanted) throws IOException {
        try {
            for (UUID model : wanted) {
                // A model that has just been deleted needs no matches.
                if (models.tryLoad(model).isPresent()) {
                    segment.matches().put(model, matches(segment, model, Progress.NONE));
                }
            }
        } finally {
            folder.replace(List.of(), segment);
        }
    }

    private static void add(SegmentWriter writer, ChangeFeed.Changed recording, byte[] part) {
        try {
            writer.add(recording.number(), recording.stamp(), part);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private MappedFile<MatchList> matches(SegmentFolder.Segment segment, UUID model, Progress progress)
            throws IOException {
        new Indexer(models.load(model))
                .match(
                        segment.file().content(),
                        earlier(segment),
                        folder.directory(),
                        SegmentFolder.matchesName(segment.id(), model),
                        progress);
        return folder.openMatches(segment.id(), model);
    }

    /** A segment's existing matches, under those models that can still be loaded. */
    private List<Indexer.EarlierMatches> earlier(SegmentFolder.Segment segment) {
        return segment.matches().entrySet().stream()
                .flatMap(own -> models.tryLoad(own.getKey()).stream()
                        .map(model ->
                                new Indexer.EarlierMatches(model, own.getValue().content())))
                .toList();
    }

    private void match(UUID model, Progress progress) throws IOException {
        ReentrantLock lock = matched.computeIfAbsent(model, id -> new ReentrantLock());
        lock.lock();
        try (SegmentFolder.Lease lease = folder.lease()) {
            List<SegmentFolder.Segment> lacking = lease.segments().stream()
                    .filter(segment -> !segment.matches().containsKey(model))
                    .toList();
            double all = lacking.stream()
                    .mapToLong(segment -> segment.file().content().bytes())
                    .sum();
            double done = 0;
            for (SegmentFolder.Segment segment : lacking) {
                double next = done + segment.file().content().bytes() / all;
                folder.attach(segment.id(), model, matches(segment, model, progress.part(done, next)));
                done = next;
            }
        } finally {
            lock.unlock();
        }
    }

    /** Whether missing matches are being computed. A merge should wait, since it would discard those of its inputs. */
    boolean isMatching() {
        return matched.values().stream().anyMatch(ReentrantLock::isLocked);
    }

    /** Makes new segments get their matches under a model. */
    void use(UUID model) {
        matched.putIfAbsent(model, new ReentrantLock());
    }

    /** The models that have matches here. */
    Set<UUID> models() {
        Set<UUID> all = new HashSet<>(matched.keySet());
        try (SegmentFolder.Lease lease = folder.lease()) {
            lease.segments().forEach(segment -> all.addAll(segment.matches().keySet()));
        }
        return all;
    }

    /** Drops the matches of some models, unless somebody is waiting for them. */
    void forget(Set<UUID> unused) {
        Predicate<UUID> kept = model -> !unused.contains(model) || waiting.containsKey(model);
        matched.keySet().removeIf(kept.negate());
        folder.keepOnly(kept);
    }

    /** Whether every segment has its matches under a model. */
    boolean hasMatches(UUID model) {
        try (SegmentFolder.Lease lease = folder.lease()) {
            return lease.segments().stream()
                    .allMatch(segment -> segment.matches().containsKey(model));
        }
    }

    @Override
    public void close() {
        folder.close();
    }
}
