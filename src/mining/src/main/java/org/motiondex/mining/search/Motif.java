package org.motiondex.mining.search;

import java.util.List;
import org.motiondex.mining.model.Hit;

/**
 * A movement that recurs.
 *
 * @param occurrences the most like the example first; the example is among them
 */
public record Motif(Hit example, List<Hit> occurrences) {}
