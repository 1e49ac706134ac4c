package org.motiondex.mining.papers;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.math.Vectors;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.Moments;
import org.motiondex.mining.signal.Signal;

/**
 * How often each word of three SAX symbols occurs in a channel, as a map of 8 by 8. It sees shape alone, so it cannot
 * tell still postures apart.
 *
 * @param symbolSeconds the time that one symbol is the mean of
 */
public record DensityMap(double symbolSeconds, double windowSeconds) implements FeatureExtractor {
    public static final int SIDE = 8;
    /** Set by trial. At 50 Hz, a symbol is the mean of four samples. */
    public static final double USUAL_SYMBOL_SECONDS = 0.08;

    static final String KIND = "density-map";

    /** The quartiles of the normal distribution lie at zero and this far to either side. */
    private static final double QUARTILE = 0.6745;

    private static final int WORD = 3;

    @Override
    public double hopSeconds() {
        return windowSeconds / 2;
    }

    @Override
    public int width() {
        return SIDE * SIDE;
    }

    /** A trial is one instance, as in the paper. */
    @Override
    public List<Signal> windows(Signal trial) {
        return List.of(trial);
    }

    /** A word's first symbol picks a quadrant of the map, its second a quadrant of that, and so on. No word spans a gap. */
    @Override
    public float @Nullable [] describe(Channel window, int number) {
        Moments moments = Moments.of(window.values());
        double step = Math.max(symbolSeconds, 1 / window.rateHz());
        float[] means = window.bridged()
                .averaged(window.start(), step, (int) (window.values().length / window.rateHz() / step + 1e-6));
        float[] cells = new float[width()];
        int words = 0;
        for (int i = 0, run = 0, row = 0, column = 0; i < means.length; i++) {
            double score = (means[i] - moments.mean()) * moments.scale();
            int symbol = score < -QUARTILE ? 0 : score < 0 ? 1 : score < QUARTILE ? 2 : 3;
            row = (2 * row + symbol / 2) % SIDE;
            column = (2 * column + symbol % 2) % SIDE;
            run = Float.isNaN(means[i]) ? 0 : run + 1;
            if (run >= WORD) {
                cells[SIDE * row + column]++;
                words++;
            }
        }
        return words == 0 ? null : Vectors.scale(cells, 1f / words);
    }

    @Override
    public void write(Encoder out) {
        out.text(KIND);
        out.real(symbolSeconds);
        out.real(windowSeconds);
    }
}
