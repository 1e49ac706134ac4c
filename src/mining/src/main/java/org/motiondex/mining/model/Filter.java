package org.motiondex.mining.model;

import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import org.motiondex.mining.signal.Interval;

/** Restricts where hits may lie. A search applies it before choosing the best hits, not afterwards. */
@FunctionalInterface
public interface Filter {
    Filter ALL = recording -> true;

    /** Whether any place in the recording may be a hit. */
    boolean admits(int recording);

    /** Whether this place, in a recording that is admitted, may be a hit. */
    default boolean admits(int recording, Interval place) {
        return true;
    }

    /** This filter, restricted to one recording. */
    default Filter only(int wanted) {
        return narrowed(recording -> recording == wanted, (recording, place) -> true);
    }

    /** This filter, less the places that overlap the query's own by more than a tenth of the shorter of the two. */
    default Filter without(int queryRecording, Interval queryPlace) {
        return narrowed(
                recording -> true,
                (recording, place) -> recording != queryRecording
                        || place.overlap(queryPlace) <= 0.1 * Math.min(place.length(), queryPlace.length()));
    }

    private Filter narrowed(IntPredicate recordings, BiPredicate<Integer, Interval> places) {
        Filter wider = this;
        return new Filter() {
            @Override
            public boolean admits(int recording) {
                return recordings.test(recording) && wider.admits(recording);
            }

            @Override
            public boolean admits(int recording, Interval place) {
                return places.test(recording, place) && wider.admits(recording, place);
            }
        };
    }
}
