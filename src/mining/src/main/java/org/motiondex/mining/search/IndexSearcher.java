package org.motiondex.mining.search;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.Refusal;
import org.motiondex.mining.index.IndexSegment;
import org.motiondex.mining.index.MatchList;
import org.motiondex.mining.index.RecordingBlocks;
import org.motiondex.mining.index.SegmentView;
import org.motiondex.mining.method.MultiscaleModel;
import org.motiondex.mining.method.TranscriptModel;
import org.motiondex.mining.model.BlockGrid;
import org.motiondex.mining.model.Filter;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.model.Query;
import org.motiondex.mining.ngram.Conjunction;
import org.motiondex.mining.ngram.RunNgrams;
import org.motiondex.mining.transcript.TranscriptSpec;
import org.roaringbitmap.FastAggregation;

/**
 * Answers every search over the segments of one model's index. Hits name recordings by the numbers under which they
 * were indexed. A recording of up to {@link BlockGrid#SHORT_SECONDS} is always found whole. A searcher is immutable, so
 * any number of threads may use it.
 */
public final class IndexSearcher {
    /**
     * The longest query for a search inside recordings. The longest indexed window lasts 25.6 s, so a much longer query
     * has none to be compared with.
     */
    private static final double LONGEST_QUERY_SECONDS = 60;

    private static final String INSIDE = "find intervals inside recordings, only whole ones, with scope=recordings";

    private final TranscriptModel model;
    private final List<SegmentView> segments;

    public IndexSearcher(TranscriptModel model, List<SegmentView> segments) {
        this.model = model;
        this.segments = segments;
    }

    /** The places most like a query, best first. */
    public List<Hit> similar(Query query, Search search) {
        return search.page(candidates(query, search).stream().flatMap(SimilarityCandidate::reranked));
    }

    /**
     * The candidates of {@link #similar} before reranking, in two lists that are reranked separately: whole recordings,
     * and intervals inside them.
     */
    public List<List<SimilarityCandidate>> candidates(Query given, Search search) {
        Query query = given.checked(model.schema());
        RecordingSearch whole = new RecordingSearch(model, segments);
        if (!looksInside(search)) {
            return List.of(whole.similar(query, search, Double.POSITIVE_INFINITY), List.of());
        }
        MultiscaleModel multiscale = MultiscaleModel.of(model, INSIDE);
        if (query.signal().span().length() > LONGEST_QUERY_SECONDS) {
            throw Refusal.invalid(
                    "The query is too long to find inside recordings: it lasts over a minute. Cut out the movement, or give scope=recordings.");
        }
        return List.of(
                whole.similar(query, search, BlockGrid.SHORT_SECONDS),
                new SubsequenceSearch(multiscale, segments, search).find(query));
    }

    /** The places whose score for a label reaches the given α, or else the template's own. Best first. */
    public List<Hit> matches(String label, @Nullable Double alpha, Search search) {
        int number = model.labels().indexOf(label);
        double least = requireNonNullElse(alpha, model.templates().get(number).alpha()) - 1e-6;
        if (!looksInside(search)) {
            return search.page(best(MatchList.list(number, false), least, hit -> true, search));
        }
        Double anywhere = model.anywhereAlpha(label);
        if (anywhere == null) {
            throw new Refusal(
                    Refusal.Reason.NEEDS_MULTISCALE,
                    "A model of the method " + model.method() + " cannot " + INSIDE + ", until it is trained again.");
        }
        return search.page(Stream.concat(
                best(
                        MatchList.list(number, false),
                        least,
                        hit -> hit.interval().length() <= BlockGrid.SHORT_SECONDS,
                        search),
                best(MatchList.list(number, true), requireNonNullElse(alpha, anywhere), hit -> true, search)));
    }

    /** Each segment's best hits in a list. */
    private Stream<Hit> best(int list, double least, Predicate<Hit> wanted, Search search) {
        return segments.stream()
                .flatMap(view -> requireNonNull(view.matches())
                        .best(
                                list,
                                least,
                                hit -> view.isLive(hit.recording()) && wanted.test(hit) && search.wants(hit),
                                search.limit())
                        .stream());
    }

    /** Whether the search asks for intervals, and some recording is long enough to have them. */
    private boolean looksInside(Search search) {
        return search.scope() == Scope.ANYWHERE
                && segments.stream()
                        .filter(view -> view.segment().hasContinuous())
                        .anyMatch(view -> view.members()
                                .anyMatch(member -> member.seconds() > BlockGrid.SHORT_SECONDS
                                        && view.segment()
                                                        .blocks(member.recording(), member.span())
                                                        .count()
                                                > 0));
    }

    /**
     * The candidate blocks for a pattern, in order of recording and time. They include every block that contains it,
     * and some that do not.
     */
    public List<Hit> blocksFor(Conjunction pattern, Filter filter) {
        List<TranscriptSpec> specs = model.specs();
        List<Hit> blocks = new ArrayList<>();
        for (SegmentView view : segments) {
            IndexSegment segment = view.segment();
            FastAggregation.and(pattern.conditions().stream()
                            .map(condition -> RunNgrams.candidates(condition, specs, segment.blockLists(specs)))
                            .iterator())
                    .stream()
                    .mapToObj(block -> new Hit(segment.block(block).recording(), segment.span(block), 1))
                    .filter(block -> view.isLive(block.recording()) && filter.admits(block.recording()))
                    .forEach(blocks::add);
        }
        blocks.sort(Comparator.comparingInt(Hit::recording)
                .thenComparingDouble(block -> block.interval().start()));
        return blocks;
    }

    /** The movements that recur most. Each occurrence has at least the given similarity to its motif's example. */
    public List<Motif> motifs(Filter filter, int count, double leastSimilarity) {
        return discovery(filter).motifs(count, leastSimilarity);
    }

    /** The segments of action that are least like any other. */
    public List<Hit> discords(Filter filter, int count) {
        return discovery(filter).discords(count);
    }

    private MotifDiscovery discovery(Filter filter) {
        MultiscaleModel.of(model, "compare segments");
        return new MotifDiscovery(
                segments.stream()
                        .flatMap(view -> view.members()
                                .filter(member -> filter.admits(member.recording()))
                                .map(member -> new RecordingBlocks(view.segment(), member)))
                        .sorted(Comparator.comparingInt(RecordingBlocks::recording))
                        .toList(),
                filter);
    }
}
