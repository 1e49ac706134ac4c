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

/** The background work on a server's index files: merges, and the removal of what the database no longer has. */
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

    /** What is here is listed before what is in use is asked for, so that nothing new is taken for unused. */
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
        // The unused go first, since that frees the room which a rewrite may need.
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

    /** A closed index is opened only when its collection has lost a recording since its last purge. */
    private void purge(ChangeFeed.InUse user, Set<UUID> unusedModels) throws IOException {
        Path mark = indexes.folderOf(user.vocabulary()).resolve(PURGED);
        String removal = Long.toString(user.collection().lastRemoval());
        boolean behind = !removal.equals(Files.exists(mark) ? Files.readString(mark, ISO_8859_1) : "0");
        if (behind || indexes.opened().containsKey(user.vocabulary())) {
            LiveIndex index = indexes.open(user.collection().id(), user.vocabulary());
            boolean settled = !index.isBuilding();
            // After a training on another server, the matches of the model before are what the new ones are made from.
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
                // Without its model, nothing can be searched or sorted out, and a cache can always go.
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
