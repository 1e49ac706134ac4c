package org.motiondex.mining.search;

import java.util.List;
import org.motiondex.mining.model.Hit;

/**
 * A movement that recurs.
 *
 * @param occurrences sorted by similarity to the example, the highest first; the example is among them
 */
public record Motif(Hit example, List<Hit> occurrences) {}
