package org.motiondex.mining.papers;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Training data: features without gaps, and for each row the number of its label. Every label has a row. */
record FeatureMatrix(float[][] features, int[] labels, int labelCount) {
    int count() {
        return labels.length;
    }

    int width() {
        return features[0].length;
    }

    float[] column(int feature) {
        float[] column = new float[count()];
        for (int r = 0; r < column.length; r++) {
            column[r] = features[r][feature];
        }
        return column;
    }

    FeatureMatrix map(UnaryOperator<float[]> change) {
        return new FeatureMatrix(Arrays.stream(features).map(change).toArray(float[][]::new), labels, labelCount);
    }

    /** Some of the rows, with their labels numbered anew; a row whose label gets -1 is left out. */
    FeatureMatrix relabelled(IntUnaryOperator number, int count) {
        int[] kept = IntStream.range(0, count())
                .filter(r -> number.applyAsInt(labels[r]) >= 0)
                .toArray();
        return new FeatureMatrix(
                Arrays.stream(kept).mapToObj(r -> features[r]).toArray(float[][]::new),
                Arrays.stream(kept).map(r -> number.applyAsInt(labels[r])).toArray(),
                count);
    }

    double[][] doubles() {
        return Arrays.stream(features).map(FeatureMatrix::doubles).toArray(double[][]::new);
    }

    static double[] doubles(float[] values) {
        return IntStream.range(0, values.length).mapToDouble(i -> values[i]).toArray();
    }

    static float[] floats(double[] values) {
        float[] floats = new float[values.length];
        for (int i = 0; i < floats.length; i++) {
            floats[i] = (float) values[i];
        }
        return floats;
    }

    static float[] pick(float[] row, int[] columns) {
        float[] picked = new float[columns.length];
        for (int c = 0; c < picked.length; c++) {
            picked[c] = row[columns[c]];
        }
        return picked;
    }
}
