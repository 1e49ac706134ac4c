package org.motiondex.mining.template.spotting;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.model.Explanation;
import org.motiondex.mining.model.Occurrence;
import org.motiondex.mining.model.Template;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.transcript.Transcripts;

/** Finds the occurrences of a model's labels in continuous recordings, a block at a time. */
public interface Spotter {
    /** The score that a match of the label needs. */
    double alpha(String label);

    /**
     * The movements that start in a block and the parts of episodes that lie in it, in order. Some score under α.
     *
     * @param covered the time with samples in the transcripts and the downsampled signal, which reach past the block
     * @param wanted for the labels whose search is pruned, the only time that need be scored
     */
    List<Occurrence> spot(
            Tiles.Content content, List<Interval> covered, Interval block, Map<String, List<Interval>> wanted);

    /** For the labels that have one, what tells from the n-gram lists which time is worth scoring. */
    default Map<String, SlotFilter> filters() {
        return Map.of();
    }

    /** The matches among what some blocks gave one after another, in order, and none overlapping another. */
    default List<Occurrence> timeline(List<Occurrence> spotted) {
        List<Occurrence> joined = new ArrayList<>();
        spotted.forEach(occurrence -> Occurrence.append(joined, occurrence));
        return joined.stream().filter(o -> o.score() >= alpha(o.label())).toList();
    }

    /** The n-grams that speak most for the label. None when it is not found by a list of them. */
    default List<Template.WeightedNgram> ngrams(String label) {
        return List.of();
    }

    /** What speaks for the label at a place, given transcripts that reach past it. */
    default Optional<Explanation> explain(Transcripts transcripts, Interval place, String label) {
        return Optional.empty();
    }

    void write(Encoder out);
}
