package org.motiondex.server.recording;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.HexFormat;
import java.util.List;
import java.util.SortedMap;
import org.motiondex.mining.codec.StoredDataException;
import org.motiondex.server.database.Row;
import org.motiondex.server.service.ReceivedFiles;
import org.motiondex.server.service.Sha256;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Stores the exact bytes of uploaded files. It works in parts, so that no file is ever whole in memory. */
@Component
public class FileStore {
    /**
     * The size of a part, a rule of thumb between rows and heap. It belongs to the stored format: a file's number of
     * parts is worked out from it.
     */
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
            insertParts(recording, position, file);
        }
    }

    private void insertParts(int recording, int position, ReceivedFiles.Received file) throws IOException {
        try (InputStream in = Files.newInputStream(file.path())) {
            for (int part = 0; (long) part * PART_BYTES < file.bytes(); part++) {
                db.sql(
                                "INSERT INTO file_part VALUES (?, ?, ?, ?) ON CONFLICT (recording, position, part) DO UPDATE SET data = excluded.data")
                        .params(recording, position, part, ChunkCodec.packPart(in.readNBytes(PART_BYTES)))
                        .update();
            }
        }
    }

    /** Replaces a damaged file by a sound copy of it. */
    public void mend(int recording, StoredFile damaged, ReceivedFiles.Received copy) throws IOException {
        insertParts(recording, damaged.position(), copy);
    }

    /** The files whose stored bytes are no longer those that were uploaded. It reads them all. */
    public List<StoredFile> damaged(int recording) throws IOException {
        List<StoredFile> damaged = new ArrayList<>();
        for (StoredFile file : list(recording)) {
            try {
                copy(recording, file, OutputStream.nullOutputStream());
            } catch (StoredDataException e) {
                if (e.fault() == StoredDataException.Fault.TOO_NEW) {
                    throw e;
                }
                damaged.add(file);
            }
        }
        return damaged;
    }

    /** Copies a recording's files to a folder, each with its parameters. */
    public ReceivedFiles copy(int recording, Path folder) throws IOException {
        ReceivedFiles copies = new ReceivedFiles(folder);
        try {
            for (StoredFile file : list(recording)) {
                copies.add(out -> copy(recording, file, out), file.parameters());
            }
            return copies;
        } catch (IOException | RuntimeException e) {
            copies.close();
            throw e;
        }
    }

    private void copy(int recording, StoredFile file, OutputStream out) throws IOException {
        MessageDigest digest = Sha256.digest();
        try (InputStream in = open(recording, file)) {
            in.transferTo(new DigestOutputStream(out, digest));
        }
        if (!HexFormat.of().formatHex(digest.digest()).equals(file.sha256())) {
            throw damage("its SHA-256 has changed");
        }
    }

    private static StoredDataException damage(String cause) {
        return new StoredDataException(
                StoredDataException.Fault.DAMAGED,
                "The uploaded file is damaged: " + cause
                        + ". Upload it again as before, or import an export that holds it.");
    }

    private static byte[] unpacked(byte[] part) {
        try {
            return ChunkCodec.unpackPart(part);
        } catch (StoredDataException e) {
            throw e.fault() == StoredDataException.Fault.DAMAGED ? damage("the checksum of a part does not match") : e;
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
                return new ByteArrayInputStream(
                        unpacked(db.sql("SELECT data FROM file_part WHERE recording = ? AND position = ? AND part = ?")
                                .params(recording, file.position(), part++)
                                .query(byte[].class)
                                .optional()
                                .orElseThrow(() -> damage("a part is missing"))));
            }
        });
    }
}
