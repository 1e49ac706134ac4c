package org.motiondex.mining.activity;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.signal.Interval;

/**
 * One walking bout. Step and stride times are means in seconds, and a variability is a coefficient of variation.
 *
 * @param contacts the time at which each foot meets the ground
 * @param stepRegularity the vertical acceleration's autocorrelation at one step (Moe-Nilssen and Helbostad, 2004)
 * @param strideRegularity that autocorrelation at one stride
 */
public record Bout(
        Interval interval,
        String node,
        double[] contacts,
        double stepTime,
        double strideTime,
        double stepTimeVariability,
        double strideTimeVariability,
        double stepRegularity,
        double strideRegularity) {
    public int steps() {
        return contacts.length;
    }

    /** Steps a minute. */
    public double cadence() {
        return 60 / stepTime;
    }

    /** The lower of the step and stride regularities divided by the higher. */
    public double symmetry() {
        return Math.max(0, Math.min(stepRegularity, strideRegularity))
                / Math.max(1e-9, Math.max(stepRegularity, strideRegularity));
    }

    /** Contacts are kept to the millisecond. */
    void write(Encoder out) {
        interval.write(out);
        out.text(node);
        out.integers(Arrays.stream(contacts)
                .mapToInt(time -> (int) Math.round(1000 * (time - interval.start())))
                .toArray());
        DoubleStream.of(
                        stepTime,
                        strideTime,
                        stepTimeVariability,
                        strideTimeVariability,
                        stepRegularity,
                        strideRegularity)
                .forEach(out::real);
    }

    static Bout read(Decoder in) {
        Interval interval = Interval.read(in);
        return new Bout(
                interval,
                in.text(),
                Arrays.stream(in.integers())
                        .mapToDouble(time -> interval.start() + time / 1000.0)
                        .toArray(),
                in.real(),
                in.real(),
                in.real(),
                in.real(),
                in.real(),
                in.real());
    }
}
