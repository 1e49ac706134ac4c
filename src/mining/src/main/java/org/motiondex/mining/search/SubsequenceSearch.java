package org.motiondex.mining.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.motiondex.mining.Progress;
import org.motiondex.mining.index.RecordingBlocks;
import org.motiondex.mining.index.SegmentView;
import org.motiondex.mining.method.MultiscaleModel;
import org.motiondex.mining.model.BlockGrid;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.model.Query;
import org.motiondex.mining.ngram.Window;
import org.motiondex.mining.ngram.WindowNgrams;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.NonMaxSuppression;
import org.motiondex.mining.signal.Signal;
import org.motiondex.mining.signal.dtw.Alignment;
import org.motiondex.mining.signal.dtw.ChannelScaler;
import org.motiondex.mining.signal.dtw.DownsampledSignal;
import org.motiondex.mining.signal.dtw.SubsequenceDtw;
import org.motiondex.mining.transcript.Transcripts;

/**
 * One search for a movement inside continuous recordings. The query is sketched at three speeds, the nearest windows
 * suggest places, and time warping finds each place's borders and checks it.
 */
final class SubsequenceSearch {
    private static final int SPARE_PLACES = 70;

    /** The sketch of a query with only some of the channels is a rough guide, so warping checks more places. */
    private static final int SPARE_PLACES_OF_A_PART = 600;

    /** Two takes of a movement are seldom more alike than this. */
    private static final double LEAST_COPY = 0.7;

    private static final int WINDOWS_PER_PLACE = 4;
    private static final double[] STRETCHES = {1, 0.6, 1 / 0.6};

    /** What a place loses when only the query at another speed finds it. */
    private static final double STRETCH_PENALTY = 0.06;

    /** The same for the query in a less likely wearing. */
    private static final double WEARING_PENALTY = 0.1;

    private static final double WARPING_SHARE = 0.65;
    private static final double CONTEXT_SECONDS = 2;
    private static final double EDGE_SECONDS = 0.8;

    private static final Comparator<Seed> STRONGEST_FIRST = Comparator.comparingDouble((Seed seed) -> -seed.strength())
            .thenComparingInt(seed -> seed.blocks().recording())
            .thenComparingDouble(seed -> seed.window().start());

    private final MultiscaleModel model;
    private final ChannelScaler scaler;
    private final IvfScan windows;
    private final Search search;

    /**
     * The query at one speed and in one wearing.
     *
     * @param opening the energy of its first moments
     * @param closing that of its last
     * @param partial whether it lacks some of the model's channels
     */
    private record Probe(
            double seconds,
            byte[] sketch,
            DownsampledSignal downsampled,
            double opening,
            double closing,
            double penalty,
            boolean partial) {}

    /** A window that is near a probe. */
    private record Seed(Probe probe, RecordingBlocks blocks, IvfScan.Near near) {
        Interval window() {
            return near.window();
        }

        double strength() {
            return near.cosine() - probe.penalty();
        }
    }

    SubsequenceSearch(MultiscaleModel model, List<SegmentView> segments, Search search) {
        this.model = model;
        this.search = search;
        scaler = model.vocabulary().scaler();
        windows = new IvfScan(segments, model.windowSketcher().quantizer(), search);
    }

    List<SimilarityCandidate> find(Query query) {
        List<Probe> probes = Arrays.stream(STRETCHES)
                .parallel()
                .mapToObj(stretch -> probe(query.signal(), stretch, stretch == 1 ? 0 : STRETCH_PENALTY))
                .collect(Collectors.toCollection(ArrayList::new));
        query.otherWearings().forEach(other -> probes.add(probe(other.signal(), 1, WEARING_PENALTY)));
        int spare = probes.get(0).partial() ? SPARE_PLACES_OF_A_PART : SPARE_PLACES;
        for (int places = search.limit() + spare; true; places *= 4) {
            List<Seed> seeds = seeds(probes, places);
            List<Seed> distinct = distinct(seeds, places);
            List<SimilarityCandidate> hits =
                    apart(Progress.NONE.map(distinct.size(), l -> check(distinct.get(l))).stream()
                            .flatMap(Optional::stream)
                            .toList());
            if (hits.size() >= search.limit()
                    || (seeds.size() < WINDOWS_PER_PLACE * places && distinct.size() < places)) {
                return hits;
            }
        }
    }

    private Probe probe(Signal signal, double stretch, double penalty) {
        Signal stretched = signal.stretched(stretch);
        Interval span = stretched.span();
        Interval sketched = new Interval(span.middle(), span.middle())
                .widened(0.7 * BlockGrid.length(BlockGrid.LEVELS - 1))
                .within(span);
        Transcripts transcripts = model.vocabulary().transcriber().transcribe(stretched, null, WindowNgrams::uses);
        DownsampledSignal downsampled = scaler.lenient(scaler.downsampled(stretched));
        Interval sampled = downsampled.interval(0, downsampled.length());
        double edge = Math.min(EDGE_SECONDS, sampled.length() / 3);
        return new Probe(
                span.length(),
                model.windowSketcher()
                        .sketches(List.of(new Window(transcripts, sketched)))
                        .get(0),
                downsampled,
                downsampled
                        .cut(new Interval(sampled.start(), sampled.start() + edge))
                        .energy(),
                downsampled
                        .cut(new Interval(sampled.end() - edge, sampled.end()))
                        .energy(),
                penalty,
                model.favoursCopies()
                        && signal.channels().size() < scaler.channels().size());
    }

