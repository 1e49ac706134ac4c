package org.motiondex.mining.template.spotting;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.motiondex.mining.math.Vectors;
import org.motiondex.mining.ngram.RunNgrams;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.transcript.TranscriptSpec;
import org.motiondex.mining.transcript.Transcripts;
import org.roaringbitmap.RoaringBitmap;

/**
 * Learns a {@link SlotFilter} that passes what a template finds. Its terms are chosen by information gain between the
 * windows with and without an occurrence. A term's weight is the logarithm of the ratio of its frequencies in the two,
 * as in naive Bayes.
 */
final class SlotFilterFit {
    /** Slots in a window. Any movement of up to one slot's length fits in two. A longer one is judged in pieces. */
    private static final int WIDTH = 2;

    // The most terms; what is added to both frequencies of a term to smooth their ratio; and the percentile of the
    // occurrences' scores that counts as a weak one. These three are first guesses, and were not tuned.
    private static final int TERMS = 128;
    private static final double SHARE_FLOOR = 0.03;
    private static final double WEAKEST_PERCENTILE = 3;

    /**
     * The passing score is this fraction of a weak occurrence's score, because new occurrences score less than those
     * that the terms were chosen on. In other people's recordings of two public sets, 0.75 lost no match, and 0.9 lost
     * 4% of one label's.
     */
    private static final double MARGIN = 0.75;

    private final List<TranscriptSpec> specs;

    /** The n-gram lists of the clips, by spec and word, as if the clips were one recording. */
    private final Map<Integer, SortedMap<String, RoaringBitmap>> lists = new TreeMap<>();

    /** The positives: for each piece of an occurrence, the first slot of the window that is best centred on it. */
    private final IntArrayList occurrences = new IntArrayList();

    /** The negatives: the first slot of each window in a recorded clip that overlaps no occurrence. */
    private final RoaringBitmap others = new RoaringBitmap();

    private int slots;

    SlotFilterFit(List<TranscriptSpec> specs) {
        this.specs = specs;
    }

    /** Adds a clip with the label's occurrences in it. */
    void add(Clip clip, List<Interval> found) {
        Transcripts transcripts = clip.content().transcripts();
        long shift = slots + WIDTH - (long) (transcripts.span().start() / RunNgrams.SLOT_SECONDS);
        for (int spec : RunNgrams.slotted(specs)) {
            SortedMap<String, RoaringBitmap> words = lists.computeIfAbsent(spec, key -> new TreeMap<>());
            Int2ObjectMap<RoaringBitmap> byCode = new Int2ObjectOpenHashMap<>();
            int depth = RunNgrams.depth(specs.get(spec));
            RunNgrams.bySlot(
                    transcripts.symbols()[spec],
                    specs.get(spec),
                    transcripts.span().start(),
                    (code, slot) -> byCode.computeIfAbsent(
                                    code,
                                    (int key) -> words.computeIfAbsent(
                                            RunNgrams.spell(key, depth), word -> new RoaringBitmap()))
                            .add((int) (slot + shift)));
        }
        found.stream()
                .flatMap(occurrence -> occurrence.pieces(RunNgrams.SLOT_SECONDS).stream())
                .filter(piece -> clip.core().contains(piece.middle()))
                .forEach(piece ->
                        occurrences.add((int) (Math.round(piece.middle() / RunNgrams.SLOT_SECONDS) - 1 + shift)));
        for (long slot = (long) Math.ceil(clip.core().start() / RunNgrams.SLOT_SECONDS);
                slot * RunNgrams.SLOT_SECONDS < clip.core().end() && clip.origin() == null;
                slot++) {
            Interval window = new Interval(slot * RunNgrams.SLOT_SECONDS, (slot + WIDTH) * RunNgrams.SLOT_SECONDS);
            if (found.stream().allMatch(occurrence -> occurrence.overlap(window) == 0)) {
                others.add((int) (slot + shift));
            }
        }
        slots = (int) ((long) (transcripts.span().end() / RunNgrams.SLOT_SECONDS) + shift + WIDTH);
    }

    private RoaringBitmap placesUnder(int spec, String prefix) {
        return RoaringBitmap.or(requireNonNull(lists.get(spec))
                .subMap(prefix, prefix + Character.MAX_VALUE)
                .values()
                .iterator());
    }

    /** Fits the filter to the clips added so far. If no term qualifies, the filter passes everything. */
    SlotFilter fit() {
        RoaringBitmap own = RoaringBitmap.bitmapOfUnordered(occurrences.toIntArray());
        List<SlotFilter.Term> candidates = new ArrayList<>();
        FloatArrayList gains = new FloatArrayList();
        lists.forEach((spec, words) -> words.keySet().stream()
                .flatMap(word -> IntStream.rangeClosed(1, word.length()).mapToObj(length -> word.substring(0, length)))
                .distinct()
                .filter(prefix -> !prefix.contains("_"))
                .forEach(prefix -> {
                    RoaringBitmap places = placesUnder(spec, prefix);
                    RoaringBitmap windows = RoaringBitmap.or(places, RoaringBitmap.addOffset(places, -1));
                    int with = RoaringBitmap.andCardinality(windows, own);
                    int without = RoaringBitmap.andCardinality(windows, others);
                    double ratio = (with / (own.getCardinality() + 1.0) + SHARE_FLOOR)
                            / (without / (others.getCardinality() + 1.0) + SHARE_FLOOR);
                    if (ratio > 1) {
                        candidates.add(new SlotFilter.Term(spec, prefix, (float) StrictMath.log(ratio)));
                        gains.add(FeatureSelection.balancedGain(
                                with, own.getCardinality(), without, others.getCardinality()));
                    }
                }));
        List<SlotFilter.Term> terms = Arrays.stream(Vectors.top(gains.toFloatArray(), TERMS))
                .mapToObj(candidates::get)
                .toList();
        float[] scores = new SlotFilter(terms, WIDTH, 0).scores(this::placesUnder, slots);
        double weak = terms.isEmpty()
                ? 0
                : StatUtils.percentile(
                        occurrences
                                .intStream()
                                .mapToDouble(window -> scores[window])
                                .toArray(),
                        WEAKEST_PERCENTILE);
        return new SlotFilter(terms, WIDTH, (float) (MARGIN * weak));
    }

    /** The fraction of the negative windows that a filter rejects. */
    double refused(SlotFilter filter) {
        BitSet passing = filter.passing(this::placesUnder, slots);
        return others.stream().filter(window -> !passing.get(window)).count() / (others.getCardinality() + 1.0);
    }
}
