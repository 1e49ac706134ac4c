package org.motiondex.server.index;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.motiondex.mining.model.Model;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.collection.CollectionStore;
import org.motiondex.server.model.ModelStore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.web.server.context.WebServerInitializedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** The live index of each collection's active model. */
@Component
public class Indexes {
    private static final Logger LOG = LoggerFactory.getLogger(Indexes.class);

    private final CollectionStore collections;
    private final ModelStore models;
    private final Changes changes;
    private final Map<UUID, LiveIndex> byModel = new ConcurrentHashMap<>();

    Indexes(CollectionStore collections, ModelStore models, Changes changes) {
        this.collections = collections;
        this.models = models;
        this.changes = changes;
    }

    /** Loads every index in the background, so that the first search need not wait long. */
    @EventListener(WebServerInitializedEvent.class)
    void preload() {
        Thread loader = new Thread(() -> collections.all().forEach(this::refresh), "index-loader");
        loader.setDaemon(true);
        loader.start();
    }

    /** The active model's index, no older than the collection as given. */
    public LiveIndex of(Collection collection) {
        LiveIndex index = of(collection, collection.requireModel());
        if (index.isWhole()) {
            return index;
        }
        // A newer model may have become active since the collection was read, and this one's entries deleted.
        Collection now = collections.require(collection.id());
        return collection.requireModel().equals(now.activeModel()) ? index : of(now);
    }

    /** The index of any of the collection's models, with the entries that it has so far. */
    public LiveIndex of(Collection collection, UUID model) {
        LiveIndex index = byModel.get(model);
        if (index == null) {
            dropUnused();
            Model loaded = models.load(model);
            index = byModel.computeIfAbsent(model, id -> new LiveIndex(collection.id(), id, loaded));
        }
        index.catchUp(collection, changes);
        return index;
    }

    /** Catches up after a change, so that the next search need not. A failure is left for that search to meet. */
    public void refresh(Collection collection) {
        try {
            if (collection.activeModel() != null) {
                of(collection);
            }
        } catch (RuntimeException e) {
            LOG.warn("The index of collection {} could not be loaded: {}", collection.name(), e.getMessage());
        }
    }

    /** Frees the indexes of models that are deleted or replaced. */
    @Scheduled(fixedDelay = 10_000)
    public void dropUnused() {
        Set<UUID> held = new HashSet<>(byModel.keySet());
        if (!held.isEmpty()) {
            changes.modelsInUse().forEach(held::remove);
            held.forEach(byModel::remove);
        }
    }
}
