package org.motiondex.mining.model;

import java.util.List;

/**
 * A movement that recurs.
 *
 * @param occurrences the most like the example first; the example is among them
 */
public record Motif(Hit example, List<Hit> occurrences) {}
