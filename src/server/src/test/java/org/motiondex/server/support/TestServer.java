package org.motiondex.server.support;

import com.zaxxer.hikari.HikariDataSource;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.motiondex.mining.Simulation;
import org.motiondex.server.Server;
import org.motiondex.server.database.Settings;
import org.springframework.jdbc.core.simple.JdbcClient;

/** A server inside the tests' JVM, reached over real HTTP. Tests share one, and each uses collections of its own. */
public final class TestServer {
    public static final String ADMIN_TOKEN = "test-admin-token";
    public static final Path ROOT = Path.of(System.getProperty("motiondex.root"));

    private static Server shared;
    private static String trained;

    private TestServer() {}

    public static Server start(String databaseUrl) {
        try {
            return Server.start(new Settings(
                    Files.createTempDirectory(ROOT.resolve("src/server/target"), "data"),
                    Settings.LOOPBACK,
                    0,
                    ADMIN_TOKEN,
                    databaseUrl));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static synchronized Server shared() {
        if (shared == null) {
            shared = start(TestDatabase.create());
        }
        return shared;
    }

    public static Api api() {
        return new Api(shared().url(), ADMIN_TOKEN);
    }

    public static JdbcClient sql() {
        return shared().part(JdbcClient.class);
    }

    /** A trained collection of three people's trials, which tests must not change. */
    public static synchronized String trained() {
        if (trained == null) {
            trained = api().collectionOf(Simulation.corpus(3, 2));
            api().train(trained, Map.of());
        }
        return trained;
    }

    /** The address of the shared server's database. */
    public static String databaseUrl() {
        return shared().part(HikariDataSource.class).getJdbcUrl();
    }

    /** How many of the shared server's statements wait for a lock. */
    public static long blockedStatements() {
        return sql().sql(
                        "SELECT count(*) FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'")
                .query(Long.class)
                .single();
    }
}
