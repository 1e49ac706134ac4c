package org.motiondex.server.activity;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.activity.ActivityBand;
import org.motiondex.mining.activity.LocalClock;
import org.motiondex.mining.signal.Interval;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.collection.CollectionStore;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.recording.SummaryStore;
import org.motiondex.server.search.MatchesByRecording;
import org.motiondex.server.search.Searcher;
import org.motiondex.server.service.Checks;
import org.motiondex.server.service.Page;
import org.motiondex.server.service.Paging;
import org.motiondex.server.service.Rounding;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** A recording's gaps, non-wear and band of activity, from its stored summary and its matches. */
@RestController
@RequestMapping("/api/v1/recordings/{recording}")
class BandRoutes {
    /** The most bins in a band. A rule of thumb: more than a screen has pixels across. */
    private static final int MOST_BINS = 10_000;

    private final CollectionStore collections;
    private final RecordingStore recordings;
    private final SummaryStore summaries;
    private final Searcher searcher;

    /** A gap, or a time in which one node was not worn. The node is null for a gap, which affects all nodes. */
    record GapView(
            String kind,
            @Nullable String node,
            double start,
            double end,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String startTime,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String endTime) {
        static GapView of(ActivityBand.Kind kind, @Nullable String node, Interval time, @Nullable LocalClock clock) {
            return new GapView(
                    nameOf(kind),
                    node,
                    Rounding.seconds(time.start()),
                    Rounding.seconds(time.end()),
                    LocalClock.timeAt(clock, time.start()),
                    LocalClock.timeAt(clock, time.end()));
        }
    }

    record PieceView(
            String kind,
            @Nullable String label,
            double start,
            double end,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String startTime,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String endTime) {
        static PieceView of(ActivityBand.Piece piece, @Nullable LocalClock clock) {
            Interval time = piece.interval();
            return new PieceView(
                    nameOf(piece.state().kind()),
                    piece.state().label(),
                    Rounding.seconds(time.start()),
                    Rounding.seconds(time.end()),
                    LocalClock.timeAt(clock, time.start()),
                    LocalClock.timeAt(clock, time.end()));
        }
    }

    BandRoutes(CollectionStore collections, RecordingStore recordings, SummaryStore summaries, Searcher searcher) {
        this.collections = collections;
        this.recordings = recordings;
        this.summaries = summaries;
        this.searcher = searcher;
    }

    private static String nameOf(ActivityBand.Kind kind) {
        return kind.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    @Needs(Right.READ)
    @GetMapping("/gaps")
    Page<GapView> gaps(@PathVariable UUID recording, Paging paging) {
        Recording found = recordings.require(recording);
        LocalClock clock = found.start().clock();
        List<GapView> gaps = new ArrayList<>();
        found.span().without(found.covered()).stream()
                .filter(gap -> gap.length() > 1e-4)
                .forEach(gap -> gaps.add(GapView.of(ActivityBand.Kind.GAP, null, gap, clock)));
        summaries
                .of(found)
                .notWorn()
                .forEach((node, times) ->
                        times.forEach(time -> gaps.add(GapView.of(ActivityBand.Kind.NOT_WORN, node, time, clock))));
        gaps.sort(Comparator.comparingDouble(GapView::start));
        return paging.slice(GapView.class, gaps);
    }

    @Needs(Right.READ)
    @GetMapping("/band")
    Page<PieceView> band(
            @PathVariable UUID recording,
            @RequestParam @Nullable Double start,
            @RequestParam @Nullable Double end,
            @RequestParam(defaultValue = "1000") int bins) {
        Recording found = recordings.require(recording);
        Interval view = Checks.interval(start, end, found.span());
        Checks.within("bins", bins, 1, MOST_BINS);
        MatchesByRecording own =
                searcher.matchesByRecording(collections.require(found.collectionId()), Set.of(found.number()));
        LocalClock clock = found.start().clock();
        return Page.whole(
                        PieceView.class,
                        ActivityBand.of(summaries.of(found), own.in(found.number()), view, bins).stream()
                                .map(piece -> PieceView.of(piece, clock))
                                .toList())
                .warning(own.warnings());
    }
}
