package org.motiondex.server.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.Progress;
import org.motiondex.mining.Refusal;
import org.motiondex.mining.method.MultiscaleModel;
import org.motiondex.mining.method.TranscriptModel;
import org.motiondex.mining.model.Classification;
import org.motiondex.mining.model.Comparison;
import org.motiondex.mining.model.Filter;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.search.Scope;
import org.motiondex.mining.search.Search;
import org.motiondex.mining.signal.Interval;
import org.motiondex.server.access.Caller;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.index.IndexSnapshot;
import org.motiondex.server.index.Indexes;
import org.motiondex.server.model.ModelStore;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.recording.Selection;
import org.motiondex.server.service.Page;
import org.motiondex.server.service.Paging;
import org.motiondex.server.service.ServiceException;
import org.springframework.stereotype.Component;

/**
 * Answers the questions that are put to a collection's active model.
 *
 * <ul>
 *   <li>An answer reflects every change that was acknowledged before the {@link Collection} was read, on any server. It
 *       comes from one snapshot of the index, so a change in mid-search does not show in part.
 *   <li>Hits come best first unless a method says otherwise. A {@link Selection} applies before the best are chosen.
 *   <li>When a selected recording could not be searched, the page's warnings say why.
 *   <li>A {@link ServiceException} tells of a bad argument or a collection without a model. Mining's {@link Refusal}
 *       tells of a query or a model that does not suit the question.
 *   <li>Any number of threads may call it. It does not check the caller's rights; it notes in the audit log when a
 *       caller asks by a stored recording.
 * </ul>
 */
@Component
public class Searcher {

    private final Indexes indexes;
    private final ModelStore models;
    private final RecordingStore recordings;
    private final QueryLoader queries;
    private final PatternScan patterns;
    private final Proposer proposer;

    /**
     * The options of a similarity search.
     *
     * @param exhaustive whether to read every sketch, and not only those in the nearest cells
     */
    record SimilarOptions(Scope scope, int k, Predicate<String> channels, boolean explain, boolean exhaustive) {}

    /**
     * The options of a list of matches.
     *
     * @param recordingId the only recording to look in, or null for all
     * @param total whether to count the matches of all pages
     */
    record MatchOptions(@Nullable UUID recordingId, boolean explain, boolean total) {}

    /** A motif. Its example is also one of its occurrences. */
    record FoundMotif(RecordingHit example, List<RecordingHit> occurrences) {}

    Searcher(
            Indexes indexes,
            ModelStore models,
            RecordingStore recordings,
            QueryLoader queries,
            PatternScan patterns,
            Proposer proposer) {
        this.indexes = indexes;
        this.models = models;
        this.recordings = recordings;
        this.queries = queries;
        this.patterns = patterns;
        this.proposer = proposer;
    }

    /** Refuses a collection whose active model has no index, so that a caller can tell before it receives a large query. */
    void requireIndex(Collection collection) {
        TranscriptModel.of(models.load(collection.requireModel()));
    }

    /** Classifies a query by the given channels. This works with a model of any method. */
    Classification classify(Collection collection, QuerySource source, Predicate<String> channels, Caller caller)
            throws IOException {
        UUID model = collection.requireModel();
        return models.load(model)
                .classify(queries.load(source, channels, collection, model, caller)
                        .query());
    }

    /** The places most like a query, in one page. A stored query does not find its own place. */
    Page<RecordingHit> similar(
            Collection collection, QuerySource source, SimilarOptions options, Selection selection, Caller caller)
            throws IOException {
        try (IndexSnapshot index = indexes.of(collection)) {
            QueryLoader.Loaded asked = queries.load(source, options.channels(), collection, index.modelId(), caller);
            Filter filter = index.filter(selection, options.scope()).without(asked.recording(), asked.interval());
            Search search = new Search(
                    options.scope(),
                    filter,
                    options.k(),
                    null,
                    options.exhaustive() ? Search.EXHAUSTIVE : Search.USUAL_BUDGET);
            return whole(index.searcher().similar(asked.query(), search), index, index.warnings(selection))
                    .map(
                            RecordingHit.class,
                            found -> options.explain()
                                    ? found.with(queries.slice(found.hit(), index.modelId())
                                            .map(other -> index.model().explain(asked.query(), other.query())))
                                    : found);
        }
    }

