package org.motiondex.server.model;

import java.lang.ref.SoftReference;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.codec.NameDigest;
import org.motiondex.mining.codec.StoredDataException;
import org.motiondex.mining.method.Methods;
import org.motiondex.mining.model.Model;
import org.motiondex.server.database.Row;
import org.motiondex.server.service.Page;
import org.motiondex.server.service.Paging;
import org.motiondex.server.service.ServiceException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

/** Stores models and their vocabularies. Decoded models stay in memory for as long as the heap has room. */
@Component
public class ModelStore {
    private static final String SELECT = """
            SELECT m.id, m.number, m.method, m.options, m.channels, m.labels, m.created_at, c.name AS collection,
                cardinality(m.trained_on) AS recordings, m.id IS NOT DISTINCT FROM c.active_model AS active
            FROM model m JOIN collection c ON c.id = m.collection_id WHERE m.pending_job IS NULL
            """;

    private final JdbcClient db;
    private final Map<UUID, UUID> vocabularies = new ConcurrentHashMap<>();
    private final Map<UUID, SoftReference<Model>> loaded = new ConcurrentHashMap<>();

    /** A model as the API shows it. */
    public record Summary(
            UUID id,
            String collection,
            String method,
            boolean active,
            Instant createdAt,
            int recordings,
            JsonNode options,
            List<String> channels,
            List<String> labels) {
        static Summary of(Row row) {
            return new Summary(
                    row.id("id"),
                    row.text("collection"),
                    row.text("method"),
                    row.get("active", Boolean.class),
                    row.time("created_at"),
                    row.integer("recordings"),
                    row.json("options", JsonNode.class),
                    List.of(row.json("channels", String[].class)),
                    List.of(row.json("labels", String[].class)));
        }
    }

    /** The options, recordings and subjects that a model was trained with. */
    public record Origin(JsonNode options, List<UUID> recordings, List<String> subjects) {}

    ModelStore(JdbcClient db) {
        this.db = db;
    }

    /**
     * Stores a model. When a job is given, the model stays hidden from lists until it is activated.
     *
     * @param kept the vocabulary that it shares with an earlier model; null when it has its own
     */
    public UUID insert(int collectionId, @Nullable UUID job, Model model, Origin origin, @Nullable UUID kept) {
        UUID id = db.sql("""
                        WITH fitted AS (INSERT INTO vocabulary (collection_id, subjects) SELECT ?, ?::text[] WHERE ?::uuid IS NULL RETURNING id)
                        INSERT INTO model (vocabulary, collection_id, pending_job, method, options, channels, labels, trained_on, subjects, file)
                        VALUES (coalesce(?::uuid, (SELECT id FROM fitted)), ?, ?::uuid, ?, ?::jsonb, ?::jsonb, ?::jsonb, ?::uuid[], ?::text[], ?) RETURNING id""")
                .params(Arrays.asList(
                        collectionId,
                        origin.subjects().toArray(String[]::new),
                        kept,
                        kept,
                        collectionId,
                        job,
                        model.method(),
                        Row.json(origin.options()),
                        Row.json(model.channels()),
                        Row.json(model.labels()),
                        origin.recordings().stream().map(UUID::toString).toArray(String[]::new),
                        origin.subjects().toArray(String[]::new),
                        Methods.write(model)))
                .query(UUID.class)
                .single();
        loaded.put(id, new SoftReference<>(model));
        return id;
    }

    /**
     * Finds a stored copy of an imported model. Its file may equal the export's, or the same model as this release
     * writes it.
     */
    public Optional<UUID> withFile(int collectionId, byte[] file, byte[] rewritten) {
        return db.sql(SELECT + "AND c.id = ? AND m.file IN (?, ?) ORDER BY active DESC LIMIT 1")
                .params(collectionId, file, rewritten)
                .query(Row.to(row -> row.id("id")))
                .optional();
    }

    /** Makes a model the active one. Call it in a transaction that has locked the collection. */
    public void activate(int collectionId, UUID id) {
        db.sql("UPDATE model SET pending_job = NULL WHERE id = ?").param(id).update();
        db.sql("UPDATE collection SET active_model = ? WHERE id = ?")
                .params(id, collectionId)
                .update();
    }

    /** Deletes the models of jobs that did not finish, and the vocabularies that neither a model nor an entry has. */
    void tidy() {
        db.sql("DELETE FROM model m USING job j WHERE j.id = m.pending_job AND j.state NOT IN ('queued', 'running')")
                .update();
        db.sql("""
                        DELETE FROM vocabulary v WHERE NOT EXISTS (SELECT FROM model WHERE vocabulary = v.id)
                        AND NOT EXISTS (SELECT FROM index_entry WHERE vocabulary = v.id)
                        AND NOT EXISTS (SELECT FROM job WHERE collection_id = v.collection_id AND state = 'running')""").update();
    }

