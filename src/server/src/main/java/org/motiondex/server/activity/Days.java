package org.motiondex.server.activity;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.activity.Diary;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.database.Row;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.recording.Selection;
import org.motiondex.server.recording.SummaryStore;
import org.motiondex.server.recording.TimeFilter;
import org.motiondex.server.search.MatchesByRecording;
import org.motiondex.server.search.Searcher;
import org.motiondex.server.service.Page;
import org.motiondex.server.service.Paging;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * Adds up each subject's recordings by day, hour or quarter of an hour, from their summaries and matches. The result is
 * cached until one of the subject's recordings or the active model changes.
 */
@Component
class Days {
    /**
     * The cache's capacity, where a period weighs 4 plus its number of labels. That comes to some tens of megabytes.
     * Both this and the hour after which an unused entry expires are rules of thumb.
     */
    private static final int MOST_KEPT = 500_000;

    private final JdbcClient db;
    private final RecordingStore recordings;
    private final SummaryStore summaries;
    private final Searcher searcher;
    private final Cache<List<?>, Kept> kept = Caffeine.newBuilder()
            .maximumWeight(MOST_KEPT)
            .weigher((List<?> key, Kept diary) -> diary.periods.stream()
                    .mapToInt(period -> 4 + period.labels().size())
                    .sum())
            .expireAfterAccess(Duration.ofHours(1))
            .build();

    /**
     * A subject with its recordings' numbers.
     *
     * @param name null for the group of recordings that have no subject
     * @param revisions the sum of the recordings' revisions, which changes when any of them does
     */
    private record Subject(@Nullable String name, List<Integer> recordings, long revisions) {}

    /** One subject's periods in order, and what they leave out or assume. */
    private record Kept(List<PeriodView> periods, List<String> warnings) {}

    Days(JdbcClient db, RecordingStore recordings, SummaryStore summaries, Searcher searcher) {
        this.db = db;
        this.recordings = recordings;
        this.summaries = summaries;
        this.searcher = searcher;
    }

    /**
     * One page of the selected subjects' periods. The cursor holds two positions: that of a subject in the list of
     * subjects, and that of a period among that subject's.
     */
    Page<PeriodView> page(Collection collection, Selection selection, Diary.Length length, Paging paging) {
        List<Subject> subjects = subjects(collection, selection.subject());
        long[] cursor = paging.numbers(2);
        List<PeriodView> items = new ArrayList<>();
        Set<String> warnings = new LinkedHashSet<>();
        String next = null;
        for (long s = Math.max(0, cursor[0]); s < subjects.size() && next == null; s++) {
            Kept diary = of(collection, subjects.get((int) s), length, selection.when());
            int from = (int) Math.max(0, Math.min(diary.periods().size(), s == cursor[0] ? cursor[1] : 0));
            int to = Math.min(diary.periods().size(), from + paging.limit() - items.size());
            items.addAll(diary.periods().subList(from, to));
            warnings.addAll(diary.warnings());
            next = to < diary.periods().size() ? Paging.cursor(s, to) : null;
        }
        return new Page<>(PeriodView.class, items, next, List.copyOf(warnings));
    }

    /** All of a collection's subjects in order of name, or only one. */
    private List<Subject> subjects(Collection collection, @Nullable String only) {
        return db.sql("""
                        SELECT subject, array_agg(number ORDER BY number) AS numbers, sum(revision)::bigint AS revisions FROM recording
                        WHERE collection_id = ? AND (?::text IS NULL OR subject = ?) GROUP BY subject ORDER BY subject COLLATE "C\"""")
                .params(Arrays.asList(collection.id(), only, only))
                .query(Row.to(row -> new Subject(
                        row.textOrNull("subject"), List.of(row.get("numbers", Integer[].class)), row.big("revisions"))))
                .list();
    }

    /** One subject's periods, from the cache if it has them. Of the time filter, only the dates apply. */
    private Kept of(Collection collection, Subject subject, Diary.Length length, TimeFilter when) {
        List<?> key = Arrays.asList(collection.activeModel(), subject, length, when.firstDate(), when.lastDate());
        Kept diary = kept.getIfPresent(key);
        if (diary == null) {
            diary = made(collection, subject, length, when);
            kept.put(key, diary);
        }
        return diary;
    }

    private Kept made(Collection collection, Subject subject, Diary.Length length, TimeFilter when) {
        List<Recording> all = recordings.find(subject.recordings);
        Map<Integer, Recording> own = all.stream()
                .filter(recording -> when.mayAdmit(recording.start().clock(), recording.span()))
                .collect(Collectors.toMap(Recording::number, recording -> recording));
        MatchesByRecording found = searcher.matchesByRecording(collection, own.keySet());
        List<Diary.Source> sources = own.values().stream()
                .sorted(Comparator.comparingInt(Recording::number))
                .map(recording -> new Diary.Source(
                        recording.number(),
                        recording.start().clock(),
                        summaries.of(recording),
                        found.in(recording.number())))
                .toList();
        List<PeriodView> periods = Diary.of(sources, length, subject.name != null).stream()
                .filter(period -> period.start() == null
                        || when.admits(period.start().start().toLocalDate()))
                .map(period -> PeriodView.of(
                        subject.name,
                        period,
                        requireNonNull(own.get(period.first().recording())).id(),
                        found.labels()))
                .toList();
        List<String> warnings = new ArrayList<>(found.warnings());
        note(
                warnings,
                all.stream().anyMatch(recording -> recording.start().time() == null),
                "Some recordings have no start time. They are added up in an item with no date, which a filter of dates leaves out. Give each its startTime.");
        note(
                warnings,
                own.values().stream()
                        .anyMatch(recording -> requireNonNullElse(
                                                recording.start().zone(), "Z")
                                        .equals("Z")
                                && String.valueOf(recording.start().time()).endsWith("Z")),
                "Some recordings have their start in UTC and no zone, so their days run from midnight UTC. Give each its zone.");
        note(
                warnings,
                sources.stream().anyMatch(source -> source.summary().notWorn().isEmpty()),
                "Some recordings have no accelerometer in a known unit. They count as worn, and have no ENMO.");
        note(
                warnings,
                subject.name == null && all.size() > 1,
                "Recordings with no subject are added up together, also where they overlap. Give each its subject.");
        return new Kept(periods, warnings);
    }

    private static void note(List<String> warnings, boolean applies, String warning) {
        if (applies) {
            warnings.add(warning);
        }
    }
}
