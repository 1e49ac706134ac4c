package org.motiondex.spark;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.activity.ActivitySummary;
import org.motiondex.mining.activity.Diary;
import org.motiondex.mining.activity.LocalClock;
import org.motiondex.mining.activity.Period;
import org.motiondex.mining.signal.Interval;
import scala.jdk.javaapi.CollectionConverters;

/**
 * The table of days. It is made anew by each run from all finished files, since one subject's may lie in several
 * batches.
 */
final class DayTable {
    private static final StructType COLUMNS = StructType.fromDDL(
            "subject STRING, date STRING, recordedSeconds DOUBLE, wornSeconds DOUBLE, enmoMg DOUBLE, steps INT, walkingSeconds DOUBLE, counts MAP<STRING, INT>, seconds MAP<STRING, DOUBLE>");

    private DayTable() {}

    /**
     * Writes the table. A file's subject is the pattern's first group in its path or, without a match, the whole path.
     */
    static void write(
            Dataset<Row> summaries,
            Dataset<Row> matches,
            List<String> labels,
            @Nullable Pattern subjects,
            String folder) {
        List<String> serialisable = new ArrayList<>(labels);
        JavaRDD<Row> days = summaries
                .join(
                        matches.groupBy("file")
                                .agg(functions
                                        .collect_list(functions.struct("label", "start", "end"))
                                        .as("matches")),
                        "file",
                        "left")
                .javaRDD()
                .groupBy(file -> subject(file.getAs("file"), subjects))
                .flatMap(subject ->
                        days(subject._1(), subject._2(), serialisable).iterator());
        summaries
                .sparkSession()
                .createDataFrame(days, COLUMNS)
                .write()
                .mode("overwrite")
                .parquet(folder);
    }

    private static String subject(String path, @Nullable Pattern subjects) {
        return Stream.ofNullable(subjects)
                .flatMap(pattern -> pattern.matcher(path).results())
                .flatMap(found -> Stream.ofNullable(found.group(1)))
                .findFirst()
                .orElse(path);
    }

    private static List<Row> days(String subject, Iterable<Row> files, List<String> labels) {
        List<Diary.Source> sources = new ArrayList<>();
        StreamSupport.stream(files.spliterator(), false)
                .sorted(Comparator.comparing(file -> file.<String>getAs("file")))
                .forEach(file -> sources.add(new Diary.Source(
                        sources.size(),
                        LocalClock.of(file.getAs("startTime"), file.getAs("zone")),
                        ActivitySummary.open(file.getAs("summary")),
                        matches(file))));
        return Diary.of(sources, Diary.Length.DAY, true).stream()
                .map(day -> row(subject, day, labels))
                .toList();
    }

    private static Map<String, List<Interval>> matches(Row file) {
        int column = file.fieldIndex("matches");
        return (file.isNullAt(column) ? List.<Row>of() : file.<Row>getList(column))
                .stream()
                        .collect(Collectors.groupingBy(
                                match -> match.getString(0),
                                Collectors.mapping(
                                        match -> new Interval(match.getDouble(1), match.getDouble(2)),
                                        Collectors.toList())));
    }

    private static Row row(String subject, Period day, List<String> labels) {
        LocalClock start = day.start();
        return RowFactory.create(
                subject,
                start == null ? null : start.start().toLocalDate().toString(),
                day.recordedSeconds(),
                day.wornSeconds(),
                day.enmoMg(),
                day.steps(),
                day.walkingSeconds(),
                byLabel(labels, label -> day.of(label).count()),
                byLabel(labels, label -> day.of(label).seconds()));
    }

    /** Builds a map column's value. A Spark row needs a Scala map for it. */
    private static Object byLabel(List<String> labels, Function<String, Object> figure) {
        return CollectionConverters.asScala(labels.stream().collect(Collectors.toMap(label -> label, figure)));
    }
}
