package org.motiondex.mining.template.spotting;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.collections4.ListUtils;
import org.motiondex.mining.Progress;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.model.Filter;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.model.Proposals;
import org.motiondex.mining.signal.Interval;

/** Learns a label's template from the verdicts as they stand, and finds the places that are worth the next ones. */
public final class ActiveLearner {
    /** One call scores all of a collection of up to this much. */
    private static final double MOST_SECONDS = 8 * 3600;

    // In a larger one, it scores the tiles that the n-gram lists favour, and a sample that is drawn anew after each
    // verdict.
    private static final double PROMISING_SECONDS = 2 * 3600;
    private static final double SAMPLED_SECONDS = 3600;

    /** Windows asked of the lists: several fall in each tile, and some have been judged. */
    private static final int PROMISING_WINDOWS = 2000;

    /**
     * A place of over so many times the usual length may well hold something else too. No one verdict would be right
     * for it, so only a part is proposed.
     */
    private static final double LONGEST = 1.5;

    private final Tiles tiles;
    private final String label;
    private final long seed;

    public ActiveLearner(Tiles tiles, String label, long seed) {
        this.tiles = tiles;
        this.label = label;
        this.seed = seed;
    }

    /**
     * The proposals, whose recordings are numbered by their positions in the corpus.
     *
     * @param wholeSeconds a recording of up to this length is proposed whole or not at all
     */
    public Proposals proposals(Filter filter, int limit, double wholeSeconds) {
        TemplateFit fit = new TemplateFit(
                label,
                new Clips(tiles, seed).of(List.of(label), List.of(label), Progress.NONE),
                LabelExclusion.of(tiles.corpus()),
                tiles.transcriber(),
                seed);
        SpotTemplate template = fit.fit();
        List<String> judged = IntStream.range(0, tiles.corpus().recordings().size())
                .boxed()
                .flatMap(r -> verdicts(r).stream().map(verdict -> tiles.wearer(r)))
                .toList();
        List<Tiles.Tile> wanted = tiles.shuffled(seed).stream()
                .filter(tile -> filter.admits(tile.recording()))
                .toList();
        List<Tiles.Tile> searched =
                wanted.stream().mapToDouble(tile -> tile.core().length()).sum() <= MOST_SECONDS
                        ? wanted
                        : chosen(
                                wanted,
                                tiles.store().promising(fit.slots(template).fit(), filter::admits, PROMISING_WINDOWS),
                                judged.size());
        Function<SpotTemplate, List<Hit>> places =
                by -> Progress.NONE.map(searched.size(), t -> places(by, searched.get(t), wholeSeconds)).stream()
                        .flatMap(List::stream)
                        .filter(hit -> filter.admits(hit.recording(), hit.interval()))
                        .toList();
        List<Hit> unjudged = places.apply(template);
        return new Proposals(
                ProposalChoice.of(unjudged, places.apply(fit.blunt()), template, tiles::wearer, judged, limit),
                (int) unjudged.stream()
                        .filter(place -> place.score() >= template.alpha())
                        .count(),
                searched.stream().mapToDouble(tile -> tile.core().length()).sum(),
                searched.size() == wanted.size());
    }

    /** The tiles with promising windows that have no verdict yet, and a sample of all. */
    private List<Tiles.Tile> chosen(List<Tiles.Tile> wanted, List<Hit> promising, int verdictCount) {
        Map<Integer, List<Tiles.Tile>> byRecording =
                wanted.stream().collect(Collectors.groupingBy(Tiles.Tile::recording));
        Set<Tiles.Tile> chosen = new LinkedHashSet<>(Tiles.first(
                promising.stream()
                        .filter(window -> verdicts(window.recording()).stream()
                                .allMatch(verdict -> verdict.overlap(window.interval()) == 0))
                        .flatMap(window -> byRecording.getOrDefault(window.recording(), List.of()).stream()
                                .filter(tile ->
                                        tile.core().contains(window.interval().middle())))
                        .distinct(),
                PROMISING_SECONDS));
        chosen.addAll(Tiles.first(
                new Random(seed + verdictCount)
                        .ints(0, wanted.size())
                        .distinct()
                        .mapToObj(wanted::get),
                chosen.isEmpty() ? PROMISING_SECONDS + SAMPLED_SECONDS : SAMPLED_SECONDS));
        return List.copyOf(chosen);
    }

    /** The label's examples and rejections in a recording. */
    private List<Interval> verdicts(int recording) {
        Corpus.Recording own = tiles.recording(recording);
        return Clip.intervals(ListUtils.union(own.trials(), own.rejections()), label::equals);
    }

    private List<Hit> places(SpotTemplate template, Tiles.Tile tile, double wholeSeconds) {
        Tiles.Content content = tiles.content(tile);
        Interval span = tiles.recording(tile.recording()).source().span();
        List<Interval> verdicts = verdicts(tile.recording());
        Frames frames = new Frames(
                content.transcripts(), tile.stretch(), template.decoder().timescale());
        float[][] scores = template.scores(frames, content.downsampled(), tiles.transcriber());
        return template.places(frames, scores).stream()
                .flatMap(place -> unjudged(span.length() <= wholeSeconds ? span : place.interval(), verdicts, template)
                        .map(left -> span.length() <= wholeSeconds
                                        || left.length()
                                                <= LONGEST * template.decoder().usualSeconds()
                                ? new Hit(tile.recording(), left, place.score())
                                : bestPart(tile.recording(), left, frames, scores, template.decoder())))
                .filter(hit -> tile.core().contains(hit.interval().middle()))
                .toList();
    }

    /** The part of a long place, of the label's usual length, that scores most. */
    private static Hit bestPart(
            int recording, Interval place, Frames frames, float[][] scores, IntervalDecoder decoder) {
        int length = (int) Math.max(
                1, Math.round(decoder.usualSeconds() / decoder.timescale().hop()));
        return IntStream.rangeClosed(
                        frames.border(place.start()),
                        Math.max(frames.border(place.start()), frames.border(place.end()) - length))
                .mapToObj(from -> new Hit(
                        recording,
                        frames.interval(from, from + length).within(place),
                        SpotTemplate.score(decoder.meanScore(scores, from, Math.min(frames.count(), from + length)))))
                .min(Hit.BEST_FIRST)
                .orElseThrow();
    }

    /** What the verdicts leave of a place, when that is most of it or as long as an example. */
    private static Stream<Interval> unjudged(Interval place, List<Interval> verdicts, SpotTemplate template) {
        return place.without(verdicts).stream()
                .filter(left -> left.length()
                        >= Math.min(0.7 * place.length(), template.decoder().usualSeconds()));
    }
}
