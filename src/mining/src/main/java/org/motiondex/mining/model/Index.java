package org.motiondex.mining.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The recordings of a collection under one model, in memory. The caller numbers them. */
public interface Index {
    /** Adds the next part of a recording's {@link Model#entry}. */
    void add(int recording, byte[] part);

    void remove(int recording);

    List<Hit> similar(Query query, Search search);

    /** The places that match a label's template, at the given α or else the template's own. */
    List<Hit> matches(String label, @Nullable Double alpha, Search search);
}