    /** A model's vocabulary, which never changes. */
    public UUID vocabulary(UUID model) {
        UUID vocabulary = vocabularies.get(model);
        if (vocabulary == null) {
            vocabulary = db.sql("SELECT vocabulary FROM model WHERE id = ?")
                    .param(model)
                    .query(UUID.class)
                    .optional()
                    .orElseThrow(() -> ServiceException.missing("model"));
            vocabularies.put(model, vocabulary);
        }
        return vocabulary;
    }

    /** Whether the collection still has recordings of every subject that a vocabulary was fitted on. */
    public boolean hasSubjectsOf(UUID vocabulary) {
        return db.sql("""
                        SELECT NOT EXISTS (SELECT FROM vocabulary v, unnest(v.subjects) AS seen WHERE v.id = ?
                        AND NOT EXISTS (SELECT FROM recording WHERE collection_id = v.collection_id AND subject = seen))""").param(vocabulary).query(Boolean.class).single();
    }

    /** The model that an earlier attempt at a job fitted, unless a recording that it saw has been deleted since. */
    public Optional<UUID> resumable(UUID job) {
        return db.sql("""
                        SELECT m.id FROM model m WHERE m.pending_job = ?
                        AND cardinality(m.trained_on) = (SELECT count(*) FROM unnest(m.trained_on) AS seen JOIN recording r ON r.id = seen)
                        ORDER BY m.number DESC LIMIT 1""").param(job).query(UUID.class).optional();
    }

    public Model load(UUID id) {
        SoftReference<Model> held = loaded.get(id);
        Model model = held == null ? null : held.get();
        if (model == null) {
            model = Methods.read(file(id));
            loaded.put(id, new SoftReference<>(model));
        }
        return model;
    }

    /** Loads a model, or gives nothing when it has been deleted or cannot be decoded. */
    public Optional<Model> tryLoad(UUID id) {
        try {
            return Optional.of(load(id));
        } catch (ServiceException | StoredDataException e) {
            return Optional.empty();
        }
    }

    public byte[] file(UUID id) {
        return db.sql("SELECT file FROM model WHERE id = ?")
                .param(id)
                .query(byte[].class)
                .optional()
                .orElseThrow(() -> ServiceException.missing("model"));
    }

    public Summary require(UUID id) {
        return db.sql(SELECT + "AND m.id = ?")
                .param(id)
                .query(Row.to(Summary::of))
                .optional()
                .orElseThrow(() -> ServiceException.missing("model"));
    }

    Page<Summary> list(int collectionId, Paging paging) {
        var found = db.sql(SELECT + "AND c.id = ? AND m.number > ? ORDER BY m.number LIMIT ?")
                .params(collectionId, paging.number(), paging.fetch())
                .query(Row.to(row -> Map.entry(Paging.cursor(row.integer("number")), Summary.of(row))))
                .list();
        return paging.page(found, Map.Entry::getKey, Summary.class, Map.Entry::getValue);
    }

    void delete(UUID id) {
        db.sql("DELETE FROM model WHERE id = ?").param(id).update();
        loaded.remove(id);
        vocabularies.remove(id);
    }

    public Origin origin(UUID id) {
        return db.sql("SELECT options, trained_on, subjects FROM model WHERE id = ?")
                .param(id)
                .query(Row.to(row -> new Origin(
                        row.json("options", JsonNode.class),
                        List.of(row.get("trained_on", UUID[].class)),
                        List.of(row.get("subjects", String[].class)))))
                .optional()
                .orElseThrow(() -> ServiceException.missing("model"));
    }

    public List<UUID> ids(int collectionId) {
        return db.sql(SELECT + "AND c.id = ?")
                .param(collectionId)
                .query(Row.to(row -> row.id("id")))
                .list();
    }

    /**
     * The models that were trained on a subject: those that list its name or the name's digest, and those that were
     * trained on any of the given recordings.
     */
    public List<Summary> trainedOn(int collectionId, String subject, List<UUID> recordings) {
        return db.sql(
                        SELECT
                                + "AND c.id = ? AND (m.subjects && ARRAY[?, ?]::text[] OR m.trained_on && ?::uuid[]) ORDER BY m.number")
                .params(
                        collectionId,
                        subject,
                        NameDigest.of(subject),
                        recordings.stream().map(UUID::toString).toArray(String[]::new))
                .query(Row.to(Summary::of))
                .list();
    }
}
