package org.motiondex.mining.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One evenly sampled series. Sample {@code i} lies at {@code start + i / rateHz}; NaN is a missing sample. */
public record Channel(String name, String unit, double rateHz, double start, float[] values) {
    /**
     * Missing samples that last up to this many seconds are a dropout: shorter than any movement, so it is interpolated
     * by {@link #bridged} and does not count as a gap.
     */
    public static final double DROPOUT_SECONDS = 0.1;

    public Track track() {
        return new Track(name, unit, rateHz, start, values.length);
    }

    public Channel with(float[] otherValues) {
        return new Channel(name, unit, rateHz, start, otherValues);
    }

    Channel cut(Interval interval) {
        Track track = track();
        int from = (int) track.indexAt(interval.start());
        int to = Math.max(from, (int) track.indexAt(interval.end()));
        return new Channel(name, unit, rateHz, track.timeOf(from), Arrays.copyOfRange(values, from, to));
    }

    /** The stretches without a missing sample, as pairs of first index and end index. */
    public List<int[]> runs() {
        List<int[]> runs = new ArrayList<>();
        for (int i = 0; i < values.length; i++) {
            int from = i;
            while (i < values.length && !Float.isNaN(values[i])) {
                i++;
            }
            if (i > from) {
                runs.add(new int[] {from, i});
            }
        }
        return runs;
    }

    /** A working copy with dropouts filled by linear interpolation. Longer gaps stay. */
    public Channel bridged() {
        List<int[]> runs = runs();
        if (runs.size() < 2) {
            return this;
        }
        float[] copy = values.clone();
        for (int r = 1; r < runs.size(); r++) {
            int before = runs.get(r - 1)[1] - 1;
            int after = runs.get(r)[0];
            if (after - before - 1 <= DROPOUT_SECONDS * rateHz) {
                for (int i = before + 1; i < after; i++) {
                    copy[i] = copy[before] + (copy[after] - copy[before]) * (i - before) / (after - before);
                }
            }
        }
        return with(copy);
    }

    /** The value at a time, linear between samples and held for one sample past either end; NaN in a gap. */
    public float at(double time) {
        double position = (time - start) * rateHz;
        if (values.length == 0 || position < -1 || position > values.length) {
            return Float.NaN;
        }
        position = Math.max(0, Math.min(values.length - 1, position));
        int below = (int) position;
        float share = (float) (position - below);
        if (share == 0 || Float.isNaN(values[below + 1])) {
            return values[below];
        }
        return values[below] + share * (values[below + 1] - values[below]);
    }

    /** The name without its axis: {@code waist.acc} for {@code waist.acc.x}. */
    public static String sensorOf(String name) {
        return name.indexOf('.') == name.lastIndexOf('.') ? name : name.substring(0, name.lastIndexOf('.'));
    }

    /** The kind of sensor: {@code acc} for {@code waist.acc.x}. */
    public static String kindOf(String name) {
        return sensorOf(name).substring(name.indexOf('.') + 1);
    }

    public static String nodeOf(String name) {
        return name.substring(0, Math.max(0, name.indexOf('.')));
    }

    /** Whether every sample is missing. */
    public boolean isEmpty() {
        for (float value : values) {
            if (!Float.isNaN(value)) {
                return false;
            }
        }
        return true;
    }

    /**
     * This channel's values at the times of another's samples. The result may be this channel's own array, so callers
     * must not write to it.
     */
    public float[] valuesOnGridOf(Channel other) {
        if (rateHz == other.rateHz && start == other.start && values.length == other.values.length) {
            return values;
        }
        float[] resampled = new float[other.values.length];
        for (int i = 0; i < resampled.length; i++) {
            resampled[i] = at(other.start + i / other.rateHz);
        }
        return resampled;
    }

    Channel renamed(String otherName, float[] otherValues) {
        return new Channel(otherName, unit, rateHz, start, otherValues);
    }

    /** The centred moving mean over {@code reachSeconds} on either side of each sample, never across a gap. */
    public Channel movingMean(double reachSeconds) {
        int reach = (int) Math.round(reachSeconds * rateHz);
        float[] means = values.clone();
        for (int[] run : runs()) {
            double sum = 0;
            int from = run[0];
            int to = run[0];
            for (int i = run[0]; i < run[1]; i++) {
                while (to < Math.min(run[1], i + reach + 1)) {
                    sum += values[to++];
                }
                if (from < i - reach) {
                    sum -= values[from++];
                }
                means[i] = (float) (sum / (to - from));
            }
        }
        return with(means);
    }

    /**
     * Resamples by averaging: the mean over each of {@code count} consecutive steps of {@code step} seconds, from the
     * time {@code from} on. Each sample is taken to last until the next. A step without samples gives NaN.
     */
    public float[] averaged(double from, double step, int count) {
        float[] means = new float[count];
        // A step shorter than a sample is widened to one, which interpolates.
        double reach = Math.max(1, step * rateHz) / 2;
        for (int p = 0; p < count; p++) {
            double middle = (from + (p + 0.5) * step - start) * rateHz;
            double left = middle - reach;
            double right = middle + reach;
            double sum = 0;
            double weight = 0;
            for (int i = Math.max(0, (int) left); i < values.length && i < right; i++) {
                if (!Float.isNaN(values[i])) {
                    double share = (i + 1 < right ? i + 1 : right) - (i > left ? i : left);
                    sum += share * values[i];
                    weight += share;
                }
            }
            means[p] = weight > 1e-3 ? (float) (sum / weight) : Float.NaN;
        }
        return means;
    }
}
