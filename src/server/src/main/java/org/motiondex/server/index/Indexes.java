package org.motiondex.server.index;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.util.IOUtils;
import org.motiondex.mining.Progress;
import org.motiondex.mining.method.TranscriptModel;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.collection.CollectionStore;
import org.motiondex.server.database.DataFolder;
import org.motiondex.server.model.ModelStore;
import org.motiondex.server.service.AdmissionControl;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;
import org.springframework.util.FileSystemUtils;

/** The indexes that this server has opened, one for each vocabulary in use. An index opens when it is first needed. */
@Component
public class Indexes implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(Indexes.class);

    private final CollectionStore collections;
    private final ModelStore models;
    private final ChangeFeed changes;
    private final AdmissionControl admission;
    private final Path root;
    private final Map<UUID, LiveIndex> open = new ConcurrentHashMap<>();
    private final Map<UUID, Object> opening = new ConcurrentHashMap<>();
    private final Set<Integer> arriving = ConcurrentHashMap.newKeySet();

    /** Collections whose active model's index is to be made ready in the background. */
    private final Set<Integer> awaited = ConcurrentHashMap.newKeySet();

    Indexes(
            CollectionStore collections,
            ModelStore models,
            ChangeFeed changes,
            AdmissionControl admission,
            DataFolder folder) {
        this.collections = collections;
        this.models = models;
        this.changes = changes;
        this.admission = admission;
        root = folder.index();
    }

    /**
     * A snapshot of the active model's index that includes at least the given collection's revision. It serves every
     * search except for a template's matches.
     */
    public IndexSnapshot of(Collection collection) {
        return active(collection, false);
    }

    /** Like {@link #of(Collection)}, but the snapshot also has the templates' matches. */
    public IndexSnapshot withMatches(Collection collection) {
        return active(collection, true);
    }

    private IndexSnapshot active(Collection collection, boolean withMatches) {
        IndexSnapshot snapshot = of(collection, collection.requireModel(), withMatches, Progress.NONE);
        if (snapshot.isWhole()) {
            return snapshot;
        }
        // A newer model may have become active since the collection was read, and this one's entries deleted.
        snapshot.close();
        Collection now = collections.require(collection.id());
        return of(now, now.requireModel(), withMatches, Progress.NONE);
    }

    /** The index of any of the collection's models, with the entries that it has so far. */
    public IndexSnapshot of(Collection collection, UUID model, boolean withMatches, Progress progress) {
        TranscriptModel.of(models.load(model));
        UUID vocabulary = models.vocabulary(model);
        while (true) {
            Optional<IndexSnapshot> ready = Optional.ofNullable(open.get(vocabulary))
                    .flatMap(index -> index.ready(collection, model, withMatches));
            if (ready.isPresent()) {
                return ready.get();
            }
            Optional<IndexSnapshot> made = awaited(collection.id(), model, withMatches, progress);
            if (made.isPresent()) {
                return made.get();
            }
        }
    }

    /** Waits for the index to be built. The request gives up its place in the admission queue meanwhile. */
    private Optional<IndexSnapshot> awaited(int collectionId, UUID model, boolean withMatches, Progress progress) {
        List<IndexSnapshot> made = new ArrayList<>();
        try {
            admission.aside(() -> open(collectionId, models.vocabulary(model))
                    .await(() -> collections.require(collectionId), model, withMatches, progress)
                    .map(made::add));
            return made.stream().findFirst();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (RuntimeException refused) {
            // The snapshot may be open already, if the request was refused when it queued for its place again.
            made.forEach(IndexSnapshot::close);
            throw refused;
        }
    }

    LiveIndex open(int collectionId, UUID vocabulary) throws IOException {
        synchronized (opening.computeIfAbsent(vocabulary, id -> new Object())) {
            LiveIndex index = open.get(vocabulary);
            if (index == null) {
                index = new LiveIndex(
                        collectionId, vocabulary, new SegmentFolder(folderOf(vocabulary)), changes, models, arriving);
                open.put(vocabulary, index);
            }
            return index;
        }
    }

    Path root() {
        return root;
    }

    Path folderOf(UUID vocabulary) {
        return root.resolve(vocabulary.toString());
    }

    Map<UUID, LiveIndex> opened() {
        return Map.copyOf(open);
    }

    /**
     * Closes a vocabulary's index and deletes its files, unless a caller is waiting for it. If it was open, the index
     * of the collection's active model is then opened in the background.
     */
    void drop(UUID vocabulary) throws IOException {
        synchronized (opening.computeIfAbsent(vocabulary, id -> new Object())) {
            LiveIndex index = open.get(vocabulary);
            if (index == null || !index.isAwaited()) {
                IOUtils.close(open.remove(vocabulary));
                FileSystemUtils.deleteRecursively(folderOf(vocabulary));
                Optional.ofNullable(index).ifPresent(closed -> prepare(closed.collectionId()));
            }
        }
    }

    /** Asks for the index of a collection's active model to be opened and brought up to date in the background. */
    void prepare(int collectionId) {
        awaited.add(collectionId);
    }

    void openAwaited() {
        for (int id : List.copyOf(awaited)) {
            awaited.remove(id);
            collections
                    .find(id)
                    .filter(collection -> Optional.ofNullable(collection.activeModel())
                            .flatMap(models::tryLoad)
                            .filter(TranscriptModel.class::isInstance)
                            .isPresent())
                    .ifPresent(collection -> withMatches(collection).close());
        }
    }

    /** Starts an {@link Arrival} for one new or changed recording. */
    public Arrival arrival() {
        return new Arrival();
    }

    /** Adds an upload's recording to this server's index before the upload answers. Searches do not wait for that. */
    public final class Arrival implements AutoCloseable {
        private int recording = -1;

        /**
         * Names the recording. Call it before the transaction commits. Until this is closed, searches skip a new
         * recording, but wait for a changed one.
         */
        public void announce(int number, boolean isNew) {
            recording = number;
            if (isNew) {
                arriving.add(number);
            }
        }

        /**
         * Adds the recording to the index. Call it after the commit. A failure is only logged, since the next search
         * does the same work again.
         */
        public void publish(Collection collection) {
            UUID model = collection.activeModel();
            try {
                if (model != null && models.load(model) instanceof TranscriptModel) {
                    LiveIndex index = open.get(models.vocabulary(model));
                    if (index == null) {
                        prepare(collection.id());
                    } else {
                        index.use(model);
                        index.catchUp(collection, model);
                        index.add(recording, model);
                    }
                }
            } catch (IOException | RuntimeException e) {
                LOG.warn(
                        "The index of collection {} could not take a recording: {}", collection.name(), e.getMessage());
            }
        }

        @Override
        public void close() {
            arriving.remove(recording);
        }
    }

    @Override
    public void close() {
        open.values().forEach(LiveIndex::close);
        open.clear();
    }
}
