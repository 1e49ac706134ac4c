package org.motiondex.mining.index;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.ArrayUtil;
import org.motiondex.mining.ngram.sketch.Sketch;

/**
 * Some numbered sketches in an index file. Each has a 12-byte code that estimates its dot product with a query, so that
 * a scan can skip most sketches without reading them.
 *
 * <pre>
 * part      holds
 * size      a variable-length integer; 0 ends a list of pages
 * mean      a byte for each component            these three only in a page of
 * signs     a long for each sketch               16 sketches or more
 * factors   an int for each sketch: an anchor in the upper half, and a scale in the lower
 * sketches  for each its number in four bytes, and its components
 * </pre>
 *
 * The codes are those of RaBitQ (Gao and Long, 2024), without its random rotation. A sketch is the page's mean
 * {@code m} plus a residual {@code r}, so its product with a query {@code q} is {@code q.m + m.r + (q - m).r}. The
 * anchor is {@code m.r}. For the last term, {@code r} is approximated by its signs times the scale,
 * {@code |r|^2 / sum |r_i|}.
 */
public final class SketchPage {
    /** A page with fewer sketches has no codes, and is always read whole. Stored files depend on this. */
    private static final int LEAST_CODED = 16;

    private static final int ROW_BYTES = Integer.BYTES + Sketch.COMPONENTS;

    /** The scale is stored in fixed point, in steps of 1/128, so that it fits 16 bits. Stored files depend on this. */
    private static final float SCALE_STEPS = 128;

    /** Each component of the query's difference from the mean is quantised to four bits: from -7.5 to 7.5 steps. */
    private static final float MOST_STEPS = 7.5f;

    /**
     * The safety margin of a bound, as a multiple of the scale times {@code |q - m|}. An estimate's standard error is
     * 0.6 of that product, so this is 1.5 standard errors. A larger margin misses fewer sketches and reads more.
     */
    private static final float ALLOWANCE = 0.9f;

    private final IndexInput in;
    private final byte[] mean = new byte[Sketch.COMPONENTS];
    private final byte[] sketch = new byte[Sketch.COMPONENTS];
    private long[] signs = new long[0];
    private int[] factors = new int[0];
    private float[] bounds = new float[0];
    private int size;
    private long start;
    private long firstRow;
    private int number;

    /** A reader for one thread. */
    SketchPage(IndexInput in) {
        this.in = in;
    }

    /** Positions the reader so that {@link #next} reads the page at an offset. */
    void seek(long offset) {
        firstRow = offset;
        size = 0;
    }

    /** Goes on to the next page, and returns whether its list has one. */
    boolean next() throws IOException {
        in.seek(firstRow + (long) size * ROW_BYTES);
        size = in.readVInt();
        start = in.getFilePointer();
        firstRow = start + (size < LEAST_CODED ? 0 : mean.length + size * (Long.BYTES + Integer.BYTES));
        return size > 0;
    }

    public int size() {
        return size;
    }

    /** Reads the sketch at a position. The next call overwrites the returned array. */
    public byte[] read(int position) throws IOException {
        in.seek(firstRow + (long) position * ROW_BYTES);
        number = in.readInt();
        in.readBytes(sketch, 0, sketch.length);
        return sketch;
    }

    /** The number of the sketch that was read last. */
    public int number() {
        return number;
    }

    /**
     * For each sketch, a probabilistic upper bound on its dot product with a query. The returned array is reused, and
     * may be longer than the page.
     */
    public float[] bounds(byte[] query) throws IOException {
        if (bounds.length < size) {
            bounds = new float[2 * size];
            signs = new long[bounds.length];
            factors = new int[bounds.length];
        }
        if (size < LEAST_CODED) {
            Arrays.fill(bounds, 0, size, Float.POSITIVE_INFINITY);
        } else {
            in.seek(start);
            in.readBytes(mean, 0, mean.length);
            in.readLongs(signs, 0, size);
            in.readInts(factors, 0, size);
            estimate(query);
        }
        return bounds;
    }

