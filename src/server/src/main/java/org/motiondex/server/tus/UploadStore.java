package org.motiondex.server.tus;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.server.database.Row;
import org.motiondex.server.ingest.Ingester;
import org.motiondex.server.service.ServiceException;
import org.motiondex.server.transfer.Import;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Keeps resumable uploads, and the bytes that they have received so far, in the database. */
@Component
class UploadStore {
    /**
     * An upload expires a week after its last bytes. It is a rule of thumb that trades the time a client may be offline
     * against the space that abandoned uploads take.
     */
    private static final String EXPIRY = "now() + interval '7 days'";

    /** The most bytes in a row. A rule of thumb between the number of rows and heap. */
    private static final int PART_BYTES = 1 << 20;

    private final JdbcClient db;
    private final TransactionTemplate transaction;

    UploadStore(JdbcClient db, TransactionTemplate transaction) {
        this.db = db;
        this.transaction = transaction;
    }

    /**
     * Creates an upload. If the metadata has a sha256 and the token has made the same upload before, that one is
     * returned, so a client can resume without keeping the address.
     */
    ResumableUpload open(int collectionId, UUID token, String metadata, long length, boolean isImport) {
        SortedMap<String, String> parameters = ResumableUpload.parameters(metadata);
        ResumableUpload.fileLengths(parameters, length);
        return db.sql(
                        "SELECT * FROM upload WHERE parameters ->> 'sha256' = ? AND collection_id = ? AND token = ? AND metadata = ? AND length = ? AND is_import = ? AND expires_at > now() ORDER BY received DESC LIMIT 1")
                .params(parameters.getOrDefault("sha256", "none"), collectionId, token, metadata, length, isImport)
                .query(Row.to(ResumableUpload::of))
                .optional()
                .orElseGet(() -> db.sql(
                                "INSERT INTO upload (collection_id, token, metadata, parameters, length, is_import, expires_at) VALUES (?, ?, ?, ?::jsonb, ?, ?, "
                                        + EXPIRY + ") RETURNING *")
                        .params(collectionId, token, metadata, Row.json(parameters), length, isImport)
                        .query(Row.to(ResumableUpload::of))
                        .single());
    }

    /** Finds an upload. Only the token that created it can see it. */
    ResumableUpload require(UUID id, UUID token) {
        return db.sql("SELECT * FROM upload WHERE id = ? AND token = ? AND expires_at > now()")
                .params(id, token)
                .query(Row.to(ResumableUpload::of))
                .optional()
                .orElseThrow(() -> ServiceException.notFound(
                        "This token has no upload with that id. It may have expired; create it again."));
    }

    static ServiceException moved() {
        return ServiceException.conflict(
                "The upload is at another offset. Ask for it with HEAD, and go on from there.");
    }

    void append(ResumableUpload upload, Path bytes) {
        transaction.executeWithoutResult(status -> {
            try (InputStream in = Files.newInputStream(bytes)) {
                long size = Files.size(bytes);
                if (db.sql("UPDATE upload SET received = received + ?, expires_at = " + EXPIRY
                                        + " WHERE id = ? AND received = ?")
                                .params(size, upload.id(), upload.offset())
                                .update()
                        == 0) {
                    throw moved();
                }
                for (long at = 0; at < size; at += PART_BYTES) {
                    db.sql("INSERT INTO upload_part VALUES (?, ?, ?)")
                            .params(upload.id(), upload.offset() + at, in.readNBytes(PART_BYTES))
                            .update();
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    /** Writes the bytes before the upload's offset. */
    void copy(ResumableUpload upload, OutputStream out) throws IOException {
        for (long at = 0; at < upload.offset(); ) {
            byte[] part = db.sql("SELECT data FROM upload_part WHERE upload = ? AND start = ?")
                    .params(upload.id(), at)
                    .query(byte[].class)
                    .optional()
                    .orElseThrow(UploadStore::moved);
            if (at + part.length > upload.offset()) {
                throw moved();
            }
            out.write(part);
            at += part.length;
        }
    }

    void finish(ResumableUpload upload, Ingester.Outcome outcome) {
        finish(upload, outcome.recording().number(), outcome.created(), null);
    }

    void finish(ResumableUpload upload, Import.Report report) {
        finish(upload, null, report.stored() > 0, Row.json(report));
    }

    private void finish(ResumableUpload upload, @Nullable Integer recording, boolean created, @Nullable String report) {
        transaction.executeWithoutResult(status -> {
            db.sql(
                            "UPDATE upload SET received = length, recording = ?::integer, created = created OR ?, report = coalesce(report, ?::json), expires_at = "
                                    + EXPIRY + " WHERE id = ?")
                    .params(Arrays.asList(recording, created, report, upload.id()))
                    .update();
            db.sql("DELETE FROM upload_part WHERE upload = ?")
                    .param(upload.id())
                    .update();
        });
    }

    void delete(ResumableUpload upload) {
        db.sql("DELETE FROM upload WHERE id = ?").param(upload.id()).update();
    }

    @Scheduled(fixedDelay = 5000)
    void deleteExpired() {
        db.sql("DELETE FROM upload WHERE expires_at <= now()").update();
    }
}
