package org.motiondex.mining.papers;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.math.Vectors;

/** Decides first on a group of labels, and then on a label within it. */
record TwoLevelClassifier(int[] groupOf, Classifier primary, List<Classifier> secondaries) implements Classifier {
    static final String KIND = "two-level";

    /** Groups are numbered from zero, and none is empty. */
    static TwoLevelClassifier fit(FeatureMatrix rows, int[] groupOf, Function<FeatureMatrix, Classifier> learner) {
        Function<FeatureMatrix, Classifier> any =
                some -> some.labelCount() == 1 ? LinearClassifier.only() : learner.apply(some);
        int groups = Arrays.stream(groupOf).max().orElseThrow() + 1;
        return new TwoLevelClassifier(
                groupOf,
                any.apply(rows.relabelled(label -> groupOf[label], groups)),
                IntStream.range(0, groups)
                        .mapToObj(group -> {
                            int[] own = members(groupOf, group);
                            return any.apply(rows.relabelled(label -> Arrays.binarySearch(own, label), own.length));
                        })
                        .toList());
    }

    private static int[] members(int[] groupOf, int group) {
        return IntStream.range(0, groupOf.length)
                .filter(label -> groupOf[label] == group)
                .toArray();
    }

    /** A group's whole probability goes to its best label. Dividing it would put large groups at a disadvantage. */
    @Override
    public float[] probabilities(float[] features) {
        float[] groups = primary.probabilities(features);
        float[] probabilities = new float[groupOf.length];
        for (int group = 0; group < groups.length; group++) {
            probabilities[
                            members(groupOf, group)[
                                    Vectors.highest(secondaries.get(group).probabilities(features))]] =
                    groups[group];
        }
        return probabilities;
    }

    @Override
    public void write(Encoder out) {
        out.text(KIND);
        out.integers(groupOf);
        primary.write(out);
        out.list(secondaries, secondary -> secondary.write(out));
    }
}
