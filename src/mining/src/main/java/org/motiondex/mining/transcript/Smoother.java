package org.motiondex.mining.transcript;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.motiondex.mining.math.Loops;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Track;

/**
 * Computes the feature series of a group of channels that have the same sample times and gaps. Their samples are
 * interleaved, so that one vector instruction filters several channels.
 */
final class Smoother {
    private static final int FEATURES = 3;

    private final List<Channel> channels = new ArrayList<>();
    private final Track track;
    private final List<int[]> runs;

    private Smoother(Track track, List<int[]> runs) {
        this.track = track;
        this.runs = runs;
    }

    /** Level, slope and curvature over the span, for each spec. Smoothing never reaches across a gap. */
    static Map<TranscriptSpec, FeatureSeries> allSeries(
            List<Channel> channels, Collection<TranscriptSpec> specs, Interval span) {
        List<Smoother> groups = new ArrayList<>();
        for (Channel channel : channels) {
            List<int[]> runs = channel.runs();
            if (groups.stream().noneMatch(group -> group.takes(channel, runs))) {
                groups.add(new Smoother(channel.track(), runs));
                groups.get(groups.size() - 1).channels.add(channel);
            }
        }
        Map<TranscriptSpec, FeatureSeries> allSeries = new HashMap<>();
        for (double scale :
                specs.stream().mapToDouble(TranscriptSpec::scale).distinct().toArray()) {
            groups.forEach(group -> group.smooth(scale, span, allSeries));
        }
        return allSeries;
    }

    /** Adds a channel if it has the same times and gaps. */
    private boolean takes(Channel channel, List<int[]> itsRuns) {
        return channel.rateHz() == track.rateHz()
                && channel.start() == channels.get(0).start()
                && Arrays.deepEquals(itsRuns.toArray(), runs.toArray())
                && channels.add(channel);
    }

    private void smooth(double scale, Interval span, Map<TranscriptSpec, FeatureSeries> allSeries) {
        TranscriptSpec spec = new TranscriptSpec("", View.MEASURED, scale);
        long first = spec.symbolAt(span.start());
        int count = (int) Math.max(0, spec.symbolAt(span.end()) - first);
        int width = Loops.FASTEST.padded(channels.size());
        float[][][] features = new float[channels.size()][FEATURES][count];
        Arrays.stream(features).forEach(own -> Arrays.fill(own[0], Float.NaN));
        GaussianKernel kernel = GaussianKernel.of(scale * track.rateHz());
        float[] sums = new float[FEATURES * width];
        for (int[] run : runs) {
            float[] samples = interleaved(run[0], run[1], kernel.radius() + 1, width);
            double start = track.timeOf(run[0]);
            int to = (int) Math.min(count, spec.symbolAt(track.timeOf(run[1])) - first);
            for (int s = (int) Math.max(0, spec.symbolAt(start) - first); s < to; s++) {
                double position = ((first + s) * spec.step() - start) * track.rateHz();
                long phases = (long) (position * GaussianKernel.PHASES + 0.5001);
                int phase = (int) (phases % GaussianKernel.PHASES);
                Loops.FASTEST.filter(
                        samples,
                        (int) (phases / GaussianKernel.PHASES) + 2,
                        kernel.level()[phase],
                        kernel.slope()[phase],
                        kernel.curvature()[phase],
                        sums);
                distribute(sums, width, features, s);
            }
        }
        for (int c = 0; c < features.length; c++) {
            allSeries.put(
                    new TranscriptSpec(channels.get(c).name(), View.MEASURED, scale), new FeatureSeries(features[c]));
        }
    }

    private static void distribute(float[] sums, int width, float[][][] features, int symbol) {
        for (int c = 0; c < features.length; c++) {
            features[c][0][symbol] = sums[c];
            features[c][1][symbol] = sums[width + c];
            features[c][2][symbol] = sums[2 * width + c];
        }
    }

    /** The samples of a run, with the first and the last repeated in a margin. */
    private float[] interleaved(int from, int to, int margin, int width) {
        int times = to - from + 2 * margin;
        float[] samples = new float[times * width];
        for (int c = 0; c < channels.size(); c++) {
            float[] values = channels.get(c).values();
            for (int i = from, at = margin * width + c; i < to; i++, at += width) {
                samples[at] = values[i];
            }
        }
        for (int t = 0; t < margin; t++) {
            System.arraycopy(samples, margin * width, samples, t * width, width);
            System.arraycopy(samples, (times - margin - 1) * width, samples, (times - 1 - t) * width, width);
        }
        return samples;
    }
}
