package org.motiondex.mining.model;

import java.util.List;
import java.util.SortedMap;
import org.motiondex.mining.signal.Interval;

/**
 * How alike two stretches are. A similarity is 1 for equals, and near or below 0 for unrelated movements.
 *
 * @param shared in the order of the first stretch
 */
public record Comparison(double similarity, SortedMap<String, Double> channels, List<Portion> shared) {
    /** A portion of the first stretch, and its best counterpart in the second. */
    public record Portion(Interval first, Interval second, double score) {}
}
