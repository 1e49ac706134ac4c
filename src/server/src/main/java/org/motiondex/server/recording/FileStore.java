package org.motiondex.server.recording;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.util.Enumeration;
import java.util.List;
import java.util.SortedMap;
import org.motiondex.mining.codec.StoredDataException;
import org.motiondex.server.database.Row;
import org.motiondex.server.web.ReceivedFiles;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The exact bytes that were uploaded, in parts, so that no file is ever held whole. */
@Component
public class FileStore {
    private static final int PART_BYTES = 1 << 20;

    private final JdbcClient db;

    /** One of a recording's files, counted from 1, with the parameters that it was read by. */
    public record StoredFile(int position, long bytes, String sha256, SortedMap<String, String> parameters) {}

    FileStore(JdbcClient db) {
        this.db = db;
    }

    public void insert(int recording, List<ReceivedFiles.Received> files) throws IOException {
        for (int position = 1; position <= files.size(); position++) {
            ReceivedFiles.Received file = files.get(position - 1);
            db.sql("INSERT INTO recording_file VALUES (?, ?, ?::jsonb, ?, ?)")
                    .params(recording, position, Row.json(file.parameters()), file.bytes(), file.sha256())
                    .update();
            try (InputStream in = Files.newInputStream(file.path())) {
                for (int part = 0; (long) part * PART_BYTES < file.bytes(); part++) {
                    db.sql("INSERT INTO file_part VALUES (?, ?, ?, ?)")
                            .params(recording, position, part, Packing.packPart(in.readNBytes(PART_BYTES)))
                            .update();
                }
            }
        }
    }

    public List<StoredFile> list(int recording) {
        return db.sql("SELECT * FROM recording_file WHERE recording = ? ORDER BY position")
                .param(recording)
                .query(Row.to(row -> new StoredFile(
                        row.integer("position"), row.big("bytes"), row.text("sha256"), row.texts("parameters"))))
                .list();
    }

    /** Reads a part at a time, and holds no connection in between. */
    @SuppressWarnings("JdkObsolete") // SequenceInputStream takes nothing else.
    public InputStream open(int recording, StoredFile file) {
        return new SequenceInputStream(new Enumeration<InputStream>() {
            private int part;

            @Override
            public boolean hasMoreElements() {
                return (long) part * PART_BYTES < file.bytes();
            }

            @Override
            public InputStream nextElement() {
                return new ByteArrayInputStream(Packing.unpackPart(db.sql(
                                "SELECT data FROM file_part WHERE recording = ? AND position = ? AND part = ?")
                        .params(recording, file.position(), part++)
                        .query(byte[].class)
                        .optional()
                        .orElseThrow(() -> new StoredDataException(
                                StoredDataException.Fault.DAMAGED,
                                "The uploaded file is damaged: a part is missing. Restore it from a backup."))));
            }
        });
    }
}
