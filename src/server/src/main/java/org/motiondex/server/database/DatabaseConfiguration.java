package org.motiondex.server.database;

import com.zaxxer.hikari.HikariDataSource;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import javax.sql.DataSource;
import org.flywaydb.core.api.MigrationState;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.springframework.boot.flyway.autoconfigure.FlywayMigrationStrategy;
import org.springframework.boot.task.ThreadPoolTaskSchedulerCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.transaction.support.TransactionTemplate;

/** Sets up the data folder, the connection pool, transactions, migrations and the scheduler of background tasks. */
@Configuration(proxyBeanMethods = false)
class DatabaseConfiguration {
    /** Where the database is. It is a bean so that an embedded one stops after everything that uses it. */
    record Location(String url, @Nullable EmbeddedDatabase embedded) implements Closeable {
        // A dead embedded database is noticed within 2 s. The interval is a rule of thumb.
        @Scheduled(fixedDelay = 2000)
        void revive() throws IOException {
            if (embedded != null) {
                embedded.revive();
            }
        }

        @Override
        public void close() throws IOException {
            if (embedded != null) {
                embedded.close();
            }
        }
    }

    @Bean
    DataFolder dataFolder(Settings settings) throws IOException {
        return new DataFolder(settings.dataDir());
    }

    @Bean
    Location databaseLocation(Settings settings, DataFolder folder) throws IOException {
        String url = settings.databaseUrl();
        if (url == null) {
            EmbeddedDatabase embedded = new EmbeddedDatabase(folder);
            return new Location(embedded.jdbcUrl(), embedded);
        }
        return new Location(DatabaseAccess.reachable(url), null);
    }

    @Bean
    HikariDataSource dataSource(Location location) {
        HikariDataSource pool = new HikariDataSource();
        pool.setJdbcUrl(location.url());
        // Rules of thumb. A larger pool lets more uploads be stored at once, and costs a PostgreSQL process for each
        // connection. The timeout is short so that a request soon learns that the database is away.
        pool.setMaximumPoolSize(20);
        pool.setMinimumIdle(2);
        pool.setConnectionTimeout(5000);

        // With these keepalives, PostgreSQL frees the locks of a server that has lost power after 15 + 3 * 5 = 30 s.
        // The system's defaults take hours.
        pool.setConnectionInitSql(
                "SET tcp_keepalives_idle = 15; SET tcp_keepalives_interval = 5; SET tcp_keepalives_count = 3");
        pool.addDataSourceProperty("ApplicationName", "motiondex");
        pool.addDataSourceProperty("tcpKeepAlive", "true");
        pool.addDataSourceProperty("logServerErrorDetail", "false");
        return pool;
    }

    @Bean
    JdbcTransactionManager transactionManager(DataSource pool) {
        return new DurableTransactions(pool);
    }

    @Bean
    JdbcTemplate jdbcTemplate(DataSource pool, TransactionTemplate transaction) {
        return new TransactionalWrites(pool, transaction);
    }

    /** Migrates the database, and refuses one that a later release has migrated. Flyway alone would accept that. */
    @Bean
    FlywayMigrationStrategy migration() {
        return flyway -> {
            if (Arrays.stream(flyway.info().applied())
                    .anyMatch(step -> step.getState() == MigrationState.FUTURE_SUCCESS)) {
                throw new StartupException(
                        "The database is too new: a later release has migrated it. Upgrade Motiondex.");
            }
            flyway.migrate();
        };
    }

    /**
     * Logs a scheduled task's failure in one line, with no stack trace. The task simply runs again at its next turn.
     */
    @Bean
    ThreadPoolTaskSchedulerCustomizer quietTasks() {
        return scheduler -> {
            // At least one thread for each scheduled task, so that a slow one delays no other.
            scheduler.setPoolSize(9);
            scheduler.setErrorHandler(failure -> LoggerFactory.getLogger(DatabaseConfiguration.class)
                    .warn("Housekeeping waits: {}", failure.getMessage()));
        };
    }
}
