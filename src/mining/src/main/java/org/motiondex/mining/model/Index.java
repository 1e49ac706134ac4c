package org.motiondex.mining.model;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.pattern.Conjunction;

/** The recordings of a collection under one model, at one moment. The caller has numbered them. */
public interface Index {
    /** The places most like a query, in two lists that are each ranked by themselves: whole recordings, and intervals inside them. */
    List<List<SimilarityCandidate>> finds(Query query, Search search);

    default List<Hit> similar(Query query, Search search) {
        return search.page(finds(query, search).stream().flatMap(SimilarityCandidate::agreed));
    }

    /** The places that match a label's template, at the given α or else the template's own. */
    List<Hit> matches(String label, @Nullable Double alpha, Search search);

    /** The blocks in which the conditions may hold, in order of recording and time. */
    List<Hit> candidates(Conjunction conjunction, Filter filter);

    /** The movements that recur most, each occurrence at least so like its example. */
    List<Motif> motifs(Filter filter, int count, double leastSimilarity);

    /** The segments least like any other. */
    List<Hit> discords(Filter filter, int count);
}
