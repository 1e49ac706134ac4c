package org.motiondex.server.service;

import java.io.IOException;
import java.sql.SQLException;
import java.sql.SQLTransientException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.transaction.TransactionException;

/** A temporary failure, after which the same request or job can succeed. */
public enum Outage {
    DATABASE(
            "The database is away. Try again after the time in Retry-After; sending an upload again stores nothing twice."),
    DISK("The server's disk is full or cannot be written. Free some space, and try again."),
    MEMORY("The server is short of memory. Try again, or give it more, as with JAVA_OPTS=-Xmx8g.");

    private final String message;

    Outage(String message) {
        this.message = message;
    }

    public ServiceException refusal() {
        return new ServiceException(ServiceException.Kind.UNAVAILABLE, message);
    }

    /**
     * Recognises an outage among the first 20 causes of a failure. PostgreSQL's SQLSTATE classes are 08 for
     * connections, 40 for deadlocks, 53 for resources and 57 for shutdowns. The state 53100 is a full disk.
     */
    public static Optional<Outage> of(Throwable failure) {
        List<Throwable> causes = Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(20)
                .toList();
        List<String> states = causes.stream()
                .filter(SQLException.class::isInstance)
                .map(cause -> String.valueOf(((SQLException) cause).getSQLState()))
                .toList();
        if (states.contains("53100")) {
            return Optional.of(DISK);
        }
        if (states.stream().anyMatch(state -> state.matches("(08|40|53|57).*"))
                || causes.stream()
                        .anyMatch(cause -> cause instanceof SQLTransientException
                                || cause instanceof TransactionException
                                || cause instanceof DataAccessResourceFailureException)) {
            return Optional.of(DATABASE);
        }
        if (causes.stream().anyMatch(OutOfMemoryError.class::isInstance)) {
            return Optional.of(MEMORY);
        }
        return causes.stream().anyMatch(IOException.class::isInstance) ? Optional.of(DISK) : Optional.empty();
    }
}
