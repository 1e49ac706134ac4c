package org.motiondex.server.privacy;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.codec.NameDigest;
import org.motiondex.mining.codec.StoredDataException;
import org.motiondex.mining.method.Methods;
import org.motiondex.server.database.Row;
import org.motiondex.server.recording.Recording;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Removes from models and jobs the names of subjects that no recording has any more. A model keeps the digest of such a
 * name, so that an erasure can still tell that it was trained on that subject.
 */
@Component
public class FormerSubjects {
    private static final String REMOVED = "(removed)";

    private final JdbcClient db;
    private final TransactionTemplate transaction;

    FormerSubjects(JdbcClient db, TransactionTemplate transaction) {
        this.db = db;
        this.transaction = transaction;
    }

    /** Forgets the subjects that the collection has no recording of. Call it after a deletion. */
    public void forget(int collectionId) {
        transaction.executeWithoutResult(status -> {
            db.sql("""
                    SELECT name FROM (
                        SELECT unnest(subjects) AS name FROM model WHERE collection_id = :collection
                        UNION SELECT unnest(subjects) FROM vocabulary WHERE collection_id = :collection
                        UNION SELECT jsonb_path_query(request, '$.testSubjects[*]') #>> '{}' FROM job WHERE collection_id = :collection) named
                    WHERE NOT EXISTS (SELECT FROM recording WHERE collection_id = :collection AND subject = normalize(named.name, NFC))""").param("collection", collectionId).query(Row.to(row -> row.text("name"))).list().stream()
                    .filter(name -> !NameDigest.isDigest(name) && !name.equals(REMOVED))
                    .forEach(name -> forget(collectionId, name));
        });
    }

    /**
     * Updates uploads, index entries, models and jobs after a recording's subject has changed. Call it in the
     * transaction of that change.
     *
     * @param recording the recording as it was before the change
     * @param subject its new subject
     */
    public void corrected(Recording recording, @Nullable String subject) {
        forgetCopies(recording.collectionId(), recording.number());
        noteInModels(recording.collectionId(), recording.number());
        String old = recording.subject();
        if (old != null
                && subject != null
                && !db.sql("SELECT EXISTS (SELECT FROM recording WHERE collection_id = ? AND subject = ?)")
                        .params(recording.collectionId(), old)
                        .query(Boolean.class)
                        .single()) {
            replaceInJobs(recording.collectionId(), old, subject);
        }
        forget(recording.collectionId());
    }

    /** Does for all of a collection's recordings what a correction does for one. */
    public void reconcile(int collectionId) {
        transaction.executeWithoutResult(status -> {
            forgetCopies(collectionId, null);
            noteInModels(collectionId, null);
            forget(collectionId);
        });
    }

    /**
     * Removes former names from finished uploads, index entries and upload parameters. It works on one recording, or on
     * all of the collection's when that is null.
     */
    private void forgetCopies(int collectionId, @Nullable Integer recording) {
        for (String statement : List.of(
                """
            DELETE FROM upload u USING recording r WHERE u.recording = r.number AND (
                normalize(btrim(u.parameters ->> 'subject'), NFC) NOT IN ('', coalesce(r.subject, ''))
                OR btrim(u.parameters ->> 'name') NOT IN ('', coalesce(r.name, '')))""",
                "DELETE FROM index_entry e USING recording r WHERE e.recording = r.number AND e.subject <> coalesce(r.subject, '')",
                """
            UPDATE recording r SET parameters = jsonb_strip_nulls(parameters || jsonb_build_object('subject', subject))
            WHERE normalize(parameters ->> 'subject', NFC) <> coalesce(subject, '')""")) {
            db.sql(statement + " AND " + chosen(recording))
                    .param("collection", collectionId)
                    .param("recording", recording)
                    .update();
        }
    }

    private static String chosen(@Nullable Integer recording) {
        return recording == null ? "r.collection_id = :collection" : "r.number = :recording";
    }

    /** Deletes a subject's uploads, finished or not. */
    public void deleteUploads(int collectionId, String subject) {
        db.sql("DELETE FROM upload WHERE collection_id = ? AND normalize(btrim(parameters ->> 'subject'), NFC) = ?")
                .params(collectionId, subject)
                .update();
    }

    /** Deletes the unfinished uploads of exports, since any of them may hold an erased subject. */
    public void deleteUnfinishedImports(int collectionId) {
        db.sql("DELETE FROM upload WHERE collection_id = ? AND is_import AND report IS NULL")
                .param(collectionId)
                .update();
    }

    /**
     * Adds each recording's present subject to the subjects of the models that were trained on it, and of their
     * vocabularies.
     */
    private void noteInModels(int collectionId, @Nullable Integer recording) {
        db.sql("""
            WITH gained AS (
                SELECT m.id, m.vocabulary, array_agg(DISTINCT r.subject) AS subjects
                FROM model m JOIN recording r ON r.id = ANY (m.trained_on) AND r.collection_id = m.collection_id
                WHERE $chosen AND r.subject IS NOT NULL AND r.subject <> ALL (m.subjects) GROUP BY m.id),
            models AS (UPDATE model m SET subjects = m.subjects || g.subjects FROM gained g WHERE g.id = m.id)
            UPDATE vocabulary v SET subjects = ARRAY(
                SELECT unnest(v.subjects) UNION SELECT unnest(g.subjects) FROM gained g WHERE g.vocabulary = v.id)
            WHERE v.id IN (SELECT vocabulary FROM gained)""".replace("$chosen", chosen(recording)))
                .param("collection", collectionId)
                .param("recording", recording)
                .update();
    }

    private void forget(int collectionId, String name) {
        rewriteModelFiles(collectionId, name);
        for (String table : List.of("model", "vocabulary")) {
            db.sql(
                            "UPDATE " + table
                                    + " SET subjects = array_replace(subjects, :name, :digest) WHERE collection_id = :collection AND :name = ANY (subjects)")
                    .params(Map.of("name", name, "digest", NameDigest.of(name), "collection", collectionId))
                    .update();
        }
        replaceInJobs(collectionId, name, REMOVED);
    }

    private void replaceInJobs(int collectionId, String name, String replacement) {
        db.sql("""
                UPDATE job SET request = jsonb_set(request, '{testSubjects}', to_jsonb(array_replace(
                    ARRAY(SELECT jsonb_array_elements_text(request -> 'testSubjects')), :name, :replacement)))
                WHERE collection_id = :collection AND request -> 'testSubjects' @> to_jsonb(:name::text)""")
                .params(Map.of("name", name, "replacement", replacement, "collection", collectionId))
                .update();
    }

    /**
     * Writes the files of the models that list a subject again. Those of earlier releases hold subjects' names. The new
     * files hold only digests, and give the same answers.
     */
    private void rewriteModelFiles(int collectionId, String name) {
        for (UUID id : db.sql("SELECT id FROM model WHERE collection_id = :collection AND :name = ANY (subjects) ")
                .params(Map.of("name", name, "collection", collectionId))
                .query(Row.to(row -> row.id("id")))
                .list()) {
            try {
                byte[] file = db.sql("SELECT file FROM model WHERE id = ?")
                        .param(id)
                        .query(byte[].class)
                        .single();
                db.sql("UPDATE model SET file = ? WHERE id = ?")
                        .params(Methods.write(Methods.read(file)), id)
                        .update();
            } catch (StoredDataException e) {
                LoggerFactory.getLogger(FormerSubjects.class)
                        .warn("The model {} may name a former subject. Delete it: {}", id, e.getMessage());
            }
        }
    }
}
