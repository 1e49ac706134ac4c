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
     * @param content the transcripts and downsampled signal of the block and its context
     * @param covered the intervals of the content that have samples
     * @param wanted for each label whose search is pruned, the only time that need be scored; other labels are scored
     *     everywhere
     */
    List<Occurrence> spot(
            Tiles.Content content, List<Interval> covered, Interval block, Map<String, List<Interval>> wanted);

    /** The prefilter of each label that has one. It tells from the n-gram lists which time is worth scoring. */
    default Map<String, SlotFilter> filters() {
        return Map.of();
    }

    /** Joins what {@link #spot} gave for consecutive blocks, and returns the matches, in order and without overlaps. */
    default List<Occurrence> timeline(List<Occurrence> spotted) {
        List<Occurrence> joined = new ArrayList<>();
        spotted.forEach(occurrence -> Occurrence.append(joined, occurrence));
        return joined.stream().filter(o -> o.score() >= alpha(o.label())).toList();
    }

    /** The n-grams that are the strongest evidence for the label. Empty when the spotter keeps no such list. */
    default List<Template.WeightedNgram> ngrams(String label) {
        return List.of();
    }

    /** The channels and n-grams that contribute to the label's score at a place. The transcripts must reach past it. */
    default Optional<Explanation> explain(Transcripts transcripts, Interval place, String label) {
        return Optional.empty();
    }

    void write(Encoder out);
}
