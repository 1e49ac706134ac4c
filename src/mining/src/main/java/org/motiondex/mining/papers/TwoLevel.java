package org.motiondex.mining.papers;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.math.Vectors;

/** Decides first on a group of labels, and then on a label within it. */
record TwoLevel(int[] groupOf, Classifier primary, List<Classifier> secondaries) implements Classifier {
    static final String KIND = "two-level";

    /** Groups are numbered from zero, and none is empty. */
    static TwoLevel fit(FeatureMatrix rows, int[] groupOf, Function<FeatureMatrix, Classifier> learner) {
        Function<FeatureMatrix, Classifier> any =
                some -> some.labelCount() == 1 ? LinearClassifier.only() : learner.apply(some);
        int groups = Arrays.stream(groupOf).max().orElseThrow() + 1;
        return new TwoLevel(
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

    /** The group's share goes to its best label, so that a group is never beaten for having many. */
    @Override
    public float[] shares(float[] features) {
        float[] groups = primary.shares(features);
        float[] shares = new float[groupOf.length];
        for (int group = 0; group < groups.length; group++) {
            shares[
                    members(groupOf, group)[
                            Vectors.highest(secondaries.get(group).shares(features))]] = groups[group];
        }
        return shares;
    }

    @Override
    public void write(Encoder out) {
        out.text(KIND);
        out.integers(groupOf);
        primary.write(out);
        out.list(secondaries, secondary -> secondary.write(out));
    }
}
