package org.motiondex.server.maintenance;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.motiondex.mining.codec.Envelope;

/**
 * What a backup says of its content. A backup is a zip:
 *
 * <pre>
 * tables/NAME            each table, in the binary format of PostgreSQL's COPY
 * motiondex-backup.json  this, written last
 * </pre>
 *
 * @param schema the last migration that the database had
 * @param sequences the last value of each database sequence that has been used
 */
record BackupManifest(int format, String schema, Instant madeAt, List<Table> tables, Map<String, Long> sequences) {
    static final String NAME = "motiondex-backup.json";
    static final Envelope VERSIONS = new Envelope("MDXB", "backup", 1, 1);

    /** A table with its columns in the order of its rows' values. */
    record Table(String name, List<String> columns, long rows) {
        String entry() {
            return "tables/" + name;
        }

        /** The table and its columns as a COPY statement names them. */
        String target() {
            return SchemaCatalogue.quoted(name)
                    + columns.stream().map(SchemaCatalogue::quoted).collect(Collectors.joining(", ", " (", ")"));
        }
    }

    String summary() {
        return rows("collection") + " collections, " + rows("recording") + " recordings, " + rows("model")
                + " models and " + rows("token") + " tokens";
    }

    private long rows(String table) {
        return tables.stream()
                .filter(each -> each.name().equals(table))
                .mapToLong(Table::rows)
                .sum();
    }
}
