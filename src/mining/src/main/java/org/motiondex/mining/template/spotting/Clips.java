package org.motiondex.mining.template.spotting;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.motiondex.mining.Progress;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.signal.Augmentation;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Signal;

/**
 * Chooses the training data of templates, so that the work is bounded however large the corpus: tiles that contain
 * examples or rejections, a random sample of all tiles, and augmented copies for labels with few examples.
 *
 * <p>The constants were set by trial on the continuous data sets of docs/measurements.md, not by a systematic search.
 */
final class Clips {
    // Bounds on the training time. The first is divided evenly among the labels, but each gets at least the second. A
    // label may use that much for tiles with its examples, and as much again for tiles with its rejections.
    private static final double MOST_LABELLED_SECONDS = 3 * 3600;
    private static final double LEAST_SECONDS_PER_LABEL = 600;

    /** The total length of the random sample of tiles. */
    private static final double MOST_SAMPLED_SECONDS = 2 * 3600;

    /**
     * The most augmented copies for one label. Each example gets the same even number of them, and at most one for each
     * entry of {@link #SPEEDS}. So a label with over 20 examples gets none.
     */
    private static final int AUGMENTED_EXAMPLES = 40;

    /** The speed of each copy of an example, in pairs of a slower and a faster one. The last two keep the speed. */
    private static final double[] SPEEDS = {0.8, 1.25, 0.9, 1.1, 0.7, 1.4, 1, 1};

    /** Of a longer example, a copy or a decoy takes a random piece of this length. */
    private static final double LONGEST_COPY_SECONDS = 16;

    /** Decoys are made when the time without the label is less than this, and less than the time with it. */
    private static final double LEAST_OTHER_SECONDS = 20;

    /** A decoy longer than this is taken to be of an episode, and may get its real middle third back. */
    private static final double LEAST_SPLICED_SECONDS = 8;

    private final Tiles tiles;
    private final long seed;

    Clips(Tiles tiles, long seed) {
        this.tiles = tiles;
        this.seed = seed;
    }

    /**
     * The clips for learning the labels in {@code learned}. They also cover the verdicts on all other {@code labels},
     * whose examples may serve as negatives.
     */
    List<Clip> of(List<String> labels, List<String> learned, Progress progress) {
        List<Tiles.Tile> all = tiles.shuffled(seed);
        List<Tiles.Tile> judged = all.stream()
                .filter(tile -> tiles.recording(tile.recording()).hasVerdicts())
                .toList();
        Set<Tiles.Tile> chosen = new LinkedHashSet<>(Tiles.first(all.stream(), MOST_SAMPLED_SECONDS));
        double share = Math.max(LEAST_SECONDS_PER_LABEL, MOST_LABELLED_SECONDS / labels.size());
        List<Supplier<Clip>> clips = new ArrayList<>();
        for (String label : labels) {
            chosen.addAll(Tiles.first(
                    judged.stream().filter(tile -> touches(tile, Corpus.Recording::trials, label)), share));
            chosen.addAll(Tiles.first(
                    judged.stream().filter(tile -> touches(tile, Corpus.Recording::rejections, label)), share));
        }
        for (String label : learned) {
            clips.addAll(copies(label));
            clips.addAll(syntheticNegatives(label));
        }
        clips.addAll(
                0,
                chosen.stream()
                        .<Supplier<Clip>>map(tile -> () -> recorded(tile))
                        .toList());
        return progress.map(clips.size(), c -> clips.get(c).get());
    }

    private boolean touches(Tiles.Tile tile, Function<Corpus.Recording, List<Corpus.Trial>> verdicts, String label) {
        return verdicts.apply(tiles.recording(tile.recording())).stream()
                .anyMatch(
                        t -> t.interval().overlap(tile.core()) > 0 && t.label().equals(label));
    }

    private Clip recorded(Tiles.Tile tile) {
        Corpus.Recording recording = tiles.recording(tile.recording());
        return new Clip(
                tiles.content(tile),
                tile.stretch(),
                tile.core(),
                tiles.wearer(tile.recording()),
                touching(recording.trials(), tile.stretch()),
                touching(recording.rejections(), tile.stretch()),
                recording.fullyLabelled(),
                null);
    }

    private static List<Corpus.Trial> touching(List<Corpus.Trial> trials, Interval stretch) {
        return trials.stream()
                .filter(trial -> trial.interval().overlap(stretch) > 0)
                .toList();
    }

    /** Each example of a label that has samples, with its recording's position. */
    private List<Map.Entry<Integer, Interval>> examples(String label) {
        return IntStream.range(0, tiles.corpus().recordings().size())
                .filter(r -> !tiles.recording(r).source().tracks().isEmpty())
                .boxed()
                .flatMap(r -> Clip.intervals(tiles.recording(r).trials(), label::equals).stream()
                        .filter(example -> tiles.recording(r).coverage(example) > 0)
                        .map(example -> Map.entry(r, example)))
                .toList();
    }

