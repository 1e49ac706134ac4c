package org.motiondex.mining.template.spotting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.motiondex.mining.math.NormalEquations;
import org.motiondex.mining.math.Vectors;

/**
 * Weighted ridge regression from the chosen features to the three parts of a label. The normal equations are summed for
 * each fold, so a fit that leaves out one fold only has to solve them again.
 *
 * <p>The constants were set by trial on the continuous data sets of docs/measurements.md, not by a systematic search.
 */
final class FrameRegression {
    /** The target for a part when the frame is in another part of the label. Its own part has 1, and a negative 0. */
    private static final float OTHER_PART = 0.15f;

    /** A feature is divided by its deviation to this power: 0 leaves it, and 1 standardises it. */
    private static final double SCALING_POWER = 0.5;

    /** Added to each deviation, so that a nearly constant feature is not magnified. */
    private static final double DEVIATION_FLOOR = 0.02;

    /** The value of the constant feature. It is large so that the ridge penalty hardly shrinks the intercept. */
    private static final float INTERCEPT = 10;

    private final List<FeatureSelection.Feature> features;
    private final float[] factors;
    private final List<NormalEquations> folds = new ArrayList<>();

    FrameRegression(FrameSample sample, List<FeatureSelection.Feature> features, int foldCount) {
        this.features = features;
        List<FrameSample.Row> rows = sample.rows();
        factors = new float[features.size()];
        double variance = 1e-9;
        for (int i = 0; i < factors.length; i++) {
            float[] values = features.get(i).values();
            double square = Vectors.dot(values, values) / values.length;
            factors[i] = (float) Math.pow(Math.sqrt(square) + DEVIATION_FLOOR, -SCALING_POWER);
            variance += square * factors[i] * factors[i];
        }
        // With a total variance of 1, a penalty means the same however many features there are.
        Vectors.scale(factors, (float) (1 / Math.sqrt(variance)));
        for (int fold = 0; fold < foldCount; fold++) {
            int own = fold;
            int[] members = IntStream.range(0, rows.size())
                    .filter(r -> rows.get(r).fold() == own)
                    .toArray();
            float[] roots = new float[members.length];
            float[][] inputs = new float[members.length][factors.length + 1];
            float[][] targets = new float[members.length][FrameScorer.PARTS];
            for (int m = 0; m < members.length; m++) {
                FrameSample.Row row = rows.get(members[m]);
                roots[m] = (float) Math.sqrt(row.weight());
                inputs[m][factors.length] = INTERCEPT * roots[m];
                for (int part = 0; part < FrameScorer.PARTS && row.isPositive(); part++) {
                    targets[m][part] = (part == row.part() ? 1 : OTHER_PART) * roots[m];
                }
            }
            for (int i = 0; i < factors.length; i++) {
                float[] values = features.get(i).values();
                for (int m = 0; m < members.length; m++) {
                    inputs[m][i] = values[members[m]] * factors[i] * roots[m];
                }
            }
            folds.add(NormalEquations.of(inputs, targets, factors.length + 1, FrameScorer.PARTS));
        }
    }

    /** The fit that leaves out one fold. A number that no fold has gives the fit on all of them. */
    FrameScorer without(int fold, double penalty) {
        float[][] solution = NormalEquations.solve(
                IntStream.range(0, folds.size())
                        .filter(f -> f != fold)
                        .mapToObj(folds::get)
                        .toList(),
                penalty);
        List<FrameScorer.Terms> specs = new ArrayList<>();
        for (int from = 0, to = 0; from < features.size(); from = to) {
            while (to < features.size()
                    && features.get(to).spec() == features.get(from).spec()) {
                to++;
            }
            specs.add(terms(from, to, solution));
        }
        // Without features, drop the intercept too: a constant score could match everything.
        return new FrameScorer(specs, Vectors.scale(solution[features.size()], specs.isEmpty() ? 0 : INTERCEPT));
    }

    private FrameScorer.Terms terms(int from, int to, float[][] solution) {
        List<FeatureSelection.Feature> own = features.subList(from, to);
        int[] codes =
                own.stream().mapToInt(FeatureSelection.Feature::code).distinct().toArray();
        int size = own.size();
        FrameScorer.Terms terms = new FrameScorer.Terms(
                own.get(0).spec(),
                codes,
                new int[size],
                new float[size],
                new float[size],
                new float[size],
                new float[FrameScorer.PARTS][size]);
        for (int i = 0; i < size; i++) {
            FeatureSelection.Feature feature = own.get(i);
            terms.features()[i] = Arrays.binarySearch(codes, feature.code()) * Timescale.SPANS + feature.span();
            terms.centres()[i] = feature.centre();
            terms.lifts()[i] = feature.lift();
            terms.gains()[i] = feature.gain();
            for (int part = 0; part < FrameScorer.PARTS; part++) {
                terms.weights()[part][i] = solution[from + i][part] * factors[from + i];
            }
        }
        return terms;
    }
}
