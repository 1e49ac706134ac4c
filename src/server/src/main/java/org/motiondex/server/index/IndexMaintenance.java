package org.motiondex.server.index;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.motiondex.mining.codec.StoredDataException;
import org.motiondex.server.service.Checks;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/**
 * The background work on a server's index files: opening, merging, and purging what the database no longer has. The
 * intervals are rules of thumb that trade prompt upkeep against idle polling. The purge's interval also decides how
 * soon an erased recording leaves the files.
 */
@Component
@ConditionalOnWebApplication
class IndexMaintenance {
    private static final Logger LOG = LoggerFactory.getLogger(IndexMaintenance.class);
    private static final String PURGED = "purged";

    private final Indexes indexes;
    private final ChangeFeed changes;

    IndexMaintenance(Indexes indexes, ChangeFeed changes) {
        this.indexes = indexes;
        this.changes = changes;
    }

    @Scheduled(fixedDelay = 1000)
    void open() {
        indexes.openAwaited();
    }

    @Scheduled(fixedDelay = 500)
    synchronized void merge() throws IOException {
        for (LiveIndex index : indexes.opened().values()) {
            // A second merge lets the larger tiers have their turn while uploads keep filling the smallest.
            if (TieredMerger.compact(index)) {
                TieredMerger.compact(index);
            }
        }
    }

    /**
     * Deletes unused indexes and matches, and removes deleted recordings from the other indexes. The local indexes are
     * listed before the database is asked which are in use, so one that appears meanwhile is not taken for unused.
     */
    @Scheduled(fixedDelay = 5000)
    synchronized void purge() throws IOException {
        Map<UUID, Set<UUID>> held = new HashMap<>();
        if (Files.isDirectory(indexes.root())) {
            try (Stream<Path> folders = Files.list(indexes.root())) {
                folders.map(folder -> folder.getFileName().toString())
                        .filter(Checks::isId)
                        .forEach(name -> held.put(UUID.fromString(name), new HashSet<>()));
            }
        }
        indexes.opened().forEach((vocabulary, index) -> held.put(vocabulary, index.models()));
        Map<UUID, List<ChangeFeed.InUse>> inUse = held.isEmpty()
                ? Map.of()
                : changes.modelsInUse().stream().collect(Collectors.groupingBy(ChangeFeed.InUse::vocabulary));
        // Unused indexes are dropped first, since that frees the disk space which a rewrite may need.
        for (UUID vocabulary : held.keySet().stream()
                .sorted(Comparator.comparing(inUse::containsKey))
                .toList()) {
            try {
                List<ChangeFeed.InUse> users = inUse.get(vocabulary);
                if (users == null) {
                    indexes.drop(vocabulary);
                } else {
                    Set<UUID> unused = requireNonNull(held.get(vocabulary));
                    users.forEach(user -> unused.remove(user.model()));
                    purge(users.get(0), unused);
                }
            } catch (IOException | UncheckedIOException e) {
                LOG.warn(
                        "The index folder {} could not be purged. It will be tried again: {}",
                        vocabulary,
                        e.getMessage());
            }
        }
    }

    /**
     * Purges an index that is in use. A closed one is opened only if a recording has been deleted since its last purge.
     */
    private void purge(ChangeFeed.InUse user, Set<UUID> unusedModels) throws IOException {
        Path mark = indexes.folderOf(user.vocabulary()).resolve(PURGED);
        String removal = Long.toString(user.collection().lastRemoval());
        boolean behind = !removal.equals(Files.exists(mark) ? Files.readString(mark, ISO_8859_1) : "0");
        if (behind || indexes.opened().containsKey(user.vocabulary())) {
            LiveIndex index = indexes.open(user.collection().id(), user.vocabulary());
            boolean settled = !index.isBuilding();
            // After a training on another server, keep the previous model's matches until the new model has its own.
            // Matches of unchanged templates are copied from them.
            boolean lacking = !unusedModels.isEmpty()
                    && user.model().equals(user.collection().activeModel())
                    && !index.hasMatches(user.model());
            index.forget(lacking ? Set.of() : unusedModels);
            if (lacking) {
                indexes.prepare(user.collection().id());
            }
            try {
                index.catchUp(user.collection(), user.model());
            } catch (StoredDataException unreadable) {
                // Without its model the index can be neither searched nor purged. It is only a cache, so delete it.
                indexes.drop(user.vocabulary());
                return;
            }
            TieredMerger.purge(index);
            if (behind && settled) {
                Files.writeString(
                        Files.createDirectories(indexes.folderOf(user.vocabulary()))
                                .resolve(PURGED),
                        removal,
                        ISO_8859_1);
            }
        }
    }
}
