package org.motiondex.mining.spot;

import java.util.Arrays;
import java.util.List;
import org.motiondex.mining.algebra.Vectors;
import org.motiondex.mining.align.Exemplar;
import org.motiondex.mining.align.Outline;

/** Chooses the examples that a label's {@link WarpScorer} warps against, and how much say it gets. */
final class WarpFit {
    /** With more examples than this, the n-grams alone measure as well, and are faster. */
    private static final int MOST_EXAMPLES = 30;

    private static final int CANDIDATES = 16;
    private static final int EXEMPLARS = 5;
    private static final double SHORTEST_SECONDS = 0.4;
    private static final double LONGEST_SECONDS = 12;

    /** Warping's say with one example, and the number of examples at which that has halved. */
    private static final double WARP_SHARE = 0.7;

    private static final double HALVING_EXAMPLES = 20;

    /**
     * How far the lack of a fit pulls a frame's scores to zero, when every example fits another. It falls with the
     * square of the share that do, since warping then misses true occurrences too.
     */
    private static final double DOUBT = 0.8;

    /** What a candidate counts for as its own cover: less than for covering two others well. */
    private static final float OWN_FIT = 0.5f;

    private final List<Candidate> chosen;
    private final double share;
    private final double doubt;

    private record Candidate(Exemplar exemplar, Outline surroundings, int fold) {}

    WarpFit(String label, List<Clip> clips, ClipFolds folds) {
        int examples = folds.exampleLengths().length;
        List<Candidate> candidates = clips.stream()
                .filter(clip -> clip.origin() == null)
                .flatMap(clip -> clip.examples(label).stream()
                        .filter(e -> clip.core().contains(e.middle())
                                && e.length() >= SHORTEST_SECONDS
                                && e.length() <= LONGEST_SECONDS)
                        .map(e -> new Candidate(
                                new Exemplar(clip.content().outline().cut(e)),
                                clip.content()
                                        .outline()
                                        .cut(e.widened(e.length() / 4).within(clip.stretch())),
                                folds.of(clip.wearer(), e.middle()))))
                .limit(examples > MOST_EXAMPLES ? 0 : CANDIDATES)
                .toList();
        float[][] fits = new float[candidates.size()][candidates.size()];
        double found = 0;
        for (int target = 0; target < fits.length; target++) {
            double best = 0;
            for (int c = 0; c < fits.length; c++) {
                fits[c][target] = c == target
                        ? OWN_FIT
                        : (float) candidates.get(c).exemplar.fit(candidates.get(target).surroundings);
                best = c == target ? best : Math.max(best, fits[c][target]);
            }
            found += WarpScorer.sureness(best);
        }
        chosen = Arrays.stream(covering(fits)).mapToObj(candidates::get).toList();
        share = WARP_SHARE / (1 + examples / HALVING_EXAMPLES);
        doubt = DOUBT * Math.pow(found / examples, 2);
    }

    /** The few candidates that between them fit all the others best, chosen greedily. */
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

    /** The scorer without one fold's exemplars; with all of them for a number that no fold has. */
    WarpScorer without(int fold) {
        return new WarpScorer(
                chosen.stream()
                        .filter(c -> c.fold != fold)
                        .map(Candidate::exemplar)
                        .toList(),
                share,
                doubt);
    }
}