    /**
     * Synthetic negatives for a label that covers nearly all the time: its own examples, distorted too much to be the
     * same movement. Any other label gets none.
     */
    private List<Supplier<Clip>> syntheticNegatives(String label) {
        List<Map.Entry<Integer, Interval>> examples = examples(label);
        double own = examples.stream()
                .mapToDouble(example -> example.getValue().length())
                .sum();
        boolean needed = tiles.corpus().secondsWithout(label) < Math.min(own, LEAST_OTHER_SECONDS);
        return IntStream.range(0, needed ? 3 * Augmentation.SYNTHETIC_NEGATIVES : 0)
                .<Supplier<Clip>>mapToObj(way -> () -> {
                    Random random = new Random(new SplittableRandom(seed + way).nextLong());
                    Map.Entry<Integer, Interval> example = examples.get(random.nextInt(examples.size()));
                    Corpus.Recording recording = tiles.recording(example.getKey());
                    Interval piece = piece(example.getValue().within(covered(recording, example.getValue())), random);
                    Signal real = recording.source().read(piece);
                    Signal syntheticNegative = Augmentation.syntheticNegative(real, way, random);
                    // Put the real middle third back as an example. An episode that fills its recordings has no other
                    // example of a start or an end.
                    Interval middle = piece.widened(-piece.length() / 3);
                    boolean splices = piece.length() > LEAST_SPLICED_SECONDS
                            && syntheticNegative.span().equals(real.span());
                    Signal signal = splices ? spliced(syntheticNegative, real.read(middle)) : syntheticNegative;
                    return new Clip(
                            tiles.content(signal),
                            signal.span(),
                            signal.span(),
                            tiles.wearer(example.getKey()),
                            splices ? List.of(new Corpus.Trial(middle, label)) : List.of(),
                            List.of(),
                            true,
                            new Clip.Origin(label, piece.middle()));
                })
                .toList();
    }

    /** A signal with a part of it replaced by other samples on the same grid. */
    private static Signal spliced(Signal around, Signal part) {
        return around.map(channel -> {
            Channel inner = requireNonNull(part.channel(channel.name()));
            float[] values = channel.values().clone();
            int from = (int) channel.track().indexAt(inner.start());
            System.arraycopy(inner.values(), 0, values, from, Math.min(inner.values().length, values.length - from));
            return channel.with(values);
        });
    }

    /** The gap-free interval of a recording that overlaps an example most. */
    private static Interval covered(Corpus.Recording recording, Interval example) {
        return Collections.max(recording.source().covered(), Comparator.comparingDouble(example::overlap));
    }

    private static Interval piece(Interval whole, Random random) {
        double start = whole.start() + Math.max(0, whole.length() - LONGEST_COPY_SECONDS) * random.nextDouble();
        return new Interval(start, start + LONGEST_COPY_SECONDS).within(whole);
    }

    private List<Supplier<Clip>> copies(String label) {
        List<Map.Entry<Integer, Interval>> examples = examples(label);
        int each = Math.min(SPEEDS.length, AUGMENTED_EXAMPLES / Math.max(1, examples.size()) / 2 * 2);
        return IntStream.range(0, each * examples.size())
                .<Supplier<Clip>>mapToObj(c -> () -> copy(
                        examples.get(c / each).getKey(),
                        new Corpus.Trial(examples.get(c / each).getValue(), label),
                        SPEEDS[c % each],
                        new Random(new SplittableRandom(seed + c).nextLong())))
                .toList();
    }

    /** An augmented copy of an example and its context: at another speed and amplitude, and with its nodes tilted. */
    private Clip copy(int number, Corpus.Trial example, double speed, Random random) {
        Corpus.Recording recording = tiles.recording(number);
        Interval covered = covered(recording, example.interval());
        Interval whole = example.interval().within(covered);
        Interval piece = piece(whole, random);
        Signal signal = Augmentation.tiltedAndScaled(
                        recording
                                .source()
                                .read(piece.widened(Tiles.CONTEXT_SECONDS).within(covered)),
                        random)
                .stretched(1 / speed);
        UnaryOperator<List<Corpus.Trial>> stretched =
                trials -> touching(trials, piece.widened(Tiles.CONTEXT_SECONDS)).stream()
                        .map(t -> new Corpus.Trial(t.interval().scaled(1 / speed), t.label()))
                        .toList();
        return new Clip(
                tiles.content(signal),
                signal.span(),
                piece.widened(Math.min(piece.length(), Tiles.CONTEXT_SECONDS) / 2)
                        .within(covered)
                        .scaled(1 / speed),
                tiles.wearer(number),
                stretched.apply(recording.trials()),
                stretched.apply(recording.rejections()),
                recording.fullyLabelled(),
                new Clip.Origin(example.label(), whole.middle()));
    }
}
