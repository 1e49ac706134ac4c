package org.motiondex.mining.spot;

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
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.progress.Progress;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Signal;
import org.motiondex.mining.signal.Variation;

/**
 * Chooses what templates are learned from, so that the work is bounded however large the corpus: the tiles of time that
 * hold examples and rejections, a random sample of the other tiles, and augmented copies of labels with few examples.
 */
final class Clips {
    private static final double MOST_LABELLED_SECONDS = 3 * 3600;
    private static final double LEAST_SECONDS_PER_LABEL = 600;
    private static final double MOST_SAMPLED_SECONDS = 2 * 3600;

    /** A label gets copies until it has this many examples, though at most as many of each as there are speeds. */
    private static final int AUGMENTED_EXAMPLES = 40;

    private static final double[] SPEEDS = {0.8, 1.25, 0.9, 1.1, 0.7, 1.4, 1, 1};
    private static final double LONGEST_COPY_SECONDS = 16;

    private final Tiles tiles;
    private final long seed;

    Clips(Tiles tiles, long seed) {
        this.tiles = tiles;
        this.seed = seed;
    }

    /** The clips for some labels. */
    List<Clip> of(List<String> labels, Progress progress) {
        List<Tiles.Tile> all = tiles.shuffled(seed);
        Set<Tiles.Tile> chosen = new LinkedHashSet<>(Tiles.first(all.stream(), MOST_SAMPLED_SECONDS));
        double share = Math.max(LEAST_SECONDS_PER_LABEL, MOST_LABELLED_SECONDS / labels.size());
        List<Supplier<Clip>> clips = new ArrayList<>();
        for (String label : labels) {
            chosen.addAll(Tiles.first(
                    all.stream().filter(tile -> touches(tile, Corpus.Recording::trials, label)), share));
            chosen.addAll(Tiles.first(
                    all.stream().filter(tile -> touches(tile, Corpus.Recording::rejections, label)), share));
            clips.addAll(copies(label));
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

    private List<Supplier<Clip>> copies(String label) {
        List<Map.Entry<Integer, Interval>> examples = IntStream.range(
                        0, tiles.corpus().recordings().size())
                .filter(r -> !tiles.recording(r).source().tracks().isEmpty())
                .boxed()
                .flatMap(r -> Clip.intervals(tiles.recording(r).trials(), label::equals).stream()
                        .filter(example -> tiles.recording(r).coverage(example) > 0)
                        .map(example -> Map.entry(r, example)))
                .toList();
        int each = Math.min(SPEEDS.length, AUGMENTED_EXAMPLES / Math.max(1, examples.size()) / 2 * 2);
        return IntStream.range(0, each * examples.size())
                .<Supplier<Clip>>mapToObj(c -> () -> copy(
                        examples.get(c / each).getKey(),
                        new Corpus.Trial(examples.get(c / each).getValue(), label),
                        SPEEDS[c % each],
                        new Random(new SplittableRandom(seed + c).nextLong())))
                .toList();
    }

    /** An example with its surroundings, as someone else might have made it: at another speed and size, and worn askew. */
    private Clip copy(int number, Corpus.Trial example, double speed, Random random) {
        Corpus.Recording recording = tiles.recording(number);
        Interval covered =
                Collections.max(recording.source().covered(), Comparator.comparingDouble(example.interval()::overlap));
        Interval whole = example.interval().within(covered);
        double start = whole.start() + Math.max(0, whole.length() - LONGEST_COPY_SECONDS) * random.nextDouble();
        Interval piece = new Interval(start, start + LONGEST_COPY_SECONDS).within(whole);
        Signal signal = Variation.askew(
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
