package org.motiondex.mining.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.signal.Example;
import org.motiondex.mining.signal.Excerpt;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.SignalSource;
import org.motiondex.mining.signal.Track;

/**
 * The recordings that a model is trained on. The same ones in the same order, with one seed, give the same model.
 *
 * <p>The lengths and numbers of the sampled windows were set by trial, with the scores in docs/measurements.md in view,
 * not by a systematic search.
 */
public record Corpus(List<Recording> recordings) {
    /** A longer recording also gives random windows to a {@link #sample}. */
    private static final double LONGEST_WHOLE_SECONDS = 60;

    // The lengths of random windows are log-uniform between these two.
    private static final double SHORTEST_WINDOW_SECONDS = 1.5;
    private static final double LONGEST_WINDOW_SECONDS = 12;

    /**
     * The least number of windows that a long recording gives to a sample. So windows outnumber whole long recordings
     * in it, however many of those there are.
     */
    private static final int LEAST_WINDOWS = 4;

    /** An interval with a label. */
    public record Trial(Interval interval, String label) {}

    /**
     * A recording with its trials, of which there may be none.
     *
     * @param rejections intervals that a person says do not show the label that they carry
     * @param fullyLabelled whether the unlabelled time is known to contain no occurrence of any label
     */
    public record Recording(
            SignalSource source,
            @Nullable String subject,
            List<Trial> trials,
            List<Trial> rejections,
            boolean fullyLabelled) {
        public Recording(SignalSource source, @Nullable String subject, List<Trial> trials) {
            this(source, subject, trials, List.of(), false);
        }

        public Recording with(SignalSource otherSource) {
            return new Recording(otherSource, subject, trials, rejections, fullyLabelled);
        }

        public boolean hasVerdicts() {
            return !trials.isEmpty() || !rejections.isEmpty();
        }

        Example example(Interval interval, @Nullable String label) {
            return new Example(subject, label, source.names(), () -> Excerpt.of(source, interval));
        }

        /** Whether a rejection lies mostly inside a trial of its own label. */
        public boolean contradicts(Trial rejection) {
            return trials.stream()
                    .anyMatch(trial -> trial.label().equals(rejection.label())
                            && trial.interval().overlap(rejection.interval())
                                    > rejection.interval().length() / 2);
        }

        /** Seconds of the interval that have samples. */
        public double coverage(Interval interval) {
            Interval tracked = interval.within(new Interval(
                    source.tracks().stream().mapToDouble(Track::offset).min().orElse(0),
                    source.tracks().stream().mapToDouble(Track::end).max().orElse(0)));
            return source.covered().stream().mapToDouble(tracked::overlap).sum();
        }
    }

    /** The time with samples. */
    public double seconds() {
        return recordings.stream()
                .mapToDouble(r -> r.coverage(r.source().span()))
                .sum();
    }

    /** About how much of the time with samples lies outside a label's trials. */
    public double secondsWithout(String label) {
        return recordings.stream()
                .mapToDouble(r -> Math.max(
                        0,
                        r.coverage(r.source().span())
                                - r.trials().stream()
                                        .filter(t -> t.label().equals(label))
                                        .mapToDouble(t -> t.interval().length())
                                        .sum()))
                .sum();
    }

    /**
     * The trials that have samples, in a stratified shuffle: any part of the list has each label in about its overall
     * proportion.
     */
    public List<Example> trials(long seed) {
        Map<String, List<Example>> byLabel = new TreeMap<>();
        for (Recording recording : recordings) {
            for (Trial trial : recording.trials()) {
                if (recording.coverage(trial.interval()) > 0) {
                    byLabel.computeIfAbsent(trial.label(), l -> new ArrayList<>())
                            .add(recording.example(trial.interval(), trial.label()));
                }
            }
        }
        Random random = new Random(seed);
        List<Map.Entry<Double, Example>> placed = new ArrayList<>();
        for (List<Example> examples : byLabel.values()) {
            Collections.shuffle(examples, random);
            for (int i = 0; i < examples.size(); i++) {
                placed.add(Map.entry((double) i / examples.size(), examples.get(i)));
            }
        }
        return placed.stream()
                .sorted(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue)
                .toList();
    }

    /**
     * Up to {@code count} negative examples. The rejections come first, each with the label that it is not. Then come
     * windows of the unlabelled time in fully labelled recordings, which are negative for every label and have a null
     * label.
     */
    public List<Example> counterexamples(int count, long seed) {
        Random random = new Random(seed);
        List<Example> rejected = new ArrayList<>();
        List<Example> blank = new ArrayList<>();
        for (Recording recording : recordings) {
            recording.rejections().stream()
                    .filter(r -> recording.coverage(r.interval()) > 0 && !recording.contradicts(r))
                    .forEach(r -> rejected.add(recording.example(r.interval(), r.label())));
            if (recording.fullyLabelled()) {
                Interval span = recording.source().span();
                (span.length() <= LONGEST_WINDOW_SECONDS
                                ? List.of(span)
                                : windows(recording, (int) Math.min(count, span.length() / 4), random))
                        .stream()
                                .filter(w -> recording.trials().stream()
                                        .allMatch(t -> t.interval().overlap(w) == 0))
                                .forEach(w -> blank.add(recording.example(w, null)));
            }
        }
        Collections.shuffle(rejected, random);
        Collections.shuffle(blank, random);
        return Stream.concat(rejected.stream(), blank.stream()).limit(count).toList();
    }

    /**
     * Unlabelled intervals that represent the whole corpus, in random order. They are drawn from the whole recordings
     * and from random windows of those over a minute. There are more than {@code count} only when that is needed to
     * include every channel.
     */
    public List<Example> sample(int count, long seed) {
        Random random = new Random(seed);
        List<Example> sample = new ArrayList<>();
        for (Recording recording : recordings) {
            Interval span = recording.source().span();
            sample.add(recording.example(span, null));
            if (span.length() > LONGEST_WHOLE_SECONDS) {
                int windows =
                        (int) Math.min(span.length() / 4, Math.max(LEAST_WINDOWS, 4.0 * count / recordings.size()));
                windows(recording, windows, random).forEach(window -> sample.add(recording.example(window, null)));
            }
        }
        Collections.shuffle(sample, random);
        return firstWithEveryChannel(sample, count);
    }

    private static List<Example> firstWithEveryChannel(List<Example> examples, int count) {
        Set<String> seen = new HashSet<>();
        List<Example> kept = new ArrayList<>();
        for (Example example : examples) {
            if (seen.addAll(example.channels()) || kept.size() < count) {
                kept.add(example);
            }
        }
        return kept;
    }

    /** Intervals of random place and length within the time that has samples. */
    private static List<Interval> windows(Recording recording, int count, Random random) {
        List<Interval> covered = recording.source().covered();
        double total = covered.stream().mapToDouble(Interval::length).sum();
        List<Interval> windows = new ArrayList<>();
        for (int w = 0; w < count; w++) {
            double length = SHORTEST_WINDOW_SECONDS
                    * Math.pow(LONGEST_WINDOW_SECONDS / SHORTEST_WINDOW_SECONDS, random.nextDouble());
            double left = random.nextDouble() * total;
            for (Interval stretch : covered) {
                if (left < stretch.length()) {
                    double start = stretch.start() + left * Math.max(0, 1 - length / stretch.length());
                    windows.add(new Interval(start, start + length).within(stretch));
                    break;
                }
                left -= stretch.length();
            }
        }
        return windows;
    }
}
