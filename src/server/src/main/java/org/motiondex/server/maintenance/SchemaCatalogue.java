package org.motiondex.server.maintenance;

import java.sql.Connection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.motiondex.server.database.Row;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** Reads the tables, sequences and foreign keys of a connection's schema from PostgreSQL's catalogue. */
final class SchemaCatalogue {
    private final JdbcClient db;

    SchemaCatalogue(Connection connection) {
        db = JdbcClient.create(new SingleConnectionDataSource(connection, true));
    }

    static String quoted(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }

    void execute(String statement) {
        db.sql(statement).update();
    }

    /** The last migration, or nothing in a database that no server has used. */
    Optional<String> schemaVersion() {
        return db.sql("SELECT to_regclass('flyway_schema_history') IS NULL")
                        .query(Boolean.class)
                        .single()
                ? Optional.empty()
                : db.sql(
                                "SELECT version FROM flyway_schema_history WHERE success AND version IS NOT NULL ORDER BY installed_rank DESC LIMIT 1")
                        .query(String.class)
                        .optional();
    }

    /** Motiondex's tables, with no rows counted. Those that an extension has put in the schema are left out. */
    List<BackupManifest.Table> tables() {
        return db.sql("""
                SELECT c.relname, array_agg(a.attname::text ORDER BY a.attnum) AS columns
                FROM pg_class c JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped
                WHERE c.relnamespace = to_regnamespace(quote_ident(current_schema())) AND c.relkind = 'r'
                  AND c.relname <> 'flyway_schema_history'
                  AND NOT EXISTS (SELECT FROM pg_depend WHERE objid = c.oid AND deptype = 'e')
                GROUP BY c.relname ORDER BY c.relname""")
                .query(Row.to(row ->
                        new BackupManifest.Table(row.text("relname"), List.of(row.get("columns", String[].class)), 0)))
                .list();
    }

    boolean hasRows(BackupManifest.Table table) {
        return db.sql("SELECT EXISTS (SELECT FROM " + quoted(table.name()) + ")")
                .query(Boolean.class)
                .single();
    }

    Map<String, Long> sequences() {
        Map<String, Long> values = new TreeMap<>();
        db.sql(
                        "SELECT sequencename, last_value FROM pg_sequences WHERE schemaname = current_schema() AND last_value IS NOT NULL")
                .query(row -> {
                    values.put(row.getString(1), row.getLong(2));
                });
        return values;
    }

    void setSequence(String name, long value) {
        db.sql("SELECT setval(?::regclass, ?)")
                .params(quoted(name), value)
                .query(Long.class)
                .single();
    }

    /** A foreign key, as the statements that drop it and add it again. */
    record ForeignKey(String drop, String add) {}

    List<ForeignKey> foreignKeys() {
        return db.sql("""
                SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS dropping,
                       format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) AS adding
                FROM pg_constraint WHERE contype = 'f' AND connamespace = to_regnamespace(quote_ident(current_schema()))""")
                .query(Row.to(row -> new ForeignKey(row.text("dropping"), row.text("adding"))))
                .list();
    }
}
