package org.motiondex.server.database;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * How a server is started.
 *
 * @param port zero for any free one
 * @param adminToken null to have the first start make one
 * @param databaseUrl null for the embedded database
 */
public record Settings(
        Path dataDir,
        String bind,
        int port,
        @Nullable String adminToken,
        @Nullable String databaseUrl) {
    public static final String LOOPBACK = "127.0.0.1";
    public static final String ADMIN_TOKEN = "MOTIONDEX_ADMIN_TOKEN";
    public static final String DATABASE_URL = "MOTIONDEX_DATABASE_URL";

    public static Settings fromEnvironment(Path dataDir, String bind, int port) {
        return new Settings(dataDir, bind, port, variable(ADMIN_TOKEN), variable(DATABASE_URL));
    }

    /** An environment variable, or null when it is unset or blank. */
    public static @Nullable String variable(String name) {
        String value = System.getenv(name);
        return value == null || value.isBlank() ? null : value.strip();
    }

    @Override
    public String toString() {
        return "Settings for " + dataDir;
    }
}
