package org.motiondex.mining.model;

import org.motiondex.mining.signal.Interval;

/** Says where hits may lie. It is asked before the best are chosen. */
@FunctionalInterface
public interface Filter {
    Filter ALL = recording -> true;

    /** Whether any place in the recording may be a hit. */
    boolean admits(int recording);

    /** Whether this place, in a recording that is admitted, may be a hit. */
    default boolean admits(int recording, Interval place) {
        return true;
    }

    /** The same without the places that overlap a query's own. */
    default Filter without(int queryRecording, Interval queryPlace) {
        Filter wider = this;
        return new Filter() {
            @Override
            public boolean admits(int recording) {
                return wider.admits(recording);
            }

            @Override
            public boolean admits(int recording, Interval place) {
                return (recording != queryRecording
                                || place.overlap(queryPlace) <= 0.1 * Math.min(place.length(), queryPlace.length()))
                        && wider.admits(recording, place);
            }
        };
    }
}
