package org.motiondex.mining.model;

import java.util.List;
import java.util.SortedMap;
import org.motiondex.mining.signal.Interval;

/**
 * How alike two recording slices are. A similarity is 1 for equals, and near or below 0 for unrelated movements.
 *
 * @param channels the similarity of each channel by itself
 * @param shared the portions that both have, in their order in the first slice
 */
public record Comparison(double similarity, SortedMap<String, Double> channels, List<Portion> shared) {
    /** A portion of the first slice, and its best counterpart in the second. */
    public record Portion(Interval first, Interval second, double score) {}
}
