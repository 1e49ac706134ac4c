package org.motiondex.mining.math;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link Loops} on the JDK's Vector API. Sums stay in registers, a strip of four vectors at a time. No multiplication is
 * fused with an addition, since that would round differently from the plain loops.
 */
final class SimdLoops extends Loops {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final int STRIP = 4 * LANES;

    SimdLoops() {
        if (LANES < 4 || LANES > 16) {
            // With fewer, the API uses no vector instructions and is far slower than a plain loop.
            throw new UnsupportedOperationException("The processor has no vectors of 128 to 512 bits.");
        }
    }

    private static FloatVector load(float[] values, int at) {
        return FloatVector.fromArray(SPECIES, values, at);
    }

    private static FloatVector all(float value) {
        return FloatVector.broadcast(SPECIES, value);
    }

    /** Unlike {@link FloatVector#min}, it takes no care of NaN, and is one comparison. */
    private static FloatVector lesser(FloatVector a, FloatVector b) {
        return a.blend(b, b.lt(a));
    }

    @Override
    public int padded(int count) {
        return SPECIES.loopBound(count + LANES - 1);
    }

    @Override
    void add(float[] sum, float factor, float[] addend) {
        int i = 0;
        for (int bound = SPECIES.loopBound(sum.length); i < bound; i += LANES) {
            load(sum, i).add(load(addend, i).mul(all(factor))).intoArray(sum, i);
        }
        for (; i < sum.length; i++) {
            sum[i] += factor * addend[i];
        }
    }

    @Override
    void addRows(float[] sum, float[][] rows, int[] picks, float[] factors, int from, int to, int shift) {
        int j = from;
        for (; j + 4 <= to; j += 4) {
            addFour(
                    sum,
                    factors,
                    j,
                    rows[picks[j] - shift],
                    rows[picks[j + 1] - shift],
                    rows[picks[j + 2] - shift],
                    rows[picks[j + 3] - shift]);
        }
        for (; j < to; j++) {
            add(sum, factors[j], rows[picks[j] - shift]);
        }
    }

    private static void addFour(float[] sum, float[] factors, int at, float[] a, float[] b, float[] c, float[] d) {
        FloatVector p = all(factors[at]);
        FloatVector q = all(factors[at + 1]);
        FloatVector r = all(factors[at + 2]);
        FloatVector s = all(factors[at + 3]);
        int i = 0;
        for (int bound = SPECIES.loopBound(sum.length); i < bound; i += LANES) {
            load(sum, i)
                    .add(load(a, i)
                            .mul(p)
                            .add(load(b, i).mul(q))
                            .add(load(c, i).mul(r))
                            .add(load(d, i).mul(s)))
                    .intoArray(sum, i);
        }
        for (; i < sum.length; i++) {
            sum[i] += factors[at] * a[i] + factors[at + 1] * b[i] + factors[at + 2] * c[i] + factors[at + 3] * d[i];
        }
    }

    @Override
    public void addSquaredDistances(float[] sums, float[][] columns, float[] point) {
        int i = 0;
        for (; i + STRIP <= sums.length; i += STRIP) {
            addToStrip(sums, i, columns, point);
        }
        for (; i + LANES <= sums.length; i += LANES) {
            addToVector(sums, i, columns, point);
        }
        if (i < sums.length) {
            addSquaredDistancesFrom(i, sums, columns, point);
        }
    }

    private static FloatVector square(FloatVector value) {
        return value.mul(value);
    }

    private static void addToStrip(float[] sums, int i, float[][] columns, float[] point) {
        FloatVector a = load(sums, i);
        FloatVector b = load(sums, i + LANES);
        FloatVector c = load(sums, i + 2 * LANES);
        FloatVector d = load(sums, i + 3 * LANES);
        for (int dimension = 0; dimension < point.length; dimension++) {
            if (!Float.isNaN(point[dimension])) {
                float[] column = columns[dimension];
                FloatVector centre = all(point[dimension]);
                a = a.add(square(load(column, i).sub(centre)));
                b = b.add(square(load(column, i + LANES).sub(centre)));
                c = c.add(square(load(column, i + 2 * LANES).sub(centre)));
                d = d.add(square(load(column, i + 3 * LANES).sub(centre)));
            }
        }
        a.intoArray(sums, i);
        b.intoArray(sums, i + LANES);
        c.intoArray(sums, i + 2 * LANES);
        d.intoArray(sums, i + 3 * LANES);
    }

