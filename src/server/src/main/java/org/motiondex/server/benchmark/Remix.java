package org.motiondex.server.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.Moments;
import org.motiondex.mining.signal.Signal;

/**
 * Makes varied copies of recordings, and writes signals as CSV. The amounts of variation are rules of thumb: about 15%
 * in speed, 10% in amplitude, and a few percent of offset and noise.
 */
final class Remix {
    private Remix() {}

    /**
     * A time warp: a mean speed that varies along a sine wave, by the relative amount {@code wander} and at the angular
     * frequency {@code pace}.
     */
    record Warp(double speed, double wander, double pace) {
        static final Warp NONE = new Warp(1, 0, 1);

        /**
         * Draws a warp. {@link Remix#of} draws its own first, so a generator with the same seed gives the same warp.
         */
        static Warp of(Random random) {
            return new Warp(
                    Math.exp(0.15 * random.nextGaussian()), 0.1 * random.nextDouble(), 0.2 + random.nextDouble());
        }

        /** The original's time at a time of the remix. */
        double original(double time) {
            return speed * (time + wander * Math.sin(pace * time) / pace);
        }

        /**
         * The remix's time at a time of the original. The speed varies little, so five fixed-point iterations suffice.
         */
        double remixed(double original) {
            double time = original / speed;
            for (int i = 0; i < 5; i++) {
                time += (original - original(time)) / speed;
            }
            return time;
        }
    }

    /** The signal warped in time, scaled about its mean, and with noise added. */
    static Signal of(Signal signal, Random random) {
        Warp warp = Warp.of(random);
        double size = Math.exp(0.1 * random.nextGaussian());
        Channel first = signal.channels().get(0);
        double[] times = new double[(int) (signal.span().length() / warp.speed() * first.rateHz())];
        Arrays.setAll(
                times, i -> Math.min(signal.span().end() - 1 / first.rateHz(), warp.original(i / first.rateHz())));
        SplittableRandom noise = new SplittableRandom(random.nextLong());
        return Signal.of(signal.channels().stream()
                .map(channel -> {
                    Moments moments = Moments.of(channel.values());
                    double offset = 0.03 * moments.deviation() * random.nextGaussian();
                    float[] values = new float[times.length];
                    for (int i = 0; i < values.length; i++) {
                        values[i] = (float) (moments.mean()
                                + offset
                                + size * (channel.at(times[i]) - moments.mean())
                                + 0.02 * moments.deviation() * (noise.nextDouble() - 0.5));
                    }
                    return new Channel(channel.name(), channel.unit(), first.rateHz(), 0, values);
                })
                .toList());
    }

    /** Writes a signal as CSV with three decimals. All channels must be on one grid. */
    static byte[] csv(Signal signal) {
        StringBuilder text = new StringBuilder("time [s]");
        signal.channels()
                .forEach(c -> text.append(',')
                        .append(c.name())
                        .append(" [")
                        .append(c.unit())
                        .append(']'));
        Channel first = signal.channels().get(0);
        for (int i = 0; i < first.values().length; i++) {
            decimal(text.append('\n'), i / first.rateHz());
            for (Channel channel : signal.channels()) {
                decimal(text.append(','), channel.values()[i]);
            }
        }
        return text.append('\n').toString().getBytes(UTF_8);
    }

    static void decimal(StringBuilder text, double value) {
        if (!Double.isNaN(value)) {
            long thousandths = Math.round(Math.abs(value) * 1000);
            text.append(value < 0 ? "-" : "")
                    .append(thousandths / 1000)
                    .append('.')
                    .append(thousandths / 100 % 10)
                    .append(thousandths / 10 % 10)
                    .append(thousandths % 10);
        }
    }
}
