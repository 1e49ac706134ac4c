package org.motiondex.server.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.motiondex.server.database.DataFolder;
import org.motiondex.server.database.EmbeddedDatabase;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.util.FileSystemUtils;
import org.testcontainers.postgresql.PostgreSQLContainer;

/** One real PostgreSQL for all tests: the embedded one, or a container under the Maven profile testcontainers. */
public final class TestDatabase {
    private static final AtomicInteger DATABASES = new AtomicInteger();
    private static final String URL = start();

    private TestDatabase() {}

    private static String start() {
        if ("testcontainers".equals(System.getProperty("test.database"))) {
            PostgreSQLContainer container = new PostgreSQLContainer("postgres:17").withDatabaseName("postgres");
            container.start();
            return container.getJdbcUrl() + "&user=" + container.getUsername() + "&password=" + container.getPassword();
        }
        try {
            Path folder = Files.createTempDirectory("motiondex-test-database");
            EmbeddedDatabase database = new EmbeddedDatabase(new DataFolder(folder));
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                try {
                    database.close();
                    FileSystemUtils.deleteRecursively(folder);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }));
            return database.jdbcUrl();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The address of a new empty database. */
    public static String create() {
        String name = "test_" + DATABASES.incrementAndGet();
        sql(URL).sql("CREATE DATABASE " + name).update();
        return URL.replace("/postgres?", "/" + name + "?");
    }

    public static JdbcClient sql(String url) {
        return JdbcClient.create(new DriverManagerDataSource(url));
    }
}
