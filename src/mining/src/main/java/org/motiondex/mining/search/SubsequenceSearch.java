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
 * One search for a movement inside continuous recordings, by seed and verify. The query is sketched at three speeds.
 * The nearest indexed windows are the seeds, and subsequence time warping around each finds the place's borders and
 * scores it.
 *
 * <p>The constants were set by trial with the scores on the public data sets of docs/measurements.md in view, not by a
 * systematic search.
 */
final class SubsequenceSearch {
    /** How many places beyond those asked for are verified by time warping. More cost time and gain recall. */
    private static final int SPARE_PLACES = 70;

    /**
     * Replaces {@link #SPARE_PLACES} for a query that lacks some channels. Stored sketches mix in all channels, so they
     * rank the seeds of such a query poorly.
     */
    private static final int SPARE_PLACES_OF_A_PART = 600;

    /** A warping similarity above this suggests a copy of the query: two performances of a movement seldom reach it. */
    private static final double LEAST_COPY = 0.7;

    /** How many windows are fetched for each place wanted, since overlapping windows point to the same place. */
    private static final int WINDOWS_PER_PLACE = 4;

    /** The factors by which the query's duration is scaled, to find faster and slower performances. */
    private static final double[] STRETCHES = {1, 0.6, 1 / 0.6};

    /** Subtracted from a seed's cosine when the query was scaled in time. The final score loses a third of it. */
    private static final double STRETCH_PENALTY = 0.06;

    /** Like {@link #STRETCH_PENALTY}, for the query in a less likely orientation. */
    private static final double ORIENTATION_PENALTY = 0.1;

    /** The weight of the warping similarity in a score. The cosine of the sketches has the rest. */
    private static final double WARPING_SHARE = 0.65;

    // For spill(): how much signal is measured on each side of a place, and at most how much at each end of the query.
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
     * The query at one speed and in one orientation.
     *
     * @param opening the energy (variance) of its first {@link #EDGE_SECONDS}, or of its first third if that is shorter
     * @param closing the energy at its other end
     * @param penalty what is subtracted from the cosines of its seeds
     * @param partial whether it lacks some of the model's channels, under a model that
     *     {@link MultiscaleModel#favoursCopies}
     */
    private record Probe(
            double seconds,
            byte[] sketch,
            DownsampledSignal downsampled,
            double opening,
            double closing,
            double penalty,
            boolean partial) {}

    /** An indexed window whose sketch is near a probe's. */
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
        query.otherOrientations().forEach(other -> probes.add(probe(other.signal(), 1, ORIENTATION_PENALTY)));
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
        DownsampledSignal downsampled = scaler.accelerometersReduced(scaler.downsampled(stretched));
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

    /**
     * Seeds for the given number of places, the strongest first. Each probe scans the levels whose window length is
     * within 0.6 octaves of its own, or else the nearest level. Once there are enough places, a scan keeps only windows
     * that beat the weakest.
     */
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

    /** The strongest seeds, without those whose middle is within 0.45 query lengths of a stronger one's. */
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

    /** The best alignment around a seed. If it falls outside the filter, this retries in a narrower interval. */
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

    /**
     * A weighted mean of the sketches' cosine and the warping similarity. The latter loses up to half when the place
     * seems to be part of a longer movement.
     */
    private static double score(Seed seed, Alignment found) {
        double excessContextEnergy = excessContextEnergy(seed, found.interval()) / (found.queryVariance() + 0.01);
        // For a query that lacks channels, only warping singles out the place that it was cut from. So as the
        // similarity rises from LEAST_COPY to 1, this factor fades out both the cosine and the loss for spill.
        double nonCopyFactor =
                seed.probe().partial() ? Math.min(1, Math.pow((1 - found.similarity()) / (1 - LEAST_COPY), 2)) : 1;
        double warped = found.similarity() * (1 - nonCopyFactor * excessContextEnergy / (excessContextEnergy + 1) / 2);
        double share = 1 - nonCopyFactor * (1 - WARPING_SHARE);
        return Math.min(1, (1 - share) * seed.near().cosine() + share * warped)
                - seed.probe().penalty() / 3;
    }

    /**
     * The energy just before and after a place, in excess of twice that at the query's own ends. A high value means
     * that the place is only part of a longer movement.
     */
    private static double excessContextEnergy(Seed seed, Interval place) {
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

    /** Non-maximum suppression, so that each occurrence gives one candidate. */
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
