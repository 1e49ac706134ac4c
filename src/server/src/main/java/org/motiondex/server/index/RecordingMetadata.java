package org.motiondex.server.index;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.activity.LocalClock;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.model.Filter;
import org.motiondex.mining.search.Scope;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Signal;
import org.motiondex.mining.signal.SignalSource;
import org.motiondex.mining.signal.Track;
import org.motiondex.server.recording.Searchability;
import org.motiondex.server.recording.Selection;
import org.motiondex.server.recording.TimeFilter;

/**
 * What filters, hits and proposals need to know of a recording.
 *
 * @param notWorn the time in which no node was worn; null until that has been worked out
 * @param unsearchable why the model cannot read it; null when it can
 */
public record RecordingMetadata(
        UUID id,
        @Nullable String name,
        @Nullable String subject,
        @Nullable LocalClock clock,
        double seconds,
        List<Track> tracks,
        List<Interval> covered,
        @Nullable List<Interval> notWorn,
        List<Corpus.Trial> trials,
        List<Corpus.Trial> rejections,
        boolean fullyLabelled,
        @Nullable String unsearchable) {
    /** The recording as a member of a training corpus. Its samples are looked up only when they are read. */
    public Corpus.Recording recording(Supplier<SignalSource> samples) {
        SignalSource source = new SignalSource() {
            @Override
            public Interval span() {
                return new Interval(0, seconds);
            }

            @Override
            public List<Track> tracks() {
                return tracks;
            }

            @Override
            public List<Interval> covered() {
                return covered;
            }

            @Override
            public Signal read(Interval interval, Predicate<String> wanted) {
                return samples.get().read(interval, wanted);
            }
        };
        return new Corpus.Recording(source, subject, trials, rejections, fullyLabelled);
    }

    /** A search filter that admits the selected places. */
    static Filter filter(IntFunction<RecordingMetadata> known, Selection selection, Scope scope) {
        boolean byPlace = scope == Scope.ANYWHERE
                && (selection.label() != null
                        || selection.recordedAfter() != null
                        || selection.recordedBefore() != null);
        TimeFilter when = selection.when();
        return new Filter() {
            @Override
            public boolean admits(int recording) {
                return known.apply(recording).isIn(selection);
            }

            @Override
            public boolean admits(int recording, Interval place) {
                return byPlace
                        ? known.apply(recording).isIn(selection, place, false)
                        : when.isAlways() || known.apply(recording).isIn(when, place);
            }
        };
    }

    /** How many of the selected recordings a search has to leave out, by cause. */
    static List<String> warnings(List<RecordingMetadata> known, Selection selection) {
        List<RecordingMetadata> selected =
                known.stream().filter(metadata -> metadata.isIn(selection)).toList();
        SortedMap<String, Long> causes = new TreeMap<>();
        selected.stream()
                .flatMap(metadata -> Stream.ofNullable(metadata.unsearchable))
                .forEach(cause -> causes.merge(cause, 1L, Long::sum));
        return new Searchability.Report(causes, selected.size()).warnings();
    }

    /**
     * Warns of the recordings that the time filter cannot judge. With a subject in the selection, only that subject's
     * count.
     */
    static List<String> timeWarnings(List<RecordingMetadata> known, Selection selection) {
        List<RecordingMetadata> own = known.stream()
                .filter(metadata ->
                        selection.subject() == null || selection.subject().equals(metadata.subject))
                .toList();
        return selection
                .when()
                .warnings(
                        own.stream().filter(metadata -> metadata.clock == null).count(),
                        own.stream()
                                .filter(metadata -> metadata.notWorn == null)
                                .count());
    }

    private boolean isIn(TimeFilter when, Interval place) {
        return when.admits(clock, requireNonNullElse(notWorn, List.of()), place.middle());
    }

    /** The label of the shortest trial that covers over half of the place, or null when none does. */
    public @Nullable String labelOf(Interval place) {
        return trials.stream()
                .filter(trial -> trial.interval().overlap(place) > place.length() / 2)
                .min(Comparator.comparingDouble(trial -> trial.interval().length()))
                .map(Corpus.Trial::label)
                .orElse(null);
    }

    /** Whether the selection admits any part of the recording. */
    boolean isIn(Selection selection) {
        return (selection.subject() == null || selection.subject().equals(subject))
                && isIn(selection, new Interval(0, seconds), true);
    }

    /**
     * Whether the selection admits a place, apart from its subject.
     *
     * @param anyPart true for a coarse test of whether some part may pass; false to judge the place by its middle
     */
    public boolean isIn(Selection selection, Interval place, boolean anyPart) {
        if (selection.label() != null && !hasLabel(selection.label(), place, anyPart)) {
            return false;
        }
        if (!(anyPart ? selection.when().mayAdmit(clock, place) : isIn(selection.when(), place))) {
            return false;
        }
        Instant start = clock == null ? null : clock.start().toInstant();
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
