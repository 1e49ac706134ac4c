package org.motiondex.mining.template.spotting;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.signal.Interval;

/** The transcripts that an index holds of a corpus. Recordings are numbered by their positions in the corpus. */
public interface TranscriptStore {
    /** Holds nothing, so that every tile is transcribed from its samples. */
    TranscriptStore NONE = new TranscriptStore() {
        @Override
        public Optional<Tiles.Content> content(int recording, Interval stretch) {
            return Optional.empty();
        }

        @Override
        public List<Hit> promising(SlotFilter slots, IntPredicate recordings, int count) {
            return List.of();
        }
    };

    /** The stored content of an interval. Empty for a recording that the index does not have yet. */
    Optional<Tiles.Content> content(int recording, Interval stretch);

    /** The windows of some recordings that a filter scores highest, the best first. */
    List<Hit> promising(SlotFilter slots, IntPredicate recordings, int count);
}
