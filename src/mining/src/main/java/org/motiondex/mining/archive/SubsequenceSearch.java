package org.motiondex.mining.archive;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.motiondex.mining.align.Alignment;
import org.motiondex.mining.align.DownsampledSignal;
import org.motiondex.mining.align.SubsequenceDtw;
import org.motiondex.mining.model.SimilarityCandidate;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.model.Query;
import org.motiondex.mining.model.Search;
import org.motiondex.mining.ngram.Window;
import org.motiondex.mining.ngram.WindowNgrams;
import org.motiondex.mining.progress.Progress;
import org.motiondex.mining.signal.NonMaxSuppression;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Signal;
import org.motiondex.mining.store.BlockGrid;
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

    private static final Comparator<Lead> STRONGEST_FIRST = Comparator.comparingDouble((Lead lead) -> -lead.strength())
            .thenComparingInt(lead -> lead.blocks().recording())
            .thenComparingDouble(lead -> lead.window().start());

    private final IvfScan windows;
    private final BlockMaker maker;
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
    private record Lead(Probe probe, RecordingBlocks blocks, IvfScan.Near near) {
        Interval window() {
            return near.window();
        }

        double strength() {
            return near.cosine() - probe.penalty();
        }
    }

    SubsequenceSearch(IvfScan windows, BlockMaker maker, Search search) {
        this.windows = windows;
        this.maker = maker;
        this.search = search;
    }

    List<SimilarityCandidate> find(Query query) {
        List<Probe> probes = Arrays.stream(STRETCHES)
                .parallel()
                .mapToObj(stretch -> probe(query.signal(), stretch, stretch == 1 ? 0 : STRETCH_PENALTY))
                .collect(Collectors.toCollection(ArrayList::new));
        query.otherWearings().forEach(other -> probes.add(probe(other.signal(), 1, WEARING_PENALTY)));
        int spare = probes.get(0).partial() ? SPARE_PLACES_OF_A_PART : SPARE_PLACES;
        for (int places = search.limit() + spare; true; places *= 4) {
            List<Lead> leads = leads(probes, places);
            List<Lead> distinct = distinct(leads, places);
            List<SimilarityCandidate> hits = apart(Progress.NONE.map(distinct.size(), l -> check(distinct.get(l))).stream()
                    .flatMap(Optional::stream)
                    .toList());
            if (hits.size() >= search.limit()
                    || (leads.size() < WINDOWS_PER_PLACE * places && distinct.size() < places)) {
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
        Transcripts transcripts = maker.transcriber().transcribe(stretched, null, WindowNgrams::uses);
        DownsampledSignal downsampled = maker.scaler().lenient(maker.scaler().downsampled(stretched));
        Interval sampled = downsampled.interval(0, downsampled.length());
        double edge = Math.min(EDGE_SECONDS, sampled.length() / 3);
        return new Probe(
                span.length(),
                requireNonNull(maker.sketcher())
                        .sketches(List.of(new Window(transcripts, sketched)))
                        .get(0),
                downsampled,
                downsampled.cut(new Interval(sampled.start(), sampled.start() + edge))
                        .energy(),
                downsampled.cut(new Interval(sampled.end() - edge, sampled.end())).energy(),
                penalty,
                maker.favoursCopies()
                        && signal.channels().size() < maker.scaler().channels().size());
    }

    /** The leads to so many places, the strongest first. Each scan need only better what those before it have found. */
    private List<Lead> leads(List<Probe> probes, int places) {
        List<Lead> leads = new ArrayList<>();
        double weakest = Double.NEGATIVE_INFINITY;
        for (Probe probe : probes) {
            double fitting =
                    Math.max(0, Math.min(BlockGrid.LEVELS - 1, Math.log(probe.seconds() / BlockGrid.length(0)) / Math.log(2)));
            for (int level = 0; level < BlockGrid.LEVELS; level++) {
                if (Math.abs(level - fitting) <= 0.6) {
                    long budget = probe.penalty() == 0 ? search.budget() : search.budget() / 2;
                    List<IvfScan.Near> found = windows.nearest(
                            level, probe.sketch(), WINDOWS_PER_PLACE * places, budget, weakest + probe.penalty());
                    if (!found.isEmpty()) {
                        found.forEach(near -> leads.add(new Lead(probe, windows.blocks(near), near)));
                        leads.sort(STRONGEST_FIRST);
                        List<Lead> distinct = distinct(leads, places);
                        weakest = distinct.size() < places
                                ? weakest
                                : distinct.get(places - 1).strength();
                    }
                }
            }
        }
        return leads;
    }

    /** The strongest leads, without those that point to the same place as a stronger one. */
    private static List<Lead> distinct(List<Lead> leads, int count) {
        Map<RecordingBlocks, TreeSet<Double>> middles = new HashMap<>();
        List<Lead> kept = new ArrayList<>();
        for (int l = 0; l < leads.size() && kept.size() < count; l++) {
            Lead lead = leads.get(l);
            TreeSet<Double> taken = middles.computeIfAbsent(lead.blocks(), blocks -> new TreeSet<>());
            double middle = lead.window().middle();
            double apart = 0.45 * lead.probe().seconds();
            if (taken.subSet(middle - apart, middle + apart).isEmpty()) {
                taken.add(middle);
                kept.add(lead);
            }
        }
        return kept;
    }

    /** The best alignment around a lead. If it falls outside the filter, a narrower surrounding is tried. */
    private Optional<SimilarityCandidate> check(Lead lead) {
        return check(lead, 0.7 * lead.probe().seconds() + lead.window().length() / 4)
                .or(() -> check(lead, 0.3 * lead.probe().seconds()));
    }

    private Optional<SimilarityCandidate> check(Lead lead, double reach) {
        Interval around = new Interval(lead.window().middle(), lead.window().middle()).widened(reach);
        return new SubsequenceDtw(lead.probe().downsampled(), lead.blocks().downsampled(around))
                .best()
                .map(a -> lead.blocks()
                        .find(
                                a.interval().within(lead.blocks().span()),
                                lead.near().sketch(),
                                score(lead, a)))
                .filter(this::admits);
    }

    private static double score(Lead lead, Alignment found) {
        double spill = spill(lead, found.interval()) / (found.own() + 0.01);
        // Without some channels, the query's own source stands out by warping alone, so a near copy is not marked down.
        double doubt = lead.probe().partial() ? Math.min(1, Math.pow((1 - found.similarity()) / (1 - LEAST_COPY), 2)) : 1;
        double warped = found.similarity() * (1 - doubt * spill / (spill + 1) / 2);
        double share = 1 - doubt * (1 - WARPING_SHARE);
        return Math.min(1, (1 - share) * lead.near().cosine() + share * warped)
                - lead.probe().penalty() / 3;
    }

    /** How much more moves just outside a place than at the query's ends. Much means that it is part of a longer movement. */
    private static double spill(Lead lead, Interval place) {
        double before = lead.blocks()
                        .downsampled(new Interval(place.start() - CONTEXT_SECONDS, place.start() + DownsampledSignal.STEP))
                        .energy()
                - 2 * lead.probe().opening();
        double after = lead.blocks()
                        .downsampled(new Interval(place.end() - DownsampledSignal.STEP, place.end() + CONTEXT_SECONDS))
                        .energy()
                - 2 * lead.probe().closing();
        return Math.max(0, before) + Math.max(0, after);
    }

    private boolean admits(SimilarityCandidate find) {
        return search.filter().admits(find.hit().recording(), find.hit().interval());
    }

    /** One find for each occurrence. */
    private List<SimilarityCandidate> apart(List<SimilarityCandidate> checked) {
        Map<Integer, NonMaxSuppression> claims = new HashMap<>();
        List<SimilarityCandidate> kept = new ArrayList<>();
        for (SimilarityCandidate find : checked.stream()
                .sorted(Comparator.comparingDouble(f -> -f.hit().score()))
                .toList()) {
            Hit hit = find.hit();
            claims.computeIfAbsent(hit.recording(), recording -> new NonMaxSuppression())
                    .claim(hit.interval())
                    .map(left -> find.at(new Hit(hit.recording(), left, hit.score())))
                    .filter(this::admits)
                    .ifPresent(kept::add);
        }
        return kept;
    }
}
