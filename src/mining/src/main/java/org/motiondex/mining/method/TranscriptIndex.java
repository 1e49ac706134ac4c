package org.motiondex.mining.method;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.archive.Archive;
import org.motiondex.mining.model.Filter;
import org.motiondex.mining.model.SimilarityCandidate;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.model.Index;
import org.motiondex.mining.model.Motif;
import org.motiondex.mining.model.Query;
import org.motiondex.mining.model.Scope;
import org.motiondex.mining.model.Search;
import org.motiondex.mining.pattern.Conjunction;
import org.motiondex.mining.refusal.Refusal;
import org.motiondex.mining.store.BlockGrid;
import org.motiondex.mining.store.MatchList;
import org.motiondex.mining.store.SegmentView;

/** The index of a transcript model. Inside recordings, the short ones count whole and the others by their blocks. */
final class TranscriptIndex implements Index {
    private static final double LONGEST_QUERY_SECONDS = 60;

    private static final String INSIDE = "find intervals inside recordings, only whole ones, with scope=recordings";

    private final TranscriptModel model;
    private final RecordingSearch entries;
    private final Archive archive;

    TranscriptIndex(TranscriptModel model, List<SegmentView> segments) {
        this.model = model;
        entries = new RecordingSearch(model, segments);
        archive = new Archive(model.blocks(), segments);
    }

    @Override
    public List<List<SimilarityCandidate>> finds(Query given, Search search) {
        Query query = given.checked(model.schema());
        if (!looksInside(search)) {
            return List.of(entries.similar(query, search, Double.POSITIVE_INFINITY), List.of());
        }
        requireWindows(INSIDE);
        if (query.signal().span().length() > LONGEST_QUERY_SECONDS) {
            throw Refusal.invalid(
                    "The query is too long to find inside recordings: it lasts over a minute. Cut out the movement, or give scope=recordings.");
        }
        return List.of(entries.similar(query, search, BlockGrid.SHORT_SECONDS), archive.similar(query, search));
    }

    @Override
    public List<Hit> matches(String label, @Nullable Double alpha, Search search) {
        int number = model.labels().indexOf(label);
        double least = requireNonNullElse(alpha, model.templates().get(number).alpha()) - 1e-6;
        if (!looksInside(search)) {
            return search.page(best(MatchList.list(number, false), least, hit -> true, search));
        }
        Double anywhere = model.anywhereAlpha(label);
        if (anywhere == null) {
            requireWindows(INSIDE + ", until it is trained again");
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
        return archive.segments().stream()
                .flatMap(view -> requireNonNull(view.matches())
                        .best(
                                list,
                                least,
                                hit -> view.isLive(hit.recording()) && wanted.test(hit) && search.wants(hit),
                                search.limit())
                        .stream());
    }

    private boolean looksInside(Search search) {
        return search.scope() == Scope.ANYWHERE && archive.hasContinuous();
    }

    private void requireWindows(String purpose) {
        if (!model.warps()) {
            throw new Refusal(
                    Refusal.Reason.NEEDS_MULTISCALE,
                    "A model of the method " + model.method() + " cannot " + purpose + ".");
        }
    }

    @Override
    public List<Hit> candidates(Conjunction conjunction, Filter filter) {
        return archive.candidates(conjunction, filter);
    }

    @Override
    public List<Motif> motifs(Filter filter, int count, double leastSimilarity) {
        requireWindows("compare segments");
        return archive.recurrence(filter).motifs(count, leastSimilarity);
    }

    @Override
    public List<Hit> discords(Filter filter, int count) {
        requireWindows("compare segments");
        return archive.recurrence(filter).discords(count);
    }
}
