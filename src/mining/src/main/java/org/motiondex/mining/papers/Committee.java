package org.motiondex.mining.papers;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.math.Vectors;

/** A classifier for each set of columns. The probabilities are the mean over those whose columns are not missing. */
record Committee(List<int[]> columns, List<Classifier> members) implements Classifier {
    static final String KIND = "committee";

    /** Fits one member on the first {@code each} columns, one on the next, and so on. */
    static Committee fit(FeatureMatrix rows, int each, Function<FeatureMatrix, Classifier> learner) {
        List<int[]> columns = IntStream.range(0, rows.width() / each)
                .mapToObj(m -> IntStream.range(m * each, (m + 1) * each).toArray())
                .toList();
        return new Committee(
                columns,
                columns.stream()
                        .map(own -> learner.apply(rows.map(row -> FeatureMatrix.pick(row, own))))
                        .toList());
    }

    @Override
    public boolean allowsGaps() {
        return true;
    }

    @Override
    public float[] probabilities(float[] features) {
        return Vectors.mean(IntStream.range(0, members.size())
                .filter(m -> !Float.isNaN(features[columns.get(m)[0]]))
                .mapToObj(m -> members.get(m).probabilities(FeatureMatrix.pick(features, columns.get(m))))
                .toList());
    }

    @Override
    public void write(Encoder out) {
        out.text(KIND);
        out.list(columns, out::integers);
        out.list(members, member -> member.write(out));
    }
}
