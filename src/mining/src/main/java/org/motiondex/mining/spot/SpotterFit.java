package org.motiondex.mining.spot;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.algebra.Ridge;
import org.motiondex.mining.algebra.SparseRow;
import org.motiondex.mining.algebra.Vectors;
import org.motiondex.mining.align.Exemplar;
import org.motiondex.mining.align.Gauge;
import org.motiondex.mining.align.Outline;
import org.motiondex.mining.ngram.Window;
import org.motiondex.mining.ngram.WindowWords;
import org.motiondex.mining.progress.Progress;
import org.motiondex.mining.segment.Segmenter;
import org.motiondex.mining.signal.Example;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Signal;
import org.motiondex.mining.sketch.Sketch;
import org.motiondex.mining.sketch.WindowSketcher;
import org.motiondex.mining.template.Thresholds;
import org.motiondex.mining.transcript.Transcriber;
import org.motiondex.mining.transcript.Transcripts;

/** Learns a {@link Spotter} from as little as one trial of each label. Unlabelled time is not used: it may hold anything. */
public record SpotterFit(Transcriber transcriber, WindowSketcher sketcher, Gauge gauge, long seed) {
    private static final int ROWS = 900;
    private static final int LEAST_ROWS = 8;
    private static final int MOST_ROWS = 96;
    private static final int CANDIDATES = 16;
    private static final int EXEMPLARS = 4;
    private static final int SKETCHES = 48;
    private static final int TRUSTED_TRIALS = 12;
    private static final double LONGEST_MOVEMENT_SECONDS = 30;
    private static final double PENALTY = 0.05;
    /** A slow, smooth movement is no action to the segmenter, but has more energy than this. */
    private static final double STILL_ENERGY = 0.05;

    /** One label's profile, its windows, and how like the others each of its trials is. */
    private record Study(Profile profile, List<Window> windows, List<Outline> trials, float[] ownLikeness) {}

    /** Takes the α of every label, or null to learn one for each. */
    public Spotter fit(List<Example> trials, @Nullable Double alpha, Progress progress) {
        List<String> labels = Example.labels(trials);
        int rows = Math.max(LEAST_ROWS, Math.min(MOST_ROWS, ROWS / labels.size()));
        List<Study> studies = progress.part(0, 0.6)
                .map(
                        labels.size(),
                        l -> study(
                                labels.get(l),
                                trials.stream()
                                        .filter(t -> labels.get(l).equals(t.label()))
                                        .limit(rows)
                                        .toList(),
                                rows,
                                labels.size() > 1));
        List<Profile> profiles = progress.part(0.6, 0.7)
                .map(
                        studies.size(),
                        l -> studies.get(l).profile().withAlpha(alpha == null ? learnedAlpha(studies, l) : alpha));
        return new Spotter(sketcher, profiles, weights(studies));
    }

    private Study study(String label, List<Example> trials, int rows, boolean contested) {
        List<Signal> signals =
                trials.stream().limit(CANDIDATES).map(t -> t.signal().get()).toList();
        List<Outline> outlines = signals.stream().map(gauge::outline).toList();
        boolean sustained = 2
                        * IntStream.range(0, signals.size())
                                .filter(t -> isSustained(signals.get(t), outlines.get(t)))
                                .count()
                > signals.size();
        int copies = Math.min(4, rows / trials.size());
        List<Transcripts> all = transcriber.withVariations(trials, copies - 1, seed, WindowWords::uses, Progress.NONE);
        Random random = new Random(seed);
        List<Window> windows = IntStream.range(0, rows)
                .mapToObj(r -> window(all.get(r % all.size()), sustained, random))
                .toList();
        double trust = contested ? Math.min(1, (trials.size() - 1.0) / (TRUSTED_TRIALS - 1)) : 0;
        float[][] likeness;
        Profile profile;
        if (sustained) {
            List<byte[]> sketches = sketcher.sketches(windows.subList(0, Math.min(rows, SKETCHES)));
            likeness = pairs(
                    sketches.size(),
                    (a, b) -> a % all.size() / copies == b % all.size() / copies
                            ? 0
                            : Sketch.cosine(sketches.get(a), sketches.get(b)));
            profile = new Profile(label, List.of(), sketches, trust, 0);
        } else {
            likeness = pairs(
                    outlines.size(), (a, b) -> a.equals(b) ? 0 : new Exemplar(outlines.get(b)).fit(outlines.get(a)));
            profile = new Profile(
                    label,
                    covering(likeness)
                            .mapToObj(t -> new Exemplar(outlines.get(t)))
                            .toList(),
                    List.of(),
                    trust,
                    0);
        }
        float[] own = new float[trials.size() > 1 ? likeness.length : 0];
        for (int t = 0; t < own.length; t++) {
            own[t] = (float) profile.score(likeness[t][Vectors.highest(likeness[t])], 0.75f);
        }
        return new Study(profile, windows, outlines, own);
    }

