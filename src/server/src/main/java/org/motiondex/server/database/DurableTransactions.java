package org.motiondex.server.database;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.TransactionDefinition;

/**
 * Makes each commit wait for the disk, whatever an outside database's default is. The setting is made in the
 * transaction, because a pooler in transaction mode drops what is set for a session. A stricter default is kept.
 */
final class DurableTransactions extends JdbcTransactionManager {
    private static final long serialVersionUID = 1;

    DurableTransactions(DataSource pool) {
        super(pool);
    }

    @Override
    protected void prepareTransactionalConnection(Connection connection, TransactionDefinition definition)
            throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(
                    "SELECT set_config('synchronous_commit', 'on', true) WHERE current_setting('synchronous_commit') IN ('off', 'local', 'remote_write')");
        }
    }
}
