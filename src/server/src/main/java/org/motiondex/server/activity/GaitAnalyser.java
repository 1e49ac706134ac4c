package org.motiondex.server.activity;

import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.mining.activity.Bout;
import org.motiondex.mining.activity.Gait;
import org.motiondex.mining.activity.LocalClock;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Track;
import org.motiondex.server.access.AuditLog;
import org.motiondex.server.access.Caller;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.collection.CollectionStore;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.recording.SampleStore;
import org.motiondex.server.recording.Selection;
import org.motiondex.server.recording.SummaryStore;
import org.motiondex.server.search.Searcher;
import org.motiondex.server.service.Page;
import org.motiondex.server.service.Paging;
import org.motiondex.server.service.ServiceException;
import org.springframework.stereotype.Component;

/**
 * Finds the walking bouts of a recording, and sums up a subject's bouts by day. It needs a model only to look within a
 * template's matches.
 *
 * <ul>
 *   <li>By default, a recording's bouts come from its stored summary. For a chosen node, template or interval they are
 *       computed from the samples, which is slower, and cached for five minutes so that the next page comes at once.
 *   <li>Bouts are in order of time, and none spans a gap.
 *   <li>A {@link ServiceException} tells of a missing accelerometer, subject or template.
 *   <li>Any number of threads may call it. It does not check the caller's rights.
 * </ul>
 */
@Component
class GaitAnalyser {
    /** The cache's capacity. A step takes 8 bytes, so the steps take up to 16 MB. A rule of thumb. */
    private static final int MOST_KEPT_STEPS = 2_000_000;

    // A page of the trend ends after this many recordings, or after a day of signal whose bouts had to be computed.
    // Both are rules of thumb that bound the time of one request.
    private static final int RECORDINGS_PER_PAGE = 200;
    private static final double SECONDS_PER_PAGE = 86_400;

    private final CollectionStore collections;
    private final RecordingStore recordings;
    private final SampleStore samples;
    private final SummaryStore summaries;
    private final Searcher searcher;
    private final AuditLog audit;

    private final Cache<List<?>, List<Bout>> kept = Caffeine.newBuilder()
            .maximumWeight(MOST_KEPT_STEPS)
            .weigher((List<?> key, List<Bout> bouts) ->
                    100 + bouts.stream().mapToInt(Bout::steps).sum())
            .expireAfterAccess(Duration.ofMinutes(5))
            .build();

    /**
     * Where to look for walking.
     *
     * @param node null for the one that shows walking best
     * @param template a label whose matches are the only time that is looked at; null for all time
     */
    record Choice(@Nullable String node, @Nullable String template) {
        boolean isUsual() {
            return node == null && template == null;
        }
    }

    GaitAnalyser(
            CollectionStore collections,
            RecordingStore recordings,
            SampleStore samples,
            SummaryStore summaries,
            Searcher searcher,
            AuditLog audit) {
        this.collections = collections;
        this.recordings = recordings;
        this.samples = samples;
        this.summaries = summaries;
        this.searcher = searcher;
        this.audit = audit;
    }

    /** The bouts in a part of a recording. */
    List<Bout> bouts(Recording recording, Interval part, Choice choice) {
        return find(recording, part, choice)
                .orElseThrow(() -> ServiceException.unusable(
                        "Gait needs the three axes of an accelerometer, and the recording or that node has none. It has "
                                + recording.tracks().stream().map(Track::name).toList() + "."));
    }

    /**
     * One page of a subject's days, sorted by date within the page. Pages go through the recordings in the order of
     * upload, and pass over those without an accelerometer. Each recording that is looked at is noted in the audit log
     * as read.
     */
    Page<GaitDay> trend(Collection collection, String subject, Choice choice, Paging paging, Caller caller) {
        List<Recording> own = recordings.list(
                collection.id(), Selection.ofSubject(subject), paging.number(), RECORDINGS_PER_PAGE + 1);
        if (own.isEmpty() && paging.after() == null) {
            throw ServiceException.notFound("The collection has no recording of the subject "
                    + UnreadableException.quote(subject) + ". Check the spelling in the list of recordings.");
        }
        List<GaitDay> days = new ArrayList<>();
        int done = 0;
        for (double seconds = 0;
                done < Math.min(own.size(), RECORDINGS_PER_PAGE)
                        && seconds < SECONDS_PER_PAGE
                        && days.size() < paging.limit();
                done++) {
            Recording recording = own.get(done);
            seconds += choice.isUsual() ? 0 : recording.span().length();
            LocalClock clock = recording.start().clock();
            audit.noteRead(caller, recording.id());
            find(recording, recording.span(), choice).orElse(List.of()).stream()
                    .collect(Collectors.groupingBy(
                            bout -> Optional.ofNullable(clock)
                                    .map(local ->
                                            local.at(bout.interval().start()).toLocalDate()),
                            LinkedHashMap::new,
                            Collectors.toList()))
                    .forEach((date, bouts) ->
                            days.add(GaitDay.of(date.map(LocalDate::toString).orElse(null), recording.id(), bouts)));
        }
        days.sort(Comparator.comparing(day -> requireNonNullElse(day.date(), "")));
        return new Page<>(
                GaitDay.class,
                days,
                done < own.size() ? Paging.cursor(own.get(done - 1).number()) : null);
    }

    /** The bouts, or nothing when the recording or the chosen node has no accelerometer. */
    private Optional<List<Bout>> find(Recording recording, Interval part, Choice choice) {
        String template = choice.template();
        return Gait.of(samples.of(recording), choice.node()).map(gait -> {
            if (choice.isUsual() && part.equals(recording.span())) {
                return summaries.of(recording).bouts();
            }
            List<Interval> within = template == null
                    ? List.of(part)
                    : Interval.intersection(places(recording, template), List.of(part));
            return kept.get(
                    List.of(recording.id(), recording.tracks(), gait.sensor(), within), key -> gait.bouts(within));
        });
    }

    private List<Interval> places(Recording recording, String template) {
        return Interval.union(
                searcher.matchesIn(collections.require(recording.collectionId()), recording.number(), template), 0);
    }
}