    private static float[][] pairs(int count, ToDoubleBiFunction<Integer, Integer> likeness) {
        float[][] pairs = new float[count][count];
        for (int i = 0; i < count * count; i++) {
            pairs[i / count][i % count] = (float) likeness.applyAsDouble(i / count, i % count);
        }
        return pairs;
    }

    /** Long, still, or much the same from beginning to end. */
    private static boolean isSustained(Signal signal, Outline outline) {
        double seconds = signal.span().length();
        double action = new Segmenter(signal, name -> true)
                .segments(signal.span()).stream().mapToDouble(Interval::length).sum();
        if (seconds > LONGEST_MOVEMENT_SECONDS || (action < 0.2 * seconds && outline.energy() < STILL_ENERGY)) {
            return true;
        }
        double[] sixths = signal.span().pieces(seconds / 5.5).stream()
                .mapToDouble(piece -> outline.cut(piece).energy())
                .toArray();
        double local = Arrays.stream(sixths).average().orElse(0);
        return seconds > Spotter.WINDOW_SECONDS
                && local > 0.7 * outline.energy()
                && Math.min(sixths[0], sixths[5]) > 0.25 * local;
    }

    /** Any window of something sustained; all of a movement, with its borders a little off. */
    private static Window window(Transcripts trial, boolean sustained, Random random) {
        double length = trial.span().length();
        double start = Math.max(0, sustained ? length - Spotter.WINDOW_SECONDS : length / 8) * random.nextDouble();
        return new Window(
                trial,
                new Interval(
                        start, sustained ? start + Spotter.WINDOW_SECONDS : length * (1 - random.nextDouble() / 8)));
    }

    /** The few trials that between them fit all the others best, chosen greedily. */
    private static IntStream covering(float[][] fits) {
        float[] covered = new float[fits.length];
        IntStream.Builder chosen = IntStream.builder();
        for (int e = 0; e < Math.min(EXEMPLARS, fits.length); e++) {
            float[] gains = new float[fits.length];
            for (int candidate = 0; candidate < fits.length; candidate++) {
                gains[candidate] = covered[candidate] > 1 ? Float.NEGATIVE_INFINITY : (1 - covered[candidate]) / 2;
                for (int t = 0; t < fits.length; t++) {
                    gains[candidate] += Math.max(0, fits[t][candidate] - covered[t]);
                }
            }
            int best = Vectors.highest(gains);
            for (int t = 0; t < fits.length; t++) {
                covered[t] = t == best ? 2 : Math.max(covered[t], fits[t][best]);
            }
            chosen.add(best);
        }
        return chosen.build();
    }

    /** Between how like each other a label's trials are and how like them the other labels' are, within a safe range. */
    private double learnedAlpha(List<Study> studies, int label) {
        Profile profile = studies.get(label).profile();
        FloatArrayList others = new FloatArrayList();
        for (int other = 0; other < studies.size(); other++) {
            Study rival = studies.get(other);
            if (other != label) {
                double likeness = profile.isSustained()
                        ? profile.likeness(
                                sketcher.sketches(rival.windows().subList(0, 1)).get(0))
                        : profile.exemplars().get(0).fit(rival.trials().get(0));
                others.add((float) profile.score(likeness, 0.25f));
            }
        }
        return Thresholds.best(
                studies.get(label).ownLikeness(), others.toFloatArray(), 0.28, 0.3 + 0.15 * profile.trust(), 0.6);
    }

    private float[][] weights(List<Study> studies) {
        WindowWords words = sketcher.words();
        List<SparseRow> rows = studies.parallelStream()
                .flatMap(s -> s.windows().stream())
                .map(words::values)
                .toList();
        float[][] products = SparseRow.products(rows, words.mean());
        float[][] targets = new float[rows.size()][studies.size()];
        double size = 1e-6;
        for (int r = 0; r < targets.length; r++) {
            Arrays.fill(targets[r], -1f / studies.size());
            targets[r][r * studies.size() / targets.length] += 1;
            size += products[r][r] / targets.length;
        }
        return SparseRow.weigh(
                rows,
                words.mean(),
                Ridge.solve(products, IntStream.range(0, targets.length).toArray(), targets, PENALTY * size));
    }
}
