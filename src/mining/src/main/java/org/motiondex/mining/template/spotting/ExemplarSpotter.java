package org.motiondex.mining.template.spotting;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.math.Vectors;
import org.motiondex.mining.model.Occurrence;
import org.motiondex.mining.ngram.Window;
import org.motiondex.mining.ngram.sketch.WindowSketcher;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.NonMaxSuppression;
import org.motiondex.mining.signal.dtw.Alignment;
import org.motiondex.mining.signal.dtw.DownsampledSignal;
import org.motiondex.mining.transcript.Transcripts;

/**
 * The spotter of a model in file format 1, kept so that such a model still gives the same answers. Nothing trains one,
 * and its constants must not change.
 *
 * <p>A label is of one of two kinds. Single movements, such as standing up, are found by warping a few exemplars along
 * the signal. Sustained activities, such as walking, are found by classifying sliding windows and joining them into
 * bouts. Labels compete for each moment.
 */
final class ExemplarSpotter implements Spotter {
    /** Occurrences that score less are dropped, so an α below this finds no more. */
    private static final double LEAST_SCORE = 0.2;

    // Sustained labels are scored in windows of this length, one around each hop.
    private static final double WINDOW_SECONDS = 3.2;
    private static final double HOP_SECONDS = WINDOW_SECONDS / 4;

    /** A hop's scores are averaged with those of this many hops on each side. */
    private static final int SMOOTHING_HOPS = 2;

    /** Shorter bouts are dropped. */
    private static final double SHORTEST_BOUT_SECONDS = 2;

    private final WindowSketcher sketcher;
    private final List<Profile> profiles;
    private final float[][] weights;
    private final Function<List<Window>, float[][]> weighing;

    /** The weights have a row for each word and a column for each label. */
    private ExemplarSpotter(WindowSketcher sketcher, List<Profile> profiles, float[][] weights) {
        this.sketcher = sketcher;
        this.profiles = profiles;
        this.weights = weights;
        weighing = sketcher.words().map(weights);
    }

    @Override
    public double alpha(String label) {
        return profiles.stream()
                .filter(p -> p.label().equals(label))
                .findFirst()
                .orElseThrow()
                .alpha();
    }

    @Override
    public List<Occurrence> spot(
            Tiles.Content content, List<Interval> covered, Interval block, Map<String, List<Interval>> wanted) {
        Transcripts transcripts = content.transcripts();
        DownsampledSignal downsampled = content.downsampled();
        List<Occurrence> hops = profiles.stream().anyMatch(Profile::isSustained)
                ? covered.stream()
                        .flatMap(stretch -> hops(transcripts, stretch).stream())
                        .toList()
                : List.of();
        List<Occurrence> movements = movements(transcripts, downsampled).stream()
                .filter(m -> !isOutdone(m, hops) && !isEdgeOfBout(m, hops, downsampled))
                .toList();
        List<Interval> taken = movements.stream()
                .filter(m -> m.score() >= alpha(m.label()))
                .map(Occurrence::interval)
                .toList();
        List<Occurrence> bouts = new ArrayList<>();
        hops.stream()
                .filter(hop ->
                        taken.stream().noneMatch(t -> t.contains(hop.interval().middle())))
                .forEach(hop -> Occurrence.append(bouts, hop));
        return Stream.concat(
                        movements.stream()
                                .filter(m -> block.contains(m.interval().start() + 1e-6)),
                        bouts.stream()
                                .filter(b -> b.interval().length() >= SHORTEST_BOUT_SECONDS
                                        && b.interval().overlap(block) > 1e-6)
                                .map(b -> new Occurrence(b.label(), b.interval().within(block), b.score(), true)))
                .sorted(Comparator.comparingDouble(o -> o.interval().start()))
                .toList();
    }

    /**
     * Whether sustained labels score higher than a movement in over a third of its time. This drops, for example, a
     * stride of walking that resembles a jump.
     */
    private static boolean isOutdone(Occurrence movement, List<Occurrence> hops) {
        return hops.stream()
                        .filter(hop -> hop.score() > movement.score())
                        .mapToDouble(hop -> hop.interval().overlap(movement.interval()))
                        .sum()
                > movement.interval().length() / 3;
    }

