package org.motiondex.spark;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.spark.sql.SparkSession;
import org.motiondex.mining.Refusal;

/** Tracks which batches in an output folder are complete and up to date, so that a later run can skip their files. */
record FinishedBatches(SparkSession session, HadoopFiles store, String output) {
    /**
     * The version stored for a file whose failure may be transient. It matches no real version, so the file is retried.
     */
    static final String TRY_AGAIN = "";

    private static final String MARKER = "/_SUCCESS";

    /** Marks a batch as complete. Some Hadoop output committers write no _SUCCESS file, so the job writes its own. */
    void mark(String batch) throws IOException {
        store.write(OutputTable.FILES.in(output) + "/" + batch + MARKER, "");
    }

    /** Deletes each batch that was cut short or has a file to read again, and returns the files of the others. */
    Set<String> keepFor(List<HadoopFiles.Input> inputs) throws IOException {
        Map<String, String> versions =
                inputs.stream().collect(Collectors.toMap(HadoopFiles.Input::path, HadoopFiles.Input::version));
        deleteUnmarked();
        Map<String, List<HadoopFiles.Input>> batches = read();
        batches.values().removeIf(files -> isOutdated(files, versions));
        deleteAllBut(batches.keySet());
        return batches.values().stream()
                .flatMap(List::stream)
                .map(HadoopFiles.Input::path)
                .collect(Collectors.toSet());
    }

    private void deleteUnmarked() throws IOException {
        for (String batch : store.names(OutputTable.FILES.in(output))) {
            if (!store.exists(OutputTable.FILES.in(output) + "/" + batch + MARKER)) {
                store.delete(OutputTable.FILES.in(output) + "/" + batch);
            }
        }
    }

    /**
     * Reads each batch's files. A file refused with an unexpected exception gets {@link #TRY_AGAIN}, because outputs of
     * earlier releases hold its real version.
     */
    private Map<String, List<HadoopFiles.Input>> read() throws IOException {
        if (store.names(OutputTable.FILES.in(output)).isEmpty()) {
            return new HashMap<>();
        }
        Set<String> unexpected = OutputTable.REFUSED.read(session, output).collectAsList().stream()
                .filter(row -> String.valueOf(row.getString(1)).matches("(?s)[\\w.$]+Exception(:.*)?"))
                .map(row -> row.getString(0))
                .collect(Collectors.toSet());
        return OutputTable.FILES.read(session, output).select("file", "version", "batch").collectAsList().stream()
                .collect(Collectors.groupingBy(
                        row -> "batch=" + row.get(2),
                        HashMap::new,
                        Collectors.mapping(
                                row -> new HadoopFiles.Input(
                                        row.getString(0),
                                        unexpected.contains(row.getString(0)) ? TRY_AGAIN : row.getString(1)),
                                Collectors.toList())));
    }

    /**
     * Whether a batch has a changed or failed file, and must be redone. Refuses an input that has only some of that
     * batch's files, since the results of the others would be deleted.
     */
    private static boolean isOutdated(List<HadoopFiles.Input> batch, Map<String, String> versions) {
        boolean outdated = batch.stream()
                .anyMatch(file -> !file.version().equals(versions.getOrDefault(file.path(), file.version())));
        if (outdated && !batch.stream().allMatch(file -> versions.containsKey(file.path()))) {
            throw Refusal.invalid(
                    "A file that has changed or failed is read again with its whole batch, and --input leaves out others of that batch. Give the earlier --input, or an empty --output.");
        }
        return outdated;
    }

    /** Deletes all other batches. The table of files goes first, so a half-deleted batch never counts as finished. */
    private void deleteAllBut(Set<String> batches) throws IOException {
        for (OutputTable table : Arrays.stream(OutputTable.values())
                .sorted(Comparator.reverseOrder())
                .toList()) {
            for (String batch : store.names(table.in(output))) {
                if (!batches.contains(batch)) {
                    store.delete(table.in(output) + "/" + batch);
                }
            }
        }
    }
}
