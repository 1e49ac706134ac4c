package org.motiondex.server.tus;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.server.access.Caller;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.collection.CollectionStore;
import org.motiondex.server.database.DataFolder;
import org.motiondex.server.ingest.Ingester;
import org.motiondex.server.service.AdmissionControl;
import org.motiondex.server.service.ReceivedFiles;
import org.motiondex.server.service.ServiceException;
import org.motiondex.server.transfer.Import;
import org.springframework.stereotype.Component;

/** Receives the body of a tus PATCH. After the last bytes, it stores the recording or imports the export. */
@Component
class PatchReceiver {
    static final SortedMap<String, String> ALGORITHMS =
            new TreeMap<>(Map.of("md5", "MD5", "sha1", "SHA-1", "sha256", "SHA-256"));

    private final UploadStore uploads;
    private final CollectionStore collections;
    private final Ingester ingester;
    private final Import importer;
    private final AdmissionControl admission;
    private final DataFolder folder;

    PatchReceiver(
            UploadStore uploads,
            CollectionStore collections,
            Ingester ingester,
            Import importer,
            AdmissionControl admission,
            DataFolder folder) {
        this.admission = admission;
        this.uploads = uploads;
        this.collections = collections;
        this.ingester = ingester;
        this.importer = importer;
        this.folder = folder;
    }

    /**
     * Appends a body to the upload. If the body is cut short, the bytes that arrived are kept, unless the request gave
     * a checksum.
     */
    void apply(ResumableUpload upload, InputStream body, @Nullable String checksum, Caller caller) throws IOException {
        String[] stated = requireNonNullElse(checksum, "sha256").strip().split(" ", 2);
        MessageDigest digest = digest(stated[0]);
        Path patch = Files.createTempFile(folder.scratch(), "patch", ".tmp");
        try {
            try (OutputStream out = new DigestOutputStream(Files.newOutputStream(patch), digest)) {
                receive(body, out, upload.length() - upload.offset());
            }
            if (checksum != null
                    && !Base64.getEncoder().encodeToString(digest.digest()).equals(stated[stated.length - 1])) {
                throw new ServiceException(
                        ServiceException.Kind.CHECKSUM_MISMATCH,
                        "The bytes do not match Upload-Checksum, and were not kept. Send them again.");
            }
            if (upload.offset() + Files.size(patch) < upload.length()) {
                uploads.append(upload, patch);
            } else if (!upload.isFinished()) {
                finish(upload, patch, caller);
            }
        } finally {
            Files.deleteIfExists(patch);
        }
    }

    private static MessageDigest digest(String algorithm) {
        try {
            return MessageDigest.getInstance(ALGORITHMS.getOrDefault(algorithm, "none"));
        } catch (NoSuchAlgorithmException e) {
            throw ServiceException.invalid(
                    "The algorithm of Upload-Checksum is not known. Use one of " + ALGORITHMS.keySet() + ".");
        }
    }

    private static void receive(InputStream body, OutputStream out, long room) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long left = room;
        for (int read = read(body, buffer); read >= 0; read = read(body, buffer)) {
            left -= read;
            if (left < 0) {
                throw new ServiceException(
                        ServiceException.Kind.TOO_LARGE,
                        "The bytes go past Upload-Length, and were not kept. Create an upload of the right length.");
            }
            out.write(buffer, 0, read);
        }
    }

    private static int read(InputStream body, byte[] buffer) {
        try {
            return body.read(buffer);
        } catch (IOException cutShort) {
            return -1;
        }
    }

    private void finish(ResumableUpload upload, Path last, Caller caller) throws IOException {
        admission.requireRoom(upload.length());
        try (ReceivedFiles received = new ReceivedFiles(folder.scratch())) {
            upload.parameters().forEach(received::parameter);
            ReceivedFiles.Received whole = received.add(
                    out -> {
                        uploads.copy(upload, out);
                        Files.copy(last, out);
                    },
                    Map.of());
            String sha256 = whole.sha256();
            if (!sha256.equalsIgnoreCase(upload.parameters().getOrDefault("sha256", sha256))) {
                uploads.delete(upload);
                throw new ServiceException(
                        ServiceException.Kind.CHECKSUM_MISMATCH,
                        "The whole file does not match the sha256 in its metadata, as when it changes on the way. Create the upload again.");
            }
            Collection collection = collections.require(upload.collectionId());
            long[] lengths = ResumableUpload.fileLengths(upload.parameters(), upload.length());
            if (upload.isImport()) {
                uploads.finish(
                        upload,
                        importer.read(collection, whole.path(), Import.replacesModel(upload.parameters()), caller));
            } else {
                received.split(lengths);
                uploads.finish(upload, ingester.store(collection, received, caller));
            }
        } catch (UnreadableException e) {
            uploads.delete(upload);
            throw e;
        } catch (ServiceException e) {
            if (e.kind() == ServiceException.Kind.UNUSABLE) {
                uploads.delete(upload);
            }
            throw e;
        }
    }
}
