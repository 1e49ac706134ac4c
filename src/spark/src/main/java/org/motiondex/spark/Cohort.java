package org.motiondex.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.Refusal;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.search.Scope;
import org.motiondex.mining.search.Search;
import org.motiondex.mining.search.SimilarityCandidate;
import org.motiondex.mining.signal.Interval;

/**
 * One run of the job. Files are processed in batches, and each batch is a partition of every {@link OutputTable}. An
 * interrupted run loses only its current batch.
 */
record Cohort(SparkSession session, CohortJob job, HadoopFiles store, String output) {
    /**
     * Sets the size of a batch. A rule of thumb: larger batches leave cores idle less often, but lose more work when a
     * run is interrupted.
     */
    private static final int FILES_PER_CORE = 32;

    /**
     * Candidates beyond k that are reranked. A rule of thumb that trades the driver's work against missing a hit that
     * reranking would promote.
     */
    private static final int SPARE_CANDIDATES = 100;

    /** Runs the job, and returns a summary for the user. The optional pattern finds a file's subject in its path. */
    String run(String glob, @Nullable Pattern subjects) throws IOException {
        List<String> labels = FileProcessor.of(job).templates();
        List<HadoopFiles.Input> inputs = store.find(glob, output);
        if (inputs.isEmpty()) {
            throw Refusal.invalid("No file fits --input " + glob + ". Check the path.");
        }
        claimOutput();
        FinishedBatches batches = new FinishedBatches(session, store, output);
        Set<String> finished = batches.keepFor(inputs);
        List<HadoopFiles.Input> left = inputs.stream()
                .filter(input -> !finished.contains(input.path()))
                .toList();
        JavaSparkContext context = JavaSparkContext.fromSparkContext(session.sparkContext());
        Broadcast<CohortJob> shared = context.broadcast(job);
        for (int from = 0, to; from < left.size(); from = to) {
            // Read the parallelism anew for each batch, since a cluster's executors may still be joining.
            to = Math.min(left.size(), from + FILES_PER_CORE * context.defaultParallelism());
            batches.mark(mine(context, shared, left.subList(from, to)));
        }
        writeHits();
        long refused = read(OutputTable.REFUSED).count();
        long unsummarised = read(OutputTable.FILES).count() - refused;
        if (!store.names(OutputTable.SUMMARIES.in(output)).isEmpty()) {
            DayTable.write(read(OutputTable.SUMMARIES), read(OutputTable.MATCHES), labels, subjects, output + "/days");
            unsummarised -= read(OutputTable.SUMMARIES).count();
        }
        return left.size() + " files read, " + (inputs.size() - left.size()) + " skipped as finished; "
                + refused + " refused in all. The tables are in " + output + "."
                + (unsummarised > 0
                        ? " The days lack " + unsummarised
                                + " files that an earlier release finished. To count them, choose an empty --output."
                        : "");
    }

    private void claimOutput() throws IOException {
        String mark = output + "/_job";
        if (store.names(output).isEmpty()) {
            store.write(mark, job.fingerprint());
        }
        if (!store.exists(mark) || !new String(store.read(mark), UTF_8).equals(job.fingerprint())) {
            throw Refusal.invalid(
                    output
                            + " holds something else, or results of another model, queries or options. Choose an empty --output.");
        }
    }

    private Dataset<Row> read(OutputTable table) {
        return table.read(session, output);
    }

    /** Processes one batch and writes its rows. Returns the name of its partition folder in each table. */
    private String mine(JavaSparkContext context, Broadcast<CohortJob> shared, List<HadoopFiles.Input> batch) {
        SerializableConfiguration hadoop = new SerializableConfiguration(store.configuration());
        JavaRDD<OutputTable.Entry> rows = context.parallelize(new ArrayList<>(batch), batch.size())
                .flatMap(input -> FileProcessor.of(shared.value())
                        .rows(input, new HadoopFiles(hadoop.value()))
                        .iterator())
                .persist(StorageLevel.DISK_ONLY());
        rows.count();
        String folder = "batch=b" + UUID.randomUUID();
        for (OutputTable table : OutputTable.values()) {
            session.createDataFrame(
                            rows.filter(entry -> entry.table() == table)
                                    .map(OutputTable.Entry::row)
                                    .coalesce(context.defaultParallelism()),
                            table.schema())
                    .write()
                    .parquet(table.in(output) + "/" + folder);
        }
        rows.unpersist();
        return folder;
    }

    /**
     * Reranks the best candidates of all files together, as a server does for a collection, and writes the hits. The
     * two kinds, whole recordings and intervals inside them, are reranked separately.
     */
    private void writeHits() {
        List<Row> hits = new ArrayList<>();
        for (String query : job.queries().keySet()) {
            List<String> files = new ArrayList<>();
            List<Hit> ranked = new Search(Scope.ANYWHERE, job.k())
                    .page(Stream.of(0, 1)
                            .flatMap(kind -> SimilarityCandidate.reranked(read(OutputTable.FINDS)
                                    .where(functions
                                            .col("query")
                                            .equalTo(query)
                                            .and(functions.col("kind").equalTo(kind)))
                                    .orderBy(functions.desc("score"), functions.asc("file"), functions.asc("start"))
                                    .takeAsList(job.k() + SPARE_CANDIDATES)
                                    .stream()
                                    .map(row -> {
                                        files.add(row.getString(0));
                                        return SimilarityCandidate.open(
                                                new Hit(
                                                        files.size() - 1,
                                                        new Interval(row.getDouble(1), row.getDouble(2)),
                                                        row.getDouble(5)),
                                                (byte[]) row.get(6));
                                    })
                                    .toList())));
            IntStream.range(0, ranked.size())
                    .forEach(h -> hits.add(RowFactory.create(
                            query,
                            h + 1,
                            files.get(ranked.get(h).recording()),
                            ranked.get(h).interval().start(),
                            ranked.get(h).interval().end(),
                            ranked.get(h).score())));
        }
        session.createDataFrame(
                        hits,
                        StructType.fromDDL(
                                "query STRING, rank INT, file STRING, start DOUBLE, end DOUBLE, score DOUBLE"))
                .coalesce(1)
                .write()
                .mode("overwrite")
                .parquet(output + "/hits");
    }
}
