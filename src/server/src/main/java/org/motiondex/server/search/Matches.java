package org.motiondex.server.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.model.Filter;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.model.Scope;
import org.motiondex.mining.model.Search;
import org.motiondex.mining.refusal.Refusal;
import org.motiondex.mining.signal.Interval;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.index.Indexes;
import org.motiondex.server.index.IndexSnapshot;
import org.motiondex.server.recording.Selection;
import org.motiondex.server.web.Requests;
import org.springframework.stereotype.Component;

/** Every match of a template at once, for what is not read a page at a time. */
@Component
public class Matches {
    private final Indexes indexes;

    /** A match, with its recording's id. */
    public record Match(UUID recording, Interval interval, double score) {}

    /** The matches, best first, and what the search had to leave out. */
    public record All(List<Match> matches, List<String> warnings) {}

    /** The templates' labels, their places by recording and label, and what the search had to leave out. */
    public record ByRecording(
            List<String> labels, Map<Integer, Map<String, List<Interval>>> places, List<String> warnings) {
        public Map<String, List<Interval>> in(int recording) {
            return places.getOrDefault(recording, Map.of());
        }
    }

    Matches(Indexes indexes) {
        this.indexes = indexes;
    }

    /** Takes the parameters alpha and scope as a request gives them. */
    public All of(Collection collection, String template, Selection selection, @Nullable Double alpha, String scope) {
        Scope where = RecordingHit.scope(scope);
        try (IndexSnapshot live = indexes.withMatches(collection)) {
            return new All(
                    all(
                                    live,
                                    live.requireTemplate(template),
                                    alpha == null ? null : Requests.share("alpha", alpha),
                                    where,
                                    live.filter(selection, where))
                            .stream()
                            .map(hit -> new Match(live.metadata(hit.recording()).id(), hit.interval(), hit.score()))
                            .toList(),
                    live.warnings(selection));
        }
    }

    /** The places of each of the active model's templates in some recordings, which are given by their numbers. */
    public ByRecording byRecording(Collection collection, Set<Integer> recordings) {
        if (collection.activeModel() == null) {
            return new ByRecording(List.of(), Map.of(), List.of());
        }
        try (IndexSnapshot live = indexes.withMatches(collection)) {
            Filter filter = recordings::contains;
            Map<Integer, Map<String, List<Interval>>> places = new HashMap<>();
            for (String label : live.model().labels()) {
                for (Hit hit : all(live, label, null, Scope.ANYWHERE, filter)) {
                    places.computeIfAbsent(hit.recording(), number -> new HashMap<>())
                            .computeIfAbsent(label, own -> new ArrayList<>())
                            .add(hit.interval());
                }
            }
            return new ByRecording(live.model().labels(), places, live.warnings(Selection.ALL, recordings::contains));
        } catch (Refusal noTemplates) {
            return new ByRecording(List.of(), Map.of(), List.of("No label is counted. " + noTemplates.getMessage()));
        }
    }

    /** A template's places in the recording with a number. */
    public List<Interval> in(Collection collection, int recording, String template) {
        try (IndexSnapshot live = indexes.withMatches(collection)) {
            return all(live, live.requireTemplate(template), null, Scope.ANYWHERE, Filter.ALL.only(recording)).stream()
                    .map(Hit::interval)
                    .toList();
        }
    }

    static List<Hit> all(IndexSnapshot live, String label, @Nullable Double alpha, Scope scope, Filter filter) {
        return live.index()
                .matches(label, alpha, new Search(scope, filter, Integer.MAX_VALUE, null, Search.USUAL_BUDGET));
    }
}
