package org.motiondex.server.search;

import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.model.Filter;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.model.Scope;
import org.motiondex.mining.model.Search;
import org.motiondex.mining.signal.Interval;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.index.Indexes;
import org.motiondex.server.index.Snapshot;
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

    Matches(Indexes indexes) {
        this.indexes = indexes;
    }

    /** Takes the parameters alpha and scope as a request gives them. */
    public All of(Collection collection, String template, Selection selection, @Nullable Double alpha, String scope) {
        Scope where = Found.scope(scope);
        try (Snapshot live = indexes.withMatches(collection)) {
            return new All(
                    all(
                                    live,
                                    live.requireTemplate(template),
                                    alpha == null ? null : Requests.share("alpha", alpha),
                                    where,
                                    live.filter(selection, where))
                            .stream()
                            .map(hit -> new Match(live.card(hit.recording()).id(), hit.interval(), hit.score()))
                            .toList(),
                    live.warnings(selection));
        }
    }

    static List<Hit> all(Snapshot live, String label, @Nullable Double alpha, Scope scope, Filter filter) {
        return live.index()
                .matches(label, alpha, new Search(scope, filter, Integer.MAX_VALUE, null, Search.USUAL_BUDGET));
    }
}
