package org.motiondex.server.maintenance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.motiondex.server.database.StartupException;
import org.postgresql.PGConnection;
import tools.jackson.databind.json.JsonMapper;

/** Copies every table as it was at one moment. Servers go on writing meanwhile, and are not held up. */
public final class Backup {
    private Backup() {}

    /**
     * Writes a backup, and returns a summary of its content. The file gets its name only once it is complete and on the
     * disk.
     */
    public static String write(String databaseUrl, Path file) throws IOException, SQLException {
        if (Files.exists(file)) {
            throw new StartupException("There is a file " + file + " already. Choose another name, or delete it.");
        }
        Path partial = partialBeside(file);
        try (Connection connection = DriverManager.getConnection(databaseUrl)) {
            connection.setAutoCommit(false);
            BackupManifest manifest;
            try (ZipOutputStream zip =
                    new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(partial)), UTF_8)) {
                manifest = write(connection, zip);
            }
            try (FileChannel written = FileChannel.open(partial, StandardOpenOption.WRITE)) {
                written.force(true);
            }
            Files.move(partial, file);
            return manifest.summary();
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    /** Creates the temporary file in the backup's folder. Only its owner can read it. */
    private static Path partialBeside(Path file) {
        try {
            return Files.createTempFile(requireNonNull(file.toAbsolutePath().getParent()), "motiondex-backup", ".part");
        } catch (IOException e) {
            throw new StartupException(
                    "The backup " + file + " cannot be written (" + e + "). Choose a folder that exists and is yours.",
                    e);
        }
    }

    private static BackupManifest write(Connection connection, ZipOutputStream zip) throws IOException, SQLException {
        SchemaCatalogue catalog = new SchemaCatalogue(connection);
        catalog.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY; SET LOCAL statement_timeout = 0");
        Instant moment = Instant.now();
        String schema = catalog.schemaVersion()
                .orElseThrow(() -> new StartupException(
                        "No server has used this database. Check --data-dir and MOTIONDEX_DATABASE_URL."));
        // Nearly all of the bytes are compressed already.
        zip.setLevel(Deflater.NO_COMPRESSION);
        List<BackupManifest.Table> tables = new ArrayList<>();
        for (BackupManifest.Table table : catalog.tables()) {
            zip.putNextEntry(new ZipEntry(table.entry()));
            long rows = connection
                    .unwrap(PGConnection.class)
                    .getCopyAPI()
                    .copyOut("COPY " + table.target() + " TO STDOUT (FORMAT binary)", zip);
            tables.add(new BackupManifest.Table(table.name(), table.columns(), rows));
        }
        BackupManifest manifest =
                new BackupManifest(BackupManifest.VERSIONS.current(), schema, moment, tables, catalog.sequences());
        zip.putNextEntry(new ZipEntry(BackupManifest.NAME));
        zip.write(JsonMapper.shared().writerWithDefaultPrettyPrinter().writeValueAsBytes(manifest));
        return manifest;
    }
}
