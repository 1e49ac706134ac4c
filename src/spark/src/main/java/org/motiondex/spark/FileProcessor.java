package org.motiondex.spark;

import java.io.ByteArrayInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.WeakHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.ChecksumException;
import org.apache.hadoop.security.AccessControlException;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.NIOFSDirectory;
import org.apache.lucene.store.NoLockFactory;
import org.apache.lucene.util.IOUtils;
import org.motiondex.formats.input.DeviceFile;
import org.motiondex.formats.input.Hints;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.formats.reading.Reading;
import org.motiondex.mining.Refusal;
import org.motiondex.mining.activity.ActivitySummary;
import org.motiondex.mining.activity.Bout;
import org.motiondex.mining.index.IndexEntry;
import org.motiondex.mining.index.Indexer;
import org.motiondex.mining.index.SegmentView;
import org.motiondex.mining.method.Methods;
import org.motiondex.mining.method.MultiscaleModel;
import org.motiondex.mining.method.TranscriptModel;
import org.motiondex.mining.model.Model;
import org.motiondex.mining.model.Query;
import org.motiondex.mining.model.RecordingSlice;
import org.motiondex.mining.search.IndexSearcher;
import org.motiondex.mining.search.Scope;
import org.motiondex.mining.search.Search;
import org.motiondex.mining.search.SimilarityCandidate;
import org.motiondex.mining.search.Timeline;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Segmenter;
import org.motiondex.mining.signal.SignalSource;

/** Reads, segments and searches one file at a time. The file's copy and its index are temporary files on local disk. */
final class FileProcessor {
    /** Caches the miner of a job, so that the tasks in one JVM do not each parse the model. */
    private static final Map<CohortJob, FileProcessor> LATEST = Collections.synchronizedMap(new WeakHashMap<>());

    private final Model model;
    private final Map<String, String> parameters;
    private final Map<String, Query> queries = new TreeMap<>();
    private final boolean transcribes;
    private final Search search;

    /** Refuses a model or a query that no file could be searched with. */
    FileProcessor(CohortJob job) throws IOException {
        model = Methods.read(job.model());
        parameters = job.parameters();
        transcribes = model instanceof TranscriptModel;
        search = new Search(model instanceof MultiscaleModel ? Scope.ANYWHERE : Scope.RECORDINGS, job.k());
        Hints.parse(parameters);
        for (Map.Entry<String, byte[]> file : job.queries().entrySet()) {
            Query query = read(
                    file.getKey(), new ByteArrayInputStream(file.getValue()), reading -> model.query(reading, null));
            new IndexSearcher(TranscriptModel.of(model), List.of()).candidates(query, search);
            queries.put(file.getKey(), query);
        }
    }

    static FileProcessor of(CohortJob job) throws IOException {
        FileProcessor miner = LATEST.get(job);
        if (miner == null) {
            miner = new FileProcessor(job);
            LATEST.put(job, miner);
        }
        return miner;
    }

    /** The labels whose matches are looked for. */
    List<String> templates() {
        return transcribes ? model.labels() : List.of();
    }

    private <T> T read(String name, InputStream bytes, Function<Reading, T> work) throws IOException {
        Path folder = Files.createTempDirectory("motiondex");
        Path copy = folder.resolve("file");
        Map<String, String> own = new TreeMap<>(parameters);
        own.put("name", name.substring(name.lastIndexOf('/') + 1));
        try (bytes) {
            Files.copy(bytes, copy);
            try (Reading reading = Reading.of(List.of(new DeviceFile(copy, Hints.parse(own))), folder)) {
                return work.apply(reading);
            }
        } finally {
            Files.deleteIfExists(copy);
            Files.delete(folder);
        }
    }

