package org.motiondex.server.index;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.signal.Interval;
import org.motiondex.server.recording.Selection;

/** What filters and hits need to know of a recording. */
public record Card(
        UUID id,
        @Nullable String name,
        @Nullable String subject,
        @Nullable Instant start,
        double seconds,
        List<Corpus.Trial> trials) {
    /** The stored label that covers most of the place, when it covers over half. */
    public @Nullable String labelOf(Interval place) {
        return trials.stream()
                .filter(trial -> trial.interval().overlap(place) > place.length() / 2)
                .min(Comparator.comparingDouble(trial -> trial.interval().length()))
                .map(Corpus.Trial::label)
                .orElse(null);
    }

    /** Whether the selection lets any of the recording through. */
    boolean isIn(Selection selection) {
        return (selection.subject() == null || selection.subject().equals(subject))
                && isIn(selection, new Interval(0, seconds), true);
    }

    /** Whether the selection lets a place through: any part of it, or else its middle. */
    public boolean isIn(Selection selection, Interval place, boolean anyPart) {
        if (selection.label() != null && !hasLabel(selection.label(), place, anyPart)) {
            return false;
        }
        Instant after = selection.recordedAfter();
        Instant before = selection.recordedBefore();
        if (after == null && before == null) {
            return true;
        }
        return start != null
                && (after == null || (anyPart ? place.end() : place.middle()) > secondsTo(start, after))
                && (before == null || (anyPart ? place.start() : place.middle()) < secondsTo(start, before));
    }

    private boolean hasLabel(String label, Interval place, boolean anyPart) {
        for (Corpus.Trial trial : trials) {
            if ((anyPart || trial.interval().contains(place.middle()))
                    && trial.label().equals(label)) {
                return true;
            }
        }
        return false;
    }

    private static double secondsTo(Instant from, Instant to) {
        return to.getEpochSecond() - from.getEpochSecond() + (to.getNano() - from.getNano()) / 1e9;
    }
}
