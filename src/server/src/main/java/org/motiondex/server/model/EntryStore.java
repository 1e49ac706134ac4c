package org.motiondex.server.model;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.index.Block;
import org.motiondex.mining.index.IndexEntry;
import org.motiondex.mining.signal.SignalSource;
import org.motiondex.mining.signal.orientation.Orientation;
import org.motiondex.server.database.DataFolder;
import org.motiondex.server.database.Row;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * Stores each recording's index entry in the database, in parts. An entry belongs to a vocabulary, so models that share
 * a vocabulary share the entries.
 */
@Component
public class EntryStore {
    /** The parts that one query fetches: about 5 MB of six axes. A rule of thumb between heap and round trips. */
    private static final int PARTS_PER_READ = 32;

    /**
     * The SQL condition that an entry {@code e} was made for the present subject and node names of a recording
     * {@code r}.
     */
    public static final String IS_CURRENT =
            "e.recording = r.number AND e.subject IS NOT DISTINCT FROM r.subject AND e.node_names = r.node_names";

    private static final String VOCABULARY = "(SELECT vocabulary FROM model WHERE id = ?)";

    /** The parts that one deletion aims at: up to 100 MB of six axes. A rule of thumb to keep transactions short. */
    private static final int PARTS_PER_DELETION = 500;

    private final JdbcClient db;
    private final ModelStore models;
    private final DataFolder folder;

    /** What an entry depends on besides the samples: models may scale by subject, and read channels by name. */
    public record Basis(@Nullable String subject, SortedMap<String, String> nodeNames) {}

    /**
     * An entry that has been computed but not stored. Its parts wait in a temporary file, because those of a week-long
     * recording would fill the heap.
     */
    public record Prepared(UUID model, Basis basis, Orientation orientation, Path file, int parts)
            implements Closeable {
        @Override
        public void close() throws IOException {
            Files.deleteIfExists(file);
        }
    }

    EntryStore(JdbcClient db, ModelStore models, DataFolder folder) {
        this.db = db;
        this.models = models;
        this.folder = folder;
    }