    /**
     * Whether a movement is probably the start or end of a bout. Windows there lie partly outside the bout and score
     * too low for {@link #isOutdone}. So a nearby hop also counts, if it scores far higher and has at least half the
     * movement's energy.
     */
    private static boolean isEdgeOfBout(Occurrence movement, List<Occurrence> hops, DownsampledSignal downsampled) {
        return hops.stream()
                .anyMatch(hop -> hop.score() > 1.3 * movement.score()
                        && hop.interval().overlap(movement.interval().widened(WINDOW_SECONDS / 2)) > 0
                        && downsampled.cut(hop.interval()).energy()
                                > downsampled.cut(movement.interval()).energy() / 2);
    }

    /** For each window and label, the weighted sum of n-grams: near 1 for the label's own trials, and 0 for others. */
    private float[][] weighed(List<Window> windows) {
        float[][] sums = weighing.apply(windows);
        for (float[] sum : sums) {
            for (int label = 0; label < sum.length; label++) {
                sum[label] += 1f / sum.length;
            }
        }
        return sums;
    }

    private List<Occurrence> movements(Transcripts transcripts, DownsampledSignal downsampled) {
        List<Occurrence> proposals = new ArrayList<>();
        for (int label = 0; label < profiles.size(); label++) {
            Profile profile = profiles.get(label);
            List<Alignment> places = profile.exemplars().stream()
                    .flatMap(e -> e.places(downsampled, LEAST_SCORE).stream())
                    .toList();
            float[][] weighed = weighed(places.stream()
                    .map(p -> new Window(transcripts, p.interval()))
                    .toList());
            for (int p = 0; p < places.size(); p++) {
                proposals.add(new Occurrence(
                        profile.label(),
                        places.get(p).interval(),
                        profile.score(places.get(p).fit(), weighed[p][label]),
                        false));
            }
        }
        proposals.removeIf(p -> p.score() < LEAST_SCORE);
        // Prefer the longer of two with similar scores: the shorter is usually a part of the same movement.
        proposals.sort(Comparator.comparingDouble(
                p -> -p.score() - 0.1 * Math.log(p.interval().length())));
        NonMaxSuppression claims = new NonMaxSuppression();
        return proposals.stream()
                .flatMap(p ->
                        claims
                                .claim(p.interval())
                                .map(left -> new Occurrence(p.label(), left, p.score(), false))
                                .stream())
                .toList();
    }

    /** The hops of a gap-free interval at which a sustained label has the best smoothed score, and at least 0.8 α. */
    private List<Occurrence> hops(Transcripts transcripts, Interval stretch) {
        List<Interval> hops = LongStream.range((long) (stretch.start() / HOP_SECONDS + 1e-6), (long)
                        Math.ceil(stretch.end() / HOP_SECONDS - 1e-6))
                .mapToObj(h -> new Interval(h * HOP_SECONDS, (h + 1) * HOP_SECONDS).within(stretch))
                .toList();
        float[][] scores = scores(hops.stream()
                .map(hop -> new Window(
                        transcripts,
                        hop.widened((WINDOW_SECONDS - HOP_SECONDS) / 2).within(stretch)))
                .toList());
        List<Occurrence> won = new ArrayList<>();
        for (int h = 0; h < scores.length; h++) {
            float[] smooth = new float[profiles.size()];
            int from = Math.max(0, h - SMOOTHING_HOPS);
            int to = Math.min(scores.length, h + SMOOTHING_HOPS + 1);
            for (int near = from; near < to; near++) {
                Vectors.add(smooth, 1f / (to - from), scores[near]);
            }
            int best = Vectors.highest(smooth);

            Profile profile = profiles.get(best);
            if (smooth[best] >= 0.8 * profile.alpha() && profile.isSustained()) {
                won.add(new Occurrence(profile.label(), hops.get(h), smooth[best], true));
            }
        }
        return won;
    }

    private float[][] scores(List<Window> windows) {
        List<byte[]> sketches = sketcher.sketches(windows);
        float[][] scores = weighed(windows);
        for (int w = 0; w < scores.length; w++) {
            for (int label = 0; label < profiles.size(); label++) {
                Profile profile = profiles.get(label);
                scores[w][label] = (float) profile.score(profile.similarity(sketches.get(w)), scores[w][label]);
            }
        }
        return scores;
    }

    @Override
    public void write(Encoder out) {
        out.flag(false);
        out.list(profiles, profile -> profile.write(out));
        out.matrix(weights);
    }

    static ExemplarSpotter read(Decoder in, WindowSketcher sketcher) {
        return new ExemplarSpotter(sketcher, in.list(() -> Profile.read(in)), in.matrix());
    }
}
