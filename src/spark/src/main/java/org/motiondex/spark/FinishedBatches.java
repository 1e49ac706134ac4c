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

/** Which of an output's batches still stand, so that a second run can skip their files. */
record FinishedBatches(SparkSession session, HadoopFiles store, String output) {
    /** The version of a file whose failure may pass. It equals no file's. */
    static final String TRY_AGAIN = "";

    private static final String MARKER = "/_SUCCESS";

    /** Some committers write no marker, so the job writes its own. */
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

    /** Each batch's files. Earlier releases gave a version to a file that an unexpected exception had stopped, too. */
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

    /** Refuses to read a batch again when the input has only some of its files, since the results of the others would go. */
    private static boolean isOutdated(List<HadoopFiles.Input> batch, Map<String, String> versions) {
        boolean outdated = batch.stream()
                .anyMatch(file -> !file.version().equals(versions.getOrDefault(file.path(), file.version())));
        if (outdated && !batch.stream().allMatch(file -> versions.containsKey(file.path()))) {
            throw Refusal.invalid(
                    "A file that has changed or failed is read again with its whole batch, and --input leaves out others of that batch. Give the earlier --input, or an empty --output.");
        }
        return outdated;
    }

    /** The table of files goes first, so that a batch which is half deleted does not count. */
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