    /**
     * Returns a file's rows for all tables. A fault in its content becomes a row of the refused table. An I/O failure
     * of the storage is thrown, so that Spark retries the task. Any other failure, such as a missing or forbidden file,
     * also becomes a refused row, but the next run tries the file again.
     */
    List<OutputTable.Entry> rows(HadoopFiles.Input input, HadoopFiles store) throws IOException {
        try {
            return read(input.path(), store.open(input.path()), reading -> rows(input, reading));
        } catch (UncheckedIOException e) {
            throw e;
        } catch (RuntimeException | FileNotFoundException | ChecksumException | AccessControlException e) {
            boolean isFinal = e instanceof UnreadableException || e instanceof Refusal;
            return List.of(
                    OutputTable.REFUSED.row(input.path(), isFinal ? e.getMessage() : e.toString()),
                    OutputTable.FILES.row(
                            input.path(),
                            isFinal ? input.version() : FinishedBatches.TRY_AGAIN,
                            null,
                            null,
                            null,
                            null));
        }
    }

    private List<OutputTable.Entry> rows(HadoopFiles.Input input, Reading reading) {
        String file = input.path();
        List<OutputTable.Entry> rows = new ArrayList<>();
        IndexEntry entry = IndexEntry.of(model, reading, null, null);
        SignalSource aligned = entry.orientation().apply(reading);
        Segmenter segmenter = new Segmenter(reading, name -> true);
        for (double time = 0; time < reading.span().end(); ) {
            Timeline page = Timeline.of(
                    new RecordingSlice(
                            aligned, new Interval(time, reading.span().end()), null),
                    segmenter,
                    model,
                    Integer.MAX_VALUE);
            page.segments()
                    .forEach(s -> rows.add(OutputTable.SEGMENTS.row(
                            file, s.interval().start(), s.interval().end(), s.label(), s.score())));
            time = page.next();
        }
        ActivitySummary summary = ActivitySummary.of(reading);
        ZoneId zone = reading.start().zone();
        rows.add(OutputTable.SUMMARIES.row(
                file, reading.start().iso(), zone == null ? null : zone.getId(), summary.seal()));
        for (Bout b : summary.bouts()) {
            rows.add(OutputTable.GAIT.row(
                    file,
                    b.interval().start(),
                    b.interval().end(),
                    b.node(),
                    b.steps(),
                    b.cadence(),
                    b.stepTime(),
                    b.strideTime(),
                    b.stepTimeVariability(),
                    b.strideTimeVariability(),
                    b.stepRegularity(),
                    b.strideRegularity(),
                    b.symmetry()));
        }
        if (transcribes) {
            search(file, entry, rows);
        }
        List<String> warnings = new ArrayList<>(reading.warnings());
        model.schema()
                .whyUnreadable(reading.tracks())
                .ifPresent(cause -> warnings.add("It shares no channel with the model. " + cause
                        + " In this job, the node parameter names a file's node."));
        rows.add(OutputTable.FILES.row(
                file,
                input.version(),
                reading.format(),
                reading.start().iso(),
                reading.span().length(),
                String.join("\n", warnings)));
        return rows;
    }

    private void search(String file, IndexEntry entry, List<OutputTable.Entry> rows) {
        try {
            Path folder = Files.createTempDirectory("motiondex-index");
            Indexer indexer = new Indexer(model);
            try (Directory directory = new NIOFSDirectory(folder, NoLockFactory.INSTANCE)) {
                SegmentView view = indexer.segmentOf(List.of(entry), directory);
                try {
                    search(file, new IndexSearcher(TranscriptModel.of(model), List.of(view)), rows);
                } finally {
                    IOUtils.close(view.segment(), view.matches());
                }
            } finally {
                IOUtils.rm(folder);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void search(String file, IndexSearcher index, List<OutputTable.Entry> rows) {
        for (String label : model.labels()) {
            index.matches(label, null, search.withLimit(Integer.MAX_VALUE))
                    .forEach(hit -> rows.add(OutputTable.MATCHES.row(
                            file, hit.interval().start(), hit.interval().end(), label, hit.score())));
        }
        queries.forEach((name, query) -> {
            List<List<SimilarityCandidate>> kinds = index.candidates(query, search);
            IntStream.range(0, kinds.size())
                    .forEach(kind -> kinds.get(kind)
                            .forEach(candidate -> rows.add(OutputTable.FINDS.row(
                                    file,
                                    candidate.hit().interval().start(),
                                    candidate.hit().interval().end(),
                                    name,
                                    kind,
                                    candidate.hit().score(),
                                    candidate.seal()))));
        });
    }
}
