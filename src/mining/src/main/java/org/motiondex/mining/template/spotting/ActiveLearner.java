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

/**
 * Active learning for one label: fits a template to the verdicts so far, and proposes the places to judge next. The
 * limits in seconds bound the time of one call.
 *
 * <p>The constants were set by trial on the continuous data sets of docs/measurements.md, not by a systematic search.
 */
public final class ActiveLearner {
    /** A call scores all the selected recordings when they last at most this long together. */
    private static final double MOST_SECONDS = 8 * 3600;

    // Otherwise it scores this much of the tiles that rank highest by the n-gram lists, and this much of a random
    // sample that is drawn anew after each verdict.
    private static final double PROMISING_SECONDS = 2 * 3600;
    private static final double SAMPLED_SECONDS = 3600;

    /**
     * How many windows the n-gram lists are asked for. That is far more than the tiles needed, because several fall in
     * one tile and some already have a verdict.
     */
    private static final int PROMISING_WINDOWS = 2000;

    /**
     * A place longer than this many times the label's median length may contain something else too. Neither verdict
     * would be right for all of it, so only its best part is proposed.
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
                ProposalChoice.of(unjudged, places.apply(fit.highRecall()), template, tiles::wearer, judged, limit),
                (int) unjudged.stream()
                        .filter(place -> place.score() >= template.alpha())
                        .count(),
                searched.stream().mapToDouble(tile -> tile.core().length()).sum(),
                searched.size() == wanted.size());
    }

    /** The tiles to score in a large selection: those with a promising window not yet judged, and a random sample. */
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

    /** The highest-scoring part of a long place that has the label's median length. */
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

    /** The parts of a place outside all verdicts. A part must be 70% of the place, or of the label's median length. */
    private static Stream<Interval> unjudged(Interval place, List<Interval> verdicts, SpotTemplate template) {
        return place.without(verdicts).stream()
                .filter(left -> left.length()
                        >= Math.min(0.7 * place.length(), template.decoder().usualSeconds()));
    }
}
