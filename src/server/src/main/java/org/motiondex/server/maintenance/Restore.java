package org.motiondex.server.maintenance;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.motiondex.server.database.StartupException;
import org.postgresql.PGConnection;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Fills an empty database from a backup, wholly or not at all, and then migrates it to this release. */
public final class Restore implements Closeable {
    private static final String ENTRY_IDS = "index_entry_id_seq";

    private final ZipFile zip;
    private final BackupManifest manifest;

    /** Opens a backup and verifies every checksum, so that a damaged backup touches no database. */
    public Restore(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new StartupException("There is no file " + file + ". Check its name.");
        }
        try {
            zip = new ZipFile(file.toFile(), UTF_8);
            manifest = verified(zip);
        } catch (ZipException | EOFException | JacksonException e) {
            throw new StartupException(
                    file + " is damaged, or is no backup (" + e.getMessage() + "). Copy it again, or take another.", e);
        }
    }

    private static BackupManifest verified(ZipFile zip) throws IOException {
        if (zip.getEntry(BackupManifest.NAME) == null) {
            throw new StartupException(
                    "The zip is not from motiondex backup. If it is the export of a collection, send it with motiondex agent upload.");
        }
        for (ZipEntry entry : zip.stream().toList()) {
            try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
                in.transferTo(OutputStream.nullOutputStream());
                if (in.getChecksum().getValue() != entry.getCrc()) {
                    throw new ZipException("the checksum of " + entry.getName() + " does not match");
                }
            }
        }
        JsonNode tree = JsonMapper.shared().readTree(zip.getInputStream(zip.getEntry(BackupManifest.NAME)));
        BackupManifest.VERSIONS.requireReadable(tree.path("format").asInt(0));
        return JsonMapper.shared().treeToValue(tree, BackupManifest.class);
    }

    /** Restores the backup into a database, and returns a summary of its content. */
    public String into(String databaseUrl) throws IOException, SQLException {
        FluentConfiguration migrations =
                Flyway.configure().dataSource(databaseUrl, null, null).locations("classpath:db/migrations");
        if (Arrays.stream(migrations.load().info().all())
                .noneMatch(step -> manifest.schema().equals(String.valueOf(step.getVersion())))) {
            throw new StartupException("The backup is too new: a later release made it. Upgrade Motiondex.");
        }
        try (Connection connection = DriverManager.getConnection(databaseUrl)) {
            SchemaCatalogue catalog = new SchemaCatalogue(connection);
            // A restore that was cut short has left the backup's tables with no rows, and can be run again.
            if (catalog.tables().stream().anyMatch(catalog::hasRows)
                    || catalog.schemaVersion()
                            .filter(version -> Integer.parseInt(version) > Integer.parseInt(manifest.schema()))
                            .isPresent()) {
                throw new StartupException(
                        "The database is not empty, and nothing was changed. Restore into a new --data-dir, or a new outside database.");
            }
            migrations.target(manifest.schema()).load().migrate();
            connection.setAutoCommit(false);
            fill(connection, catalog);
            connection.commit();
            connection.setAutoCommit(true);
            migrations.target("latest").load().migrate();
            catalog.execute("ANALYZE");
        }
        return manifest.summary() + ", as of " + manifest.madeAt().truncatedTo(ChronoUnit.SECONDS);
    }

    /** The tables refer to each other in a circle, so their foreign keys are checked only at the end. */
    private void fill(Connection connection, SchemaCatalogue catalog) throws IOException, SQLException {
        catalog.execute("SET LOCAL synchronous_commit = on; SET LOCAL statement_timeout = 0");
        List<SchemaCatalogue.ForeignKey> keys = catalog.foreignKeys();
        keys.forEach(key -> catalog.execute(key.drop()));

        for (BackupManifest.Table table : manifest.tables()) {

            try (InputStream in = zip.getInputStream(zip.getEntry(table.entry()))) {
                connection
                        .unwrap(PGConnection.class)
                        .getCopyAPI()
                        .copyIn("COPY " + table.target() + " FROM STDIN (FORMAT binary)", in);
            }
        }
        keys.forEach(key -> catalog.execute(key.add()));
        manifest.sequences().forEach(catalog::setSequence);
        // A server's index files may hold entries that are newer than the backup. New entry ids start at the present
        // time in microseconds, so they cannot collide with those entries' ids.
        catalog.setSequence(
                ENTRY_IDS,
                Math.max(
                        manifest.sequences().getOrDefault(ENTRY_IDS, 0L),
                        ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now())));
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