    /** Computes an entry from samples that have not been rotated. This is the slow step, and needs no transaction. */
    public Prepared prepare(UUID model, SignalSource source, Basis basis) throws IOException {
        IndexEntry entry = IndexEntry.of(models.load(model), source, basis.subject(), null);
        Path file = Files.createTempFile(folder.scratch(), "entry", ".tmp");
        int parts = 0;
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            for (Supplier<byte[]> part : entry.parts()) {
                byte[] bytes = part.get();
                out.writeInt(bytes.length);
                out.write(bytes);
                parts++;
            }
        } catch (IOException | RuntimeException e) {
            Files.deleteIfExists(file);
            throw e;
        }
        return new Prepared(model, basis, entry.orientation(), file, parts);
    }

    /** Replaces the recording's entry, unless the recording or the model is gone. Call it in a transaction. */
    public void store(int recording, Prepared entry) {
        db.sql("DELETE FROM index_entry WHERE recording = ? AND vocabulary = " + VOCABULARY)
                .params(recording, entry.model())
                .update();
        Optional<Long> id = db.sql("""
                        INSERT INTO index_entry (vocabulary, recording, subject, node_names, rotations)
                        SELECT m.vocabulary, r.number, ?, ?::jsonb, ?::jsonb FROM model m, recording r WHERE m.id = ? AND r.number = ? FOR KEY SHARE
                        ON CONFLICT DO NOTHING RETURNING id""")
                .params(Arrays.asList(
                        entry.basis().subject(),
                        Row.json(entry.basis().nodeNames()),
                        Row.json(entry.orientation().turns()),
                        entry.model(),
                        recording))
                .query(Long.class)
                .optional();
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(entry.file())))) {
            for (int part = 0; part < entry.parts() && id.isPresent(); part++) {
                db.sql("INSERT INTO index_part VALUES (?, ?, ?)")
                        .params(id.get(), part, in.readNBytes(in.readInt()))
                        .update();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The numbers of the collection's recordings that are not in the model's index. */
    public List<Integer> missing(int collectionId, UUID model) {
        return db.sql(
                        "SELECT number FROM recording r WHERE collection_id = ? AND NOT EXISTS (SELECT FROM index_entry e WHERE e.vocabulary = "
                                + VOCABULARY + " AND " + IS_CURRENT + ")")
                .params(collectionId, model)
                .query(Row.to(row -> row.integer("number")))
                .list();
    }

    /** The rotations that some recordings were indexed with, by recording number; none for one that has no entry. */
    public Map<Integer, Orientation> orientations(UUID model, List<Integer> recordings) {
        return db
                .sql("SELECT e.recording, e.rotations FROM index_entry e, recording r WHERE e.vocabulary = "
                        + VOCABULARY + " AND r.number = ANY (?) AND " + IS_CURRENT)
                .params(model, recordings.stream().mapToInt(number -> number).toArray())
                .query(Row.to(row -> Map.entry(
                        row.integer("recording"),
                        new Orientation(List.of(row.json("rotations", Orientation.Turn[].class))))))
                .list()
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** Passes on an entry's parts in order, a few at a time. */
    public void read(long entry, Consumer<byte[]> sink) {
        for (int from = 0; true; from += PARTS_PER_READ) {
            List<byte[]> parts = db.sql(
                            "SELECT data FROM index_part WHERE entry = ? AND part >= ? ORDER BY part LIMIT ?")
                    .params(entry, from, PARTS_PER_READ)
                    .query((row, number) -> row.getBytes(1))
                    .list();
            parts.forEach(sink);
            if (parts.size() < PARTS_PER_READ) {
                return;
            }
        }
    }

    /**
     * Deletes a batch of the entries of unused vocabularies, and returns whether there were any. It skips a collection
     * with a queued or running job, which may be about to use such a vocabulary.
     */
    boolean deleteSomeUnused() {
        return db.sql("""
                        DELETE FROM index_entry WHERE id IN (SELECT id FROM (
                            SELECT id, sum(parts) OVER (ORDER BY id) - parts AS before FROM (
                                SELECT e.id, (SELECT count(*) FROM index_part WHERE entry = e.id) AS parts FROM index_entry e
                                WHERE e.vocabulary = ANY (ARRAY(SELECT v.id FROM vocabulary v JOIN collection c ON c.id = v.collection_id
                                    WHERE NOT EXISTS (SELECT FROM model WHERE id = c.active_model AND vocabulary = v.id)
                                    AND NOT EXISTS (SELECT FROM job WHERE collection_id = c.id AND state IN ('queued', 'running'))))
                                LIMIT :parts) unused) counted WHERE before < :parts)""").param("parts", PARTS_PER_DELETION).update() > 0;
    }

    /** Whether the recording's stored entry equals the one that its samples give now, under its stored rotations. */
    public boolean agrees(UUID model, int recording, SignalSource source, @Nullable String subject) {
        Orientation stored = orientations(model, List.of(recording)).getOrDefault(recording, Orientation.AS_WORN);
        Iterator<Supplier<byte[]>> expected = IndexEntry.of(models.load(model), source, subject, stored)
                .parts()
                .iterator();
        AtomicBoolean equal = new AtomicBoolean(true);
        db.sql("SELECT e.id FROM index_entry e, recording r WHERE e.vocabulary = " + VOCABULARY
                        + " AND r.number = ? AND " + IS_CURRENT)
                .params(model, recording)
                .query(Long.class)
                .optional()
                .ifPresent(entry -> read(entry, part -> {
                    // This throws for a part of a version that cannot be read, so that is not reported as a difference.
                    byte[] content = Block.comparable(part);
                    if (!expected.hasNext()
                            || !Arrays.equals(
                                    content, Block.comparable(expected.next().get()))) {
                        equal.set(false);
                    }
                }));
        return equal.get() && !expected.hasNext();
    }
}