    /** The seeds to so many places, the strongest first. Each scan need only better what those before it have found. */
    private List<Seed> seeds(List<Probe> probes, int places) {
        List<Seed> seeds = new ArrayList<>();
        double weakest = Double.NEGATIVE_INFINITY;
        for (Probe probe : probes) {
            double fitting = Math.max(
                    0, Math.min(BlockGrid.LEVELS - 1, Math.log(probe.seconds() / BlockGrid.length(0)) / Math.log(2)));
            for (int level = 0; level < BlockGrid.LEVELS; level++) {
                if (Math.abs(level - fitting) <= 0.6) {
                    long budget = probe.penalty() == 0 ? search.budget() : search.budget() / 2;
                    List<IvfScan.Near> found = windows.nearest(
                            level, probe.sketch(), WINDOWS_PER_PLACE * places, budget, weakest + probe.penalty());
                    if (!found.isEmpty()) {
                        found.forEach(near -> seeds.add(new Seed(probe, windows.blocks(near), near)));
                        seeds.sort(STRONGEST_FIRST);
                        List<Seed> distinct = distinct(seeds, places);
                        weakest = distinct.size() < places
                                ? weakest
                                : distinct.get(places - 1).strength();
                    }
                }
            }
        }
        return seeds;
    }

    /** The strongest seeds, without those that point to the same place as a stronger one. */
    private static List<Seed> distinct(List<Seed> seeds, int count) {
        Map<RecordingBlocks, TreeSet<Double>> middles = new HashMap<>();
        List<Seed> kept = new ArrayList<>();
        for (int l = 0; l < seeds.size() && kept.size() < count; l++) {
            Seed seed = seeds.get(l);
            TreeSet<Double> taken = middles.computeIfAbsent(seed.blocks(), blocks -> new TreeSet<>());
            double middle = seed.window().middle();
            double apart = 0.45 * seed.probe().seconds();
            if (taken.subSet(middle - apart, middle + apart).isEmpty()) {
                taken.add(middle);
                kept.add(seed);
            }
        }
        return kept;
    }

    /** The best alignment around a seed. If it falls outside the filter, a narrower surrounding is tried. */
    private Optional<SimilarityCandidate> check(Seed seed) {
        return check(seed, 0.7 * seed.probe().seconds() + seed.window().length() / 4)
                .or(() -> check(seed, 0.3 * seed.probe().seconds()));
    }

    private Optional<SimilarityCandidate> check(Seed seed, double reach) {
        Interval around = new Interval(seed.window().middle(), seed.window().middle()).widened(reach);
        return new SubsequenceDtw(seed.probe().downsampled(), seed.blocks().downsampled(around))
                .best()
                .map(a -> SimilarityCandidate.at(
                        seed.blocks(),
                        a.interval().within(seed.blocks().span()),
                        seed.near().sketch(),
                        score(seed, a)))
                .filter(this::admits);
    }

    private static double score(Seed seed, Alignment found) {
        double spill = spill(seed, found.interval()) / (found.own() + 0.01);
        // Without some channels, the query's own source stands out by warping alone, so a near copy is not marked down.
        double doubt =
                seed.probe().partial() ? Math.min(1, Math.pow((1 - found.similarity()) / (1 - LEAST_COPY), 2)) : 1;
        double warped = found.similarity() * (1 - doubt * spill / (spill + 1) / 2);
        double share = 1 - doubt * (1 - WARPING_SHARE);
        return Math.min(1, (1 - share) * seed.near().cosine() + share * warped)
                - seed.probe().penalty() / 3;
    }

    /** How much more moves just outside a place than at the query's ends. Much means that it is part of a longer movement. */
    private static double spill(Seed seed, Interval place) {
        double before = seed.blocks()
                        .downsampled(
                                new Interval(place.start() - CONTEXT_SECONDS, place.start() + DownsampledSignal.STEP))
                        .energy()
                - 2 * seed.probe().opening();
        double after = seed.blocks()
                        .downsampled(new Interval(place.end() - DownsampledSignal.STEP, place.end() + CONTEXT_SECONDS))
                        .energy()
                - 2 * seed.probe().closing();
        return Math.max(0, before) + Math.max(0, after);
    }

    private boolean admits(SimilarityCandidate candidate) {
        return search.filter()
                .admits(candidate.hit().recording(), candidate.hit().interval());
    }

    /** One find for each occurrence. */
    private List<SimilarityCandidate> apart(List<SimilarityCandidate> checked) {
        Map<Integer, NonMaxSuppression> claims = new HashMap<>();
        List<SimilarityCandidate> kept = new ArrayList<>();
        for (SimilarityCandidate candidate : checked.stream()
                .sorted(Comparator.comparingDouble(f -> -f.hit().score()))
                .toList()) {
            Hit hit = candidate.hit();
            claims.computeIfAbsent(hit.recording(), recording -> new NonMaxSuppression())
                    .claim(hit.interval())
                    .map(left -> candidate.with(new Hit(hit.recording(), left, hit.score())))
                    .filter(this::admits)
                    .ifPresent(kept::add);
        }
        return kept;
    }
}