    /** One page of a template's matches. They are judged by the signal alone, never by stored labels. */
    Page<RecordingHit> matches(
            Collection collection, TemplateQuery query, MatchOptions options, Selection selection, Paging paging) {
        UUID id = options.recordingId();
        Integer only = id == null ? null : recordings.require(id, collection).number();
        try (IndexSnapshot index = indexes.withMatches(collection)) {
            String label = index.requireTemplate(query.label());
            Filter selected = index.filter(selection, query.scope());
            Filter filter = only == null ? selected : selected.only(only);
            Search search =
                    new Search(query.scope(), filter, paging.fetch(), lastOfPageBefore(paging), Search.USUAL_BUDGET);
            return paging.page(
                            index.searcher().matches(label, query.alpha(), search),
                            Searcher::cursorAfter,
                            RecordingHit.class,
                            hit -> RecordingHit.of(hit, index))
                    .map(
                            RecordingHit.class,
                            found -> options.explain()
                                    ? found.with(queries.slice(found.hit(), index.modelId())
                                            .map(match -> index.model().explain(match, label)))
                                    : found)
                    .warning(index.warnings(selection, number -> only == null || number == only))
                    .withTotal(
                            options.total()
                                    ? all(index, label, query.alpha(), query.scope(), filter)
                                            .size()
                                    : null);
        }
    }

    private static String cursorAfter(Hit hit) {
        return Paging.cursor(
                Double.doubleToLongBits(hit.score()),
                hit.recording(),
                Double.doubleToLongBits(hit.interval().start()));
    }

    private static @Nullable Hit lastOfPageBefore(Paging paging) {
        long[] numbers = paging.numbers(3);
        double start = Double.longBitsToDouble(numbers[2]);
        return paging.after() == null
                ? null
                : new Hit((int) numbers[1], new Interval(start, start), Double.longBitsToDouble(numbers[0]));
    }

    /** Every match of a template, in one page. */
    public Page<RecordingHit> allMatches(Collection collection, TemplateQuery query, Selection selection) {
        try (IndexSnapshot index = indexes.withMatches(collection)) {
            return whole(
                    all(
                            index,
                            index.requireTemplate(query.label()),
                            query.alpha(),
                            query.scope(),
                            index.filter(selection, query.scope())),
                    index,
                    index.warnings(selection));
        }
    }

    /** The matches of one template in one recording, which is given by its number. */
    public List<Interval> matchesIn(Collection collection, int recording, String template) {
        try (IndexSnapshot index = indexes.withMatches(collection)) {
            return all(index, index.requireTemplate(template), null, Scope.ANYWHERE, Filter.ALL.only(recording))
                    .stream()
                    .map(Hit::interval)
                    .toList();
        }
    }

    /**
     * The matches of every template in some recordings, which are given by their numbers. The result is empty when
     * there is no model, or one that cannot match.
     */
    public MatchesByRecording matchesByRecording(Collection collection, Set<Integer> numbers) {
        if (collection.activeModel() == null) {
            return new MatchesByRecording(List.of(), Map.of(), List.of());
        }
        try (IndexSnapshot index = indexes.withMatches(collection)) {
            Map<Integer, Map<String, List<Interval>>> places = new HashMap<>();
            for (String label : index.model().labels()) {
                for (Hit hit : all(index, label, null, Scope.ANYWHERE, numbers::contains)) {
                    places.computeIfAbsent(hit.recording(), number -> new HashMap<>())
                            .computeIfAbsent(label, own -> new ArrayList<>())
                            .add(hit.interval());
                }
            }
            return new MatchesByRecording(
                    index.model().labels(), places, index.warnings(Selection.ALL, numbers::contains));
        } catch (Refusal noTemplates) {
            return new MatchesByRecording(
                    List.of(), Map.of(), List.of("No label is counted. " + noTemplates.getMessage()));
        }
    }

