package org.motiondex.mining.papers;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.motiondex.mining.Progress;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.signal.Moments;

/**
 * The radio paper's network: two hidden layers of 6 and 8 tanh units over some z-scored features, and an output for each
 * label. Smile's network needs native libraries.
 *
 * @param weights layer by layer and unit by unit, each unit's weights followed by its bias
 */
record MultilayerPerceptron(int[] inputs, float[] means, float[] scales, int[] sizes, float[] weights)
        implements Classifier {
    static final String KIND = "network";

    /** Weight decay. A rule of thumb. */
    private static final double PENALTY = 0.001;

    static MultilayerPerceptron fit(FeatureMatrix rows, int[] inputs, int steps, long seed, Progress progress) {
        List<Moments> moments =
                Arrays.stream(inputs).mapToObj(f -> Moments.of(rows.column(f))).toList();
        int[] sizes = {inputs.length, 6, 8, rows.labelCount()};
        Random random = new Random(seed);
        double[] start = IntStream.range(1, sizes.length)
                .boxed()
                .flatMapToDouble(l -> DoubleStream.generate(() -> random.nextGaussian() / Math.sqrt(sizes[l - 1] + 1.0))
                        .limit((sizes[l - 1] + 1L) * sizes[l]))
                .toArray();
        MultilayerPerceptron shape = new MultilayerPerceptron(
                inputs,
                FeatureMatrix.floats(moments.stream().mapToDouble(Moments::mean).toArray()),
                FeatureMatrix.floats(
                        moments.stream().mapToDouble(Moments::scale).toArray()),
                sizes,
                new float[0]);
        double[] fitted = ScaledConjugateGradient.minimise(
                (point, gradient) -> shape.loss(rows, point, gradient), start, steps, progress);
        return new MultilayerPerceptron(inputs, shape.means, shape.scales, sizes, FeatureMatrix.floats(fitted));
    }

    /** The values of every layer; those of the last are probabilities. */
    private double[][] forward(float[] features, double[] point) {
        double[][] layers = new double[sizes.length][];
        layers[0] = IntStream.range(0, inputs.length)
                .mapToDouble(i -> (features[inputs[i]] - means[i]) * scales[i])
                .toArray();
        for (int l = 1, at = 0; l < sizes.length; l++) {
            layers[l] = new double[sizes[l]];
            for (int unit = 0; unit < sizes[l]; unit++) {
                double sum = 0;
                for (double input : layers[l - 1]) {
                    sum += input * point[at++];
                }
                sum += point[at++];
                layers[l][unit] = l + 1 < sizes.length ? 1 - 2 / (1 + Math.exp(2 * sum)) : sum;
            }
        }
        Classifier.softmax(layers[sizes.length - 1]);
        return layers;
    }

    private double loss(FeatureMatrix rows, double[] point, double[] gradient) {
        double loss = 0;
        for (int r = 0; r < rows.count(); r++) {
            double[][] layers = forward(rows.features()[r], point);
            double[] errors = layers[sizes.length - 1];
            loss -= Math.log(errors[rows.labels()[r]] + 1e-300) / rows.count();
            errors[rows.labels()[r]]--;
            for (int l = sizes.length - 1, at = point.length; l > 0; l--) {
                double[] below = new double[sizes[l - 1]];
                for (int unit = sizes[l] - 1; unit >= 0; unit--) {
                    gradient[--at] += errors[unit] / rows.count();
                    for (int i = below.length - 1; i >= 0; i--) {
                        gradient[--at] += errors[unit] * layers[l - 1][i] / rows.count();
                        below[i] += errors[unit] * point[at] * (1 - layers[l - 1][i] * layers[l - 1][i]);
                    }
                }
                errors = below;
            }
        }
        for (int p = 0; p < point.length; p++) {
            loss += PENALTY / 2 * point[p] * point[p];
            gradient[p] += PENALTY * point[p];
        }
        return loss;
    }

    @Override
    public float[] probabilities(float[] features) {
        return FeatureMatrix.floats(forward(features, FeatureMatrix.doubles(weights))[sizes.length - 1]);
    }

    @Override
    public void write(Encoder out) {
        out.text(KIND);
        out.integers(inputs);
        out.floats(means);
        out.floats(scales);
        out.integers(sizes);
        out.floats(weights);
    }
}
