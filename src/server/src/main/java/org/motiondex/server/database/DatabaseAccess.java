package org.motiondex.server.database;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives a command its database: the outside one if one is set, else that of a running server, else the embedded one,
 * which is started for the command.
 */
public final class DatabaseAccess implements Closeable {
    private final String url;
    private final List<Closeable> held;

    private DatabaseAccess(String url, Closeable... held) {
        this.url = url;
        this.held = List.of(held);
    }

    /** Refuses a data folder that has no database. */
    public static DatabaseAccess toExisting(Path dataDir) throws IOException {
        String running = runningUrl(dataDir);
        return running == null ? startEmbedded(dataDir) : new DatabaseAccess(running);
    }

    /** Makes an embedded database where there is none, and refuses a data folder that a server uses. */
    public static DatabaseAccess toUnused(Path dataDir) throws IOException {
        String outside = Settings.variable(Settings.DATABASE_URL);
        return outside == null ? startEmbedded(dataDir) : new DatabaseAccess(reachable(outside));
    }

    /**
     * The address of the outside database or of a running server's, or null when the embedded one has to be started.
     */
    public static @Nullable String runningUrl(Path dataDir) throws IOException {
        String outside = Settings.variable(Settings.DATABASE_URL);
        if (outside != null) {
            return reachable(outside);
        }
        if (!Files.exists(dataDir.resolve("postgres"))) {
            throw new StartupException("There is no database in " + dataDir
                    + ". Name the server's folder with --data-dir, or set MOTIONDEX_DATABASE_URL.");
        }
        return DataFolder.isInUse(dataDir) ? EmbeddedDatabase.jdbcUrl(dataDir) : null;
    }

    private static DatabaseAccess startEmbedded(Path dataDir) throws IOException {
        DataFolder folder = new DataFolder(dataDir);
        EmbeddedDatabase embedded = new EmbeddedDatabase(folder);
        return new DatabaseAccess(embedded.jdbcUrl(), embedded, folder);
    }

    /** Returns the address of an outside database, once it has answered. */
    static String reachable(String url) {
        if (!url.startsWith("jdbc:postgresql:")) {
            throw new StartupException(
                    "MOTIONDEX_DATABASE_URL is not a JDBC address of PostgreSQL. Write it as jdbc:postgresql://HOST/DATABASE?user=USER&password=PASSWORD.");
        }
        try {
            DriverManager.getConnection(url).close();
        } catch (SQLException e) {
            throw new StartupException(
                    "The database in MOTIONDEX_DATABASE_URL cannot be reached: "
                            + String.valueOf(e.getMessage()).replace(url, "its address"),
                    e);
        }
        return url;
    }

    public String url() {
        return url;
    }

    @Override
    public void close() throws IOException {
        for (Closeable each : held) {
            each.close();
        }
    }
}