    private static void addToVector(float[] sums, int i, float[][] columns, float[] point) {
        FloatVector sum = load(sums, i);
        for (int dimension = 0; dimension < point.length; dimension++) {
            if (!Float.isNaN(point[dimension])) {
                sum = sum.add(square(load(columns[dimension], i).sub(all(point[dimension]))));
            }
        }
        sum.intoArray(sums, i);
    }

    /** Primitives have three dimensions, and for those one pass does all. */
    @Override
    public int[] nearest(float[][] columns, int count, float[][] centres) {
        if (centres[0].length != 3 || count < LANES) {
            return super.nearest(columns, count, centres);
        }
        float[] numbered = new float[4 * centres.length];
        for (int c = 0; c < centres.length; c++) {
            System.arraycopy(centres[c], 0, numbered, 4 * c, 3);
            numbered[4 * c + 3] = c;
        }
        float[] owners = new float[count];
        for (int i = 0; i < count; i += LANES) {
            // The last vector overlaps the one before it.
            nearestOfThree(columns, Math.min(i, count - LANES), numbered, owners);
        }
        return whole(owners);
    }

    private static void nearestOfThree(float[][] columns, int i, float[] numbered, float[] owners) {
        FloatVector x = load(columns[0], i);
        FloatVector y = load(columns[1], i);
        FloatVector z = load(columns[2], i);
        FloatVector best = all(Float.POSITIVE_INFINITY);
        FloatVector owner = all(0);
        for (int at = 0; at < numbered.length; at += 4) {
            FloatVector distance = square(x.sub(all(numbered[at])))
                    .add(square(y.sub(all(numbered[at + 1]))))
                    .add(square(z.sub(all(numbered[at + 2]))));
            VectorMask<Float> nearer = distance.lt(best);
            best = best.blend(distance, nearer);
            owner = owner.blend(all(numbered[at + 3]), nearer);
        }
        owner.intoArray(owners, i);
    }

    /** The costs must have a {@link #padded} length. */
    @Override
    public void warpRow(float[] row, float[] above, float[] slower, float[] costs, float stepPenalty) {
        for (int j = 0; j < costs.length; j += LANES) {
            FloatVector cost = load(costs, j);
            FloatVector even = load(above, j + 1);
            cost.add(lesser(even, lesser(load(above, j), load(slower, j)).add(all(stepPenalty))))
                    .intoArray(row, j + 2);
            cost.add(even).intoArray(slower, j);
        }
    }

    @Override
    public void addBandedCosts(float[][] costs, float[] a, float[] b) {
        for (int i = 0; i < a.length; i += LANES) {
            FloatVector own = load(a, i);
            for (int shift = 0; shift < costs.length; shift++) {
                load(costs[shift], i).add(square(own.sub(load(b, i + shift)))).intoArray(costs[shift], i);
            }
        }
    }

    @Override
    public void filter(float[] samples, int from, float[] first, float[] second, float[] third, float[] sums) {
        for (int c = 0; c < sums.length / 3; c += LANES) {
            filterLanes(samples, from, c, first, second, third, sums);
        }
    }

    private static void filterLanes(
            float[] samples, int from, int c, float[] first, float[] second, float[] third, float[] sums) {
        int channels = sums.length / 3;
        FloatVector middle = load(samples, (from + first.length / 2) * channels + c);
        FloatVector a = all(0);
        FloatVector b = all(0);
        FloatVector d = all(0);
        for (int tap = 0, at = from * channels + c; tap < first.length; tap++, at += channels) {
            FloatVector value = load(samples, at).sub(middle);
            a = a.add(value.mul(all(first[tap])));
            b = b.add(value.mul(all(second[tap])));
            d = d.add(value.mul(all(third[tap])));
        }
        middle.add(a).intoArray(sums, c);
        b.intoArray(sums, channels + c);
        d.intoArray(sums, 2 * channels + c);
    }
}
