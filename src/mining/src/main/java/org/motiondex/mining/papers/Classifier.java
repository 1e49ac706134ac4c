package org.motiondex.mining.papers;

import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.codec.StoredDataException;

/** Gives the probability of each label for a row of features. */
interface Classifier {
    float[] probabilities(float[] features);

    /** Whether a feature may be NaN. */
    default boolean allowsGaps() {
        return false;
    }

    /** Writes its kind, and then itself. */
    void write(Encoder out);

    static Classifier read(Decoder in) {
        String kind = in.text();
        return switch (kind) {
            case Forest.KIND -> Forest.read(in);
            case LinearClassifier.KIND -> new LinearClassifier(in.matrix(), in.floats());
            case LogitBoost.KIND -> new LogitBoost(in.integer(), in.integers(), in.matrix());
            case BayesNet.KIND -> new BayesNet(in.matrix(), in.integers(), in.floats(), in.matrix());
            case FuzzyClassifier.KIND -> new FuzzyClassifier(in.matrix(), in.matrix());
            case MultilayerPerceptron.KIND ->
                new MultilayerPerceptron(in.integers(), in.floats(), in.floats(), in.integers(), in.floats());
            case CostSensitiveTree.KIND -> CostSensitiveTree.read(in);
            case Committee.KIND -> new Committee(in.list(in::integers), in.list(() -> read(in)));
            case TwoLevelClassifier.KIND -> new TwoLevelClassifier(in.integers(), read(in), in.list(() -> read(in)));
            default ->
                throw new StoredDataException(
                        StoredDataException.Fault.TOO_NEW,
                        "The model file is too new: this release has no classifier \"" + kind
                                + "\". Upgrade Motiondex.");
        };
    }

    /** Turns logarithms into probabilities, in place. */
    static double[] softmax(double[] logs) {
        double most = Double.NEGATIVE_INFINITY;
        for (double log : logs) {
            most = Math.max(most, log);
        }
        double sum = 0;
        for (int i = 0; i < logs.length; i++) {
            logs[i] = Math.exp(logs[i] - most);
            sum += logs[i];
        }
        for (int i = 0; i < logs.length; i++) {
            logs[i] /= sum;
        }
        return logs;
    }
}
