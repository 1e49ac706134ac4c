package org.motiondex.spark;

import java.io.Serializable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The tables that each batch adds to. {@link #FILES} is written last, and says which files are finished. */
enum OutputTable {
    SEGMENTS("segments", "start DOUBLE, end DOUBLE, label STRING, score DOUBLE"),
    MATCHES("matches", "start DOUBLE, end DOUBLE, label STRING, score DOUBLE"),
    GAIT(
            "gait",
            "start DOUBLE, end DOUBLE, node STRING, steps INT, cadence DOUBLE, stepTime DOUBLE, strideTime DOUBLE, stepTimeVariability DOUBLE, strideTimeVariability DOUBLE, stepRegularity DOUBLE, strideRegularity DOUBLE, symmetry DOUBLE"),
    /** Each file's best candidates for each query, from which the hits are ranked. */
    FINDS("_finds", "start DOUBLE, end DOUBLE, query STRING, kind INT, score DOUBLE, forms BINARY"),
    /** Each file's activity summary, from which the table of days is made. */
    SUMMARIES("_summaries", "startTime STRING, zone STRING, summary BINARY"),
    REFUSED("refused", "reason STRING"),
    FILES("files", "version STRING, format STRING, startTime STRING, durationSeconds DOUBLE, warnings STRING");

    private final String folder;
    private final String columns;

    /** A row of a table. */
    record Entry(OutputTable table, Row row) implements Serializable {}

    OutputTable(String folder, String columns) {
        this.folder = folder;
        this.columns = columns;
    }

    String in(String output) {
        return output + "/" + folder;
    }

    StructType schema() {
        return StructType.fromDDL("file STRING, " + columns);
    }

    Dataset<Row> read(SparkSession session, String output) {
        return session.read().schema(schema()).parquet(in(output));
    }

    Entry row(@Nullable Object... values) {
        return new Entry(this, RowFactory.create(values));
    }
}