    private static List<Hit> all(
            IndexSnapshot index, String label, @Nullable Double alpha, Scope scope, Filter filter) {
        return index.searcher()
                .matches(label, alpha, new Search(scope, filter, Integer.MAX_VALUE, null, Search.USUAL_BUDGET));
    }

    /**
     * The selected places that are most worth a verdict on a label, in the order in which to ask. They reflect all
     * verdicts in the collection, with no training. The page's total counts the matches that have no verdict yet.
     */
    Page<RecordingHit> proposals(Collection collection, String label, Selection selection, int limit) {
        UUID id = collection.requireModel();
        MultiscaleModel model = MultiscaleModel.of(models.load(id), "propose matches");
        try (IndexSnapshot index = indexes.of(collection, id, false, Progress.NONE)) {
            return proposer.propose(index, model, label, selection, limit);
        }
    }

    /**
     * One page of the places where a pattern holds, in order of recording and time. A page may be short, and still have
     * a next.
     */
    Page<RecordingHit> pattern(Collection collection, PatternQuery query, Selection selection, Paging paging) {
        try (IndexSnapshot index = indexes.of(collection)) {
            return patterns.page(index, query.parsed(index.model()), selection, paging);
        }
    }

    /** How alike two stored places are. */
    Comparison compare(Collection collection, QuerySource.Stored first, QuerySource.Stored second, Caller caller) {
        return TranscriptModel.of(models.load(collection.requireModel()))
                .compare(queries.slice(first, collection, caller), queries.slice(second, collection, caller));
    }

    /** The movements that recur most within one recording, or within the selection's subject. */
    Page<FoundMotif> motifs(
            Collection collection, @Nullable UUID recordingId, Selection selection, int count, double leastSimilarity) {
        try (IndexSnapshot index = indexes.of(collection)) {
            Filter filter = within(index, collection, recordingId, selection);
            return Page.whole(
                            FoundMotif.class,
                            index.searcher().motifs(filter, count, leastSimilarity).stream()
                                    .map(motif -> new FoundMotif(
                                            RecordingHit.of(motif.example(), index),
                                            motif.occurrences().stream()
                                                    .map(hit -> RecordingHit.of(hit, index))
                                                    .toList()))
                                    .toList())
                    .warning(index.warnings(selection, filter::admits));
        }
    }

    /** The segments least like any other within one recording, or within the selection's subject. */
    Page<RecordingHit> anomalies(Collection collection, @Nullable UUID recordingId, Selection selection, int count) {
        try (IndexSnapshot index = indexes.of(collection)) {
            Filter filter = within(index, collection, recordingId, selection);
            return whole(index.searcher().discords(filter, count), index, index.warnings(selection, filter::admits));
        }
    }

    private Filter within(IndexSnapshot index, Collection collection, @Nullable UUID recordingId, Selection selection) {
        if (recordingId == null && selection.subject() == null) {
            throw ServiceException.invalid(
                    "This looks within one recording or one subject. Give the parameter recordingId or subject.");
        }
        Filter selected = index.filter(selection, Scope.ANYWHERE);
        return recordingId == null
                ? selected
                : selected.only(recordings.require(recordingId, collection).number());
    }

    private static Page<RecordingHit> whole(List<Hit> hits, IndexSnapshot index, List<String> warnings) {
        return Page.whole(
                        RecordingHit.class,
                        hits.stream().map(hit -> RecordingHit.of(hit, index)).toList())
                .warning(warnings);
    }
}
