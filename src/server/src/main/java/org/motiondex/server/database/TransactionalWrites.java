package org.motiondex.server.database;

import static java.util.Objects.requireNonNull;

import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.PreparedStatementCreator;
import org.springframework.jdbc.core.PreparedStatementSetter;
import org.springframework.jdbc.core.ResultSetExtractor;
import org.springframework.jdbc.core.SqlProvider;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/** Wraps each write that is outside a transaction in one, so that {@link DurableTransactions} covers every write. */
final class TransactionalWrites extends JdbcTemplate {
    private final TransactionTemplate transaction;

    TransactionalWrites(DataSource pool, TransactionTemplate transaction) {
        super(pool);
        this.transaction = transaction;
    }

    @Override
    protected int update(PreparedStatementCreator statement, @Nullable PreparedStatementSetter values) {
        return isLoneWrite(statement)
                ? requireNonNull(transaction.execute(status -> super.update(statement, values)))
                : super.update(statement, values);
    }

    /** Wraps writes with {@code RETURNING}, which run as queries. */
    @Override
    public <T extends @Nullable Object> T query(
            PreparedStatementCreator statement,
            @Nullable PreparedStatementSetter values,
            ResultSetExtractor<T> reader) {
        return isLoneWrite(statement)
                ? transaction.execute(status -> super.query(statement, values, reader))
                : super.query(statement, values, reader);
    }

    private static boolean isLoneWrite(PreparedStatementCreator statement) {
        return !TransactionSynchronizationManager.isActualTransactionActive()
                && !(statement instanceof SqlProvider provider
                        && String.valueOf(provider.getSql()).stripLeading().startsWith("SELECT"));
    }
}
