package org.motiondex.mining.ngram.sketch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.apache.commons.collections4.ListUtils;
import org.motiondex.mining.Progress;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.ngram.Window;
import org.motiondex.mining.ngram.WindowNgrams;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.transcript.Transcriber;
import org.motiondex.mining.transcript.Transcripts;

/**
 * Sketches windows of continuous recordings, and says which cell each sketch falls in.
 *
 * <p>The constants were set by trial, with the scores in docs/measurements.md in view, not by a systematic search.
 */
public final class WindowSketcher {
    // The lengths of the training windows are log-uniform between these two.
    private static final double SHORTEST_SECONDS = 1.6;
    private static final double LONGEST_SECONDS = 8;

    /** The least number of pairs of windows that the projection is learned from, however small the sample. */
    private static final int LEAST_PAIRS = 300;

    /** Sketches that k-means is given for each cell. The time of fitting grows with it. */
    private static final int POINTS_PER_CELL = 20;

    private final WindowNgrams words;
    private final float[][] projection;
    private final CoarseQuantizer quantizer;
    private final Function<List<Window>, float[][]> map;

    private WindowSketcher(WindowNgrams words, float[][] projection, CoarseQuantizer quantizer) {
        this.words = words;
        this.projection = projection;
        this.quantizer = quantizer;
        map = words.map(projection);
    }

    /**
     * Learns from random windows of the sample.
     *
     * @param sample consecutive pairs, each an interval and an augmented copy of it
     */
    public static WindowSketcher fit(
            List<Transcripts> sample, Transcriber transcriber, int cellCount, long seed, Progress progress) {
        Random random = new Random(seed);
        List<Window> pairs = pairs(sample, Math.max(LEAST_PAIRS, sample.size() / 2), random);
        WindowNgrams words = WindowNgrams.fit(transcriber, pairs);
        float[][] projection = DiscriminantProjection.fit(
                progress.part(0, 0.5).map(pairs.size(), i -> words.values(pairs.get(i))), words.mean(), seed);
        Function<List<Window>, float[][]> map = words.map(projection);
        List<byte[]> points =
                ListUtils.partition(pairs(sample, POINTS_PER_CELL * cellCount / 2, random), 256).parallelStream()
                        .flatMap(windows -> Arrays.stream(map.apply(windows)))
                        .map(Sketch::pack)
                        .toList();
        progress.report(0.8);
        return new WindowSketcher(words, projection, CoarseQuantizer.fit(points, cellCount, seed));
    }

    /**
     * Pairs of a random window and the same window in the augmented copy. The second is shifted by up to an eighth of
     * its length, which is how far a movement can be from the nearest indexed window.
     */
    private static List<Window> pairs(List<Transcripts> sample, int count, Random random) {
        List<Window> windows = new ArrayList<>();
        for (int pair = 0; pair < count; pair++) {
            int first = 2 * pair % sample.size();
            double seconds = SHORTEST_SECONDS * Math.pow(LONGEST_SECONDS / SHORTEST_SECONDS, random.nextDouble());
            double share = Math.min(1, seconds / sample.get(first).span().length());
            double start = (1 - share) * random.nextDouble();
            windows.add(window(sample.get(first), start, share));
            windows.add(window(sample.get(first + 1), start + share * (random.nextDouble() - 0.5) / 4, share));
        }
        return windows;
    }

    private static Window window(Transcripts transcripts, double start, double share) {
        double length = transcripts.span().length();
        return new Window(transcripts, new Interval(start * length, (start + share) * length));
    }

    public WindowNgrams words() {
        return words;
    }

    public CoarseQuantizer quantizer() {
        return quantizer;
    }

    public List<byte[]> sketches(List<Window> windows) {
        return Arrays.stream(map.apply(windows)).map(Sketch::pack).toList();
    }

    public void write(Encoder out) {
        words.write(out);
        out.matrix(projection);
        out.matrix(quantizer.centres());
    }

    public static WindowSketcher read(Decoder in, Transcriber transcriber) {
        return new WindowSketcher(WindowNgrams.read(in, transcriber), in.matrix(), new CoarseQuantizer(in.matrix()));
    }
}
