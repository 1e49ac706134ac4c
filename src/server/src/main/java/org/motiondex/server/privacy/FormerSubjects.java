package org.motiondex.server.privacy;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.motiondex.mining.codec.NameDigest;
import org.motiondex.mining.codec.StoredDataException;
import org.motiondex.mining.method.Methods;
import org.motiondex.server.database.Row;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Keeps the subjects that models and jobs name in step with those that the recordings have. A model keeps the digest of
 * a name that is gone, so that an erasure can still tell that it was trained on that subject.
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

    /** Call it after any change to who a collection's recordings are of. */
    public void forget(int collectionId) {
        transaction.executeWithoutResult(status -> {
            noteCorrectedSubjects(collectionId);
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

    /** Call it in the transaction that gives a recording another subject. */
    public void corrected(int collectionId, int recording) {
        db.sql("DELETE FROM upload WHERE recording = ?").param(recording).update();
        db.sql(
                        "DELETE FROM index_entry e USING recording r WHERE r.number = ? AND e.recording = r.number AND e.subject IS DISTINCT FROM r.subject")
                .param(recording)
                .update();
        db.sql(
                        "UPDATE recording SET parameters = jsonb_strip_nulls(parameters || jsonb_build_object('subject', subject)) WHERE number = ?")
                .param(recording)
                .update();
        forget(collectionId);
    }

    /** The recordings whose upload named another subject than they have now. */
    List<Integer> uncorrected(int collectionId) {
        return db.sql(
                        "SELECT number FROM recording WHERE collection_id = ? AND normalize(parameters ->> 'subject', NFC) <> coalesce(subject, '')")
                .param(collectionId)
                .query(Row.to(row -> row.integer("number")))
                .list();
    }

    /** Deletes the unfinished uploads that may hold a subject's data. */
    public void deleteUploads(int collectionId, String subject) {
        db.sql(
                        "DELETE FROM upload WHERE collection_id = ? AND (is_import OR normalize(btrim(parameters ->> 'subject'), NFC) = ?)")
                .params(collectionId, subject)
                .update();
    }

    /** A model was also trained on whoever its recordings are of now, and so was the vocabulary that it fitted. */
    private void noteCorrectedSubjects(int collectionId) {
        db.sql("""
                WITH gained AS (
                    SELECT m.id, m.vocabulary, array_agg(DISTINCT r.subject) AS subjects
                    FROM model m JOIN recording r ON r.id = ANY (m.trained_on) AND r.collection_id = m.collection_id
                    WHERE m.collection_id = ? AND r.subject IS NOT NULL AND r.subject <> ALL (m.subjects) GROUP BY m.id),
                models AS (UPDATE model m SET subjects = m.subjects || g.subjects FROM gained g WHERE g.id = m.id)
                UPDATE vocabulary v SET subjects = ARRAY(
                    SELECT unnest(v.subjects) UNION SELECT unnest(g.subjects) FROM gained g WHERE g.vocabulary = v.id)
                WHERE v.id IN (SELECT vocabulary FROM gained)""").param(collectionId).update();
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
        db.sql("""
                UPDATE job SET request = jsonb_set(request, '{testSubjects}', to_jsonb(array_replace(
                    ARRAY(SELECT jsonb_array_elements_text(request -> 'testSubjects')), :name, :removed)))
                WHERE collection_id = :collection AND request -> 'testSubjects' @> to_jsonb(:name::text)""")
                .params(Map.of("name", name, "removed", REMOVED, "collection", collectionId))
                .update();
    }

    /** The files of earlier releases hold names. Written again, they hold digests and answer as before. */
    private void rewriteModelFiles(int collectionId, String name) {
        for (UUID id : db.sql(
                        "SELECT id FROM model WHERE collection_id = :collection AND :name = ANY (subjects) AND position(convert_to(:name, 'UTF8') IN file) > 0")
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
