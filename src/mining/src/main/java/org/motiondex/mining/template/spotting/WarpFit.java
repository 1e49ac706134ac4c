package org.motiondex.mining.template.spotting;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.motiondex.mining.math.Vectors;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.dtw.DownsampledSignal;
import org.motiondex.mining.signal.dtw.Exemplar;

/**
 * Chooses the exemplars and look-alikes of a label's {@link WarpScorer}, and its weights against the n-gram scores.
 *
 * <p>The constants were set by trial on the continuous data sets of docs/measurements.md, not by a systematic search.
 */
final class WarpFit {
    /** With more examples than this, warping is off: the n-grams alone are as accurate, and faster. */
    private static final int MOST_EXAMPLES = 30;

    /** The most examples, or rejections, to choose from. Each is warped against each, so the time is quadratic. */
    private static final int CANDIDATES = 16;

    /** The most exemplars, and the most look-alikes. Each costs one pass of time warping in a search. */
    private static final int EXEMPLARS = 5;

    // Only an example or rejection whose length is in this range is a candidate.
    private static final double SHORTEST_SECONDS = 0.4;
    private static final double LONGEST_SECONDS = 12;

    // The weight of warping where an exemplar fits well is WARP_SHARE / (1 + examples / HALVING_EXAMPLES).
    private static final double WARP_SHARE = 0.7;
    private static final double HALVING_EXAMPLES = 20;

    /**
     * The weight of warping where no exemplar fits, which pulls the scores towards zero. It is multiplied by the
     * squared fraction of the examples that another example fits well, since warping that misses examples will miss
     * true occurrences too.
     */
    private static final double MISS_WEIGHT = 0.8;

    /**
     * The fit that a candidate is given with itself in {@link #covering}. It is under the true 1, so that fitting two
     * others well counts for more.
     */
    private static final float OWN_FIT = 0.5f;

    /**
     * A rejection is not used as a look-alike if it fits over this fraction of the examples better than any other
     * example does.
     */
    private static final double MOST_OUTFITTED = 0.2;

    private final List<Candidate> chosen;
    private final List<Candidate> lookAlikes;
    private final double fitWeight;
    private final double missWeight;

    private record Candidate(Exemplar exemplar, DownsampledSignal surroundings, int fold) {}

    WarpFit(String label, List<Clip> clips, ClipFolds folds) {
        int examples = folds.exampleLengths().length;
        List<Candidate> candidates = candidates(clips, clip -> clip.examples(label), folds)
                .limit(examples > MOST_EXAMPLES ? 0 : CANDIDATES)
                .toList();
        float[][] fits = fits(candidates);
        double[] bestFits = IntStream.range(0, fits.length)
                .mapToDouble(target -> IntStream.range(0, fits.length)
                        .filter(c -> c != target)
                        .mapToDouble(c -> fits[c][target])
                        .max()
                        .orElse(0))
                .toArray();
        chosen = Arrays.stream(covering(fits)).mapToObj(candidates::get).toList();
        fitWeight = WARP_SHARE / (1 + examples / HALVING_EXAMPLES);
        missWeight = MISS_WEIGHT
                * Math.pow(Arrays.stream(bestFits).map(WarpScorer::confidence).sum() / examples, 2);

        // Look-alikes are rejections that an exemplar fits. Leave out those that fit the examples better than the
        // examples fit each other: they were probably rejected for wrong borders, not as another movement.
        List<Candidate> rejected = candidates(clips, clip -> Clip.intervals(clip.rejections(), label::equals), folds)
                .filter(c ->
                        chosen.stream().anyMatch(own -> WarpScorer.confidence(own.exemplar.fit(c.surroundings)) > 0))
                .filter(c -> IntStream.range(0, fits.length)
                                .filter(e -> WarpScorer.confidence(bestFits[e]) > 0
                                        && c.exemplar.fit(candidates.get(e).surroundings) > bestFits[e])
                                .count()
                        <= MOST_OUTFITTED * fits.length)
                .limit(CANDIDATES)
                .toList();
        lookAlikes =
                Arrays.stream(covering(fits(rejected))).mapToObj(rejected::get).toList();
    }

    private static Stream<Candidate> candidates(
            List<Clip> clips, Function<Clip, List<Interval>> verdicts, ClipFolds folds) {
        return clips.stream()
                .filter(clip -> clip.origin() == null)
                .flatMap(clip -> verdicts.apply(clip).stream()
                        .filter(e -> clip.core().contains(e.middle())
                                && e.length() >= SHORTEST_SECONDS
                                && e.length() <= LONGEST_SECONDS)
                        .map(e -> new Candidate(
                                new Exemplar(clip.content().downsampled().cut(e)),
                                clip.content()
                                        .downsampled()
                                        .cut(e.widened(e.length() / 4).within(clip.stretch())),
                                folds.of(clip.wearer(), e.middle()))));
    }

    /** A matrix of how well each candidate, as the exemplar, fits each other one. */
    private static float[][] fits(List<Candidate> candidates) {
        float[][] fits = new float[candidates.size()][candidates.size()];
        for (int c = 0; c < fits.length; c++) {
            for (int target = 0; target < fits.length; target++) {
                fits[c][target] = c == target
                        ? OWN_FIT
                        : (float) candidates.get(c).exemplar.fit(candidates.get(target).surroundings);
            }
        }
        return fits;
    }

    /** The few candidates that together fit all candidates best, by greedy facility location. */
    private static int[] covering(float[][] fits) {
        float[] covered = new float[fits.length];
        int[] chosen = new int[Math.min(EXEMPLARS, fits.length)];
        for (int e = 0; e < chosen.length; e++) {
            float[] gains = new float[fits.length];
            for (int c = 0; c < fits.length; c++) {
                for (int target = 0; target < fits.length; target++) {
                    gains[c] += Math.max(0, fits[c][target] - covered[target]);
                }
            }
            Arrays.stream(chosen, 0, e).forEach(taken -> gains[taken] = -1);
            chosen[e] = Vectors.highest(gains);
            for (int target = 0; target < fits.length; target++) {
                covered[target] = Math.max(covered[target], fits[chosen[e]][target]);
            }
        }
        return chosen;
    }

    /** The scorer without one fold's exemplars and look-alikes. A number that no fold has keeps them all. */
    WarpScorer without(int fold) {
        Function<List<Candidate>, List<Exemplar>> kept = all -> all.stream()
                .filter(c -> c.fold != fold)
                .map(Candidate::exemplar)
                .toList();
        return new WarpScorer(kept.apply(chosen), kept.apply(lookAlikes), fitWeight, missWeight);
    }
}