    private void estimate(byte[] query) {
        int largest = 1;
        int squares = 0;
        for (int i = 0; i < mean.length; i++) {
            largest = Math.max(largest, Math.abs(query[i] - mean[i]));
            squares += (query[i] - mean[i]) * (query[i] - mean[i]);
        }
        float perUnit = MOST_STEPS / largest;
        // One bit plane for each of the four bits, so that the product with a sketch's signs is four popcounts.
        long ones = 0;
        long twos = 0;
        long fours = 0;
        long eights = 0;
        for (int i = 0; i < mean.length; i++) {
            long level = (int) ((query[i] - mean[i]) * perUnit + MOST_STEPS + 0.5f);
            ones |= (level & 1) << i;
            twos |= (level >> 1 & 1) << i;
            fours |= (level >> 2 & 1) << i;
            eights |= (level >> 3) << i;
        }
        float base = Sketch.product(query, mean);
        float step = 1 / (perUnit * SCALE_STEPS);
        // Start from the largest possible sum plus the margin. Each query bit that differs from the sketch's sign then
        // subtracts its place value.
        float highest = MOST_STEPS * mean.length + ALLOWANCE * (float) Math.sqrt(squares) * perUnit;
        for (int s = 0; s < size; s++) {
            long own = signs[s];
            int differing = Long.bitCount(own ^ ones)
                    + 2 * Long.bitCount(own ^ twos)
                    + 4 * Long.bitCount(own ^ fours)
                    + 8 * Long.bitCount(own ^ eights);
            bounds[s] = base + (factors[s] >> 16) + (factors[s] & 0xffff) * step * (highest - differing);
        }
    }

    /** Gathers the sketches of one page. */
    static final class Writer {
        private final IntArrayList numbers = new IntArrayList(0);
        private byte[] sketches = new byte[0];

        int size() {
            return numbers.size();
        }

        /** Adds the sketch that starts at an offset in the bytes. */
        void add(int number, byte[] bytes, int offset) {
            sketches = ArrayUtil.grow(sketches, (size() + 1) * Sketch.COMPONENTS);
            System.arraycopy(bytes, offset, sketches, size() * Sketch.COMPONENTS, Sketch.COMPONENTS);
            numbers.add(number);
        }

        /** Writes the page unless it is empty, and starts another. */
        void flush(DataOutput out) throws IOException {
            if (size() > 0) {
                out.writeVInt(size());
            }
            if (size() >= LEAST_CODED) {
                writeCodes(out);
            }
            for (int s = 0; s < size(); s++) {
                out.writeInt(numbers.getInt(s));
                out.writeBytes(sketches, s * Sketch.COMPONENTS, Sketch.COMPONENTS);
            }
            numbers.clear();
        }

        private void writeCodes(DataOutput out) throws IOException {

            byte[] mean = mean();
            out.writeBytes(mean, mean.length);
            int[] factors = new int[size()];
            for (int s = 0; s < factors.length; s++) {
                long signs = 0;
                int anchor = 0;
                int squares = 0;
                int sizes = 0;
                for (int i = 0; i < Sketch.COMPONENTS; i++) {
                    int residual = sketches[s * Sketch.COMPONENTS + i] - mean[i];
                    signs |= (long) (-residual >>> 31) << i;
                    anchor += mean[i] * residual;
                    squares += residual * residual;
                    sizes += Math.abs(residual);
                }
                out.writeLong(signs);
                factors[s] = Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, anchor)) << 16
                        | Math.round(SCALE_STEPS * squares / Math.max(1, sizes));
            }
            for (int factor : factors) {
                out.writeInt(factor);
            }
        }

        private byte[] mean() {

            int[] sums = new int[Sketch.COMPONENTS];
            for (int at = 0; at < size() * sums.length; at += sums.length) {
                for (int i = 0; i < sums.length; i++) {
                    sums[i] += sketches[at + i];
                }
            }
            byte[] mean = new byte[sums.length];
            for (int i = 0; i < mean.length; i++) {
                mean[i] = (byte) Math.round((float) sums[i] / size());
            }
            return mean;
        }
    }
}
