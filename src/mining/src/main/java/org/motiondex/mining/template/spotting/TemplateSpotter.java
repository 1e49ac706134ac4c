package org.motiondex.mining.template.spotting;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.Progress;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.codec.Envelope;
import org.motiondex.mining.model.Explanation;
import org.motiondex.mining.model.Occurrence;
import org.motiondex.mining.model.Template;
import org.motiondex.mining.ngram.sketch.WindowSketcher;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.transcript.Transcriber;
import org.motiondex.mining.transcript.Transcripts;

/**
 * The multiscale method's spotter, with a template for each label. Rival labels compete twice: frame by frame before
 * decoding, and by non-maximum suppression after it.
 */
public final class TemplateSpotter implements Spotter {
    /**
     * The longest occurrence that is never cut at a block's border. It must be less than the context on each side of a
     * block, so that both blocks see it whole. A longer one is cut, and joined again by the index.
     */
    static final double LONGEST_WHOLE_SECONDS = 12;

    /**
     * Only a collection of this length gets {@link SlotFilter}s. A smaller one is scored whole in seconds, which is not
     * worth the risk of a lost match.
     */
    private static final double LEAST_FILTERED_SECONDS = 8 * 3600;

    /**
     * A filter is kept only if it rejects this fraction of the negative windows. Otherwise it costs more than it saves.
     */
    private static final double LEAST_REFUSED = 0.5;

    /** The furthest that a frame's spans reach on either side: 1.5 times the longest unit of a {@link Timescale}. */
    private static final double CONTEXT_SECONDS = 6;

    /**
     * When a label needs over this fraction of an interval, n-grams are counted in all of it. That is as cheap, because
     * labels can then share the counting.
     */
    private static final double MOST_PARTIAL_SHARE = 0.5;

    /** Wraps the bytes of {@link #stored}, which are only compared and never written. */
    private static final Envelope COMPARED = new Envelope("MDXT", "template", 1, 1);

    private final Transcriber transcriber;
    private final SortedMap<String, SpotTemplate> templates;
    private final LabelExclusion exclusion;

    private final SortedMap<String, SlotFilter> filters;

    /** The {@link VerdictDigest} that each template was learned from; none before model format 4. */
    private final SortedMap<String, String> digests;

    /** An interval and a hop. All templates with the same pass share one counting of n-grams. */
    private record Pass(Interval stretch, double hop) {}

    private TemplateSpotter(
            Transcriber transcriber,
            SortedMap<String, SpotTemplate> templates,
            LabelExclusion exclusion,
            SortedMap<String, SlotFilter> filters,
            SortedMap<String, String> digests) {
        this.filters = filters;
        this.digests = digests;
        this.transcriber = transcriber;
        this.templates = templates;
        this.exclusion = exclusion;
    }

    /**
     * Learns a template for each label. One example of one label is enough.
     *
     * @param labels each must have an example with samples
     * @param alpha the α of every label, or null to learn one for each
     * @param earlier a spotter on the same vocabulary; a label keeps its template from there unless its verdicts have
     *     changed
     */
    public static TemplateSpotter fit(
            Tiles tiles,
            List<String> labels,
            @Nullable Double alpha,
            long seed,
            @Nullable Spotter earlier,
            Progress progress) {
        LabelExclusion exclusion = LabelExclusion.of(tiles.corpus());
        boolean filtered = tiles.corpus().seconds() >= LEAST_FILTERED_SECONDS;
        SortedMap<String, SpotTemplate> templates = new ConcurrentSkipListMap<>();
        SortedMap<String, SlotFilter> filters = new ConcurrentSkipListMap<>();
        SortedMap<String, String> digests = new TreeMap<>();
        for (String label : labels) {
            String digest = VerdictDigest.of(tiles.corpus(), label, alpha + " " + seed + " " + filtered);
            digests.put(label, digest);
            if (earlier instanceof TemplateSpotter old && digest.equals(old.digests.get(label))) {
                templates.put(label, old.template(label));
                Optional.ofNullable(old.filters.get(label)).ifPresent(filter -> filters.put(label, filter));
            }
        }
        List<String> learned =
                labels.stream().filter(label -> !templates.containsKey(label)).toList();
        List<Clip> clips =
                learned.isEmpty() ? List.of() : new Clips(tiles, seed).of(labels, learned, progress.part(0, 0.2));
        progress.part(0.2, 1).map(learned.size(), l -> {
            TemplateFit fit = new TemplateFit(learned.get(l), clips, exclusion, tiles.transcriber(), seed);
            SpotTemplate template = alpha == null ? fit.fit() : fit.fit().withAlpha(alpha);
            templates.put(template.label(), template);
            if (filtered) {
                SlotFilterFit slots = fit.slots(template);
                SlotFilter filter = slots.fit();
                if (slots.refused(filter) >= LEAST_REFUSED) {
                    filters.put(template.label(), filter);
                }
            }
            return template;
        });
        return new TemplateSpotter(tiles.transcriber(), templates, exclusion, filters, digests);
    }

    Set<String> labels() {
        return templates.keySet();
    }

    /** A label's template and filter, serialised so that two can be compared for equality. */
    byte[] stored(String label) {
        return COMPARED.seal(out -> {
            template(label).write(out);
            Optional.ofNullable(filters.get(label)).ifPresent(filter -> filter.write(out));
        });
    }

    @Override
    public Map<String, SlotFilter> filters() {
        return filters;
    }

    private SpotTemplate template(String label) {
        return requireNonNull(templates.get(label));
    }

    @Override
    public double alpha(String label) {
        return template(label).alpha();
    }

    boolean isMatch(Occurrence occurrence) {
        return occurrence.score() >= alpha(occurrence.label());
    }

    @Override
    public List<Occurrence> spot(
            Tiles.Content content, List<Interval> covered, Interval block, Map<String, List<Interval>> wanted) {
        List<Occurrence> places = covered.stream()
                .filter(stretch -> stretch.overlap(block) > 0)
                .flatMap(stretch -> places(scores(content, stretch, wanted)))
                .toList();
        return withoutOverlaps(places).stream()
                .flatMap(place -> within(place, block).stream())
                .sorted(Comparator.comparingDouble(o -> o.interval().start()))
                .toList();
    }

    /**
     * Gives time that rivals both claim to the stronger. A match is never displaced by a place that falls short of its
     * own α.
     */
    List<Occurrence> withoutOverlaps(List<Occurrence> places) {
        return RivalSuppression.of(
                places,
                Comparator.comparing((Occurrence o) -> !isMatch(o)).thenComparingDouble(o -> -o.score()),
                exclusion::excludes);
    }

    /** The frame scores of each label that is wanted in a gap-free interval. They are zero outside its wanted time. */
    private Map<String, FrameScores> scores(
            Tiles.Content content, Interval stretch, Map<String, List<Interval>> wanted) {
        Map<Pass, List<SpotTemplate>> passes = new LinkedHashMap<>();
        templates.forEach((label, template) -> withContext(wanted.getOrDefault(label, List.of(stretch)), stretch)
                .forEach(part -> passes.computeIfAbsent(
                                new Pass(part, template.decoder().timescale().hop()), pass -> new ArrayList<>())
                        .add(template)));
        BiFunction<SpotTemplate, Interval, Frames> framesOf = (template, part) ->
                new Frames(content.transcripts(), part, template.decoder().timescale());
        Map<String, float[][]> sums = new HashMap<>();
        passes.forEach((pass, own) -> {
            List<Frames> frames = own.stream()
                    .map(template -> framesOf.apply(template, pass.stretch))
                    .toList();
            List<float[][]> linear =
                    FrameScoring.of(own.stream().map(SpotTemplate::scorer).toList(), frames, transcriber);
            for (int t = 0; t < own.size(); t++) {
                SpotTemplate template = own.get(t);
                Frames all = framesOf.apply(template, stretch);
                float[][] into =
                        sums.computeIfAbsent(template.label(), label -> new float[FrameScorer.PARTS][all.count()]);
                for (Interval part : Interval.intersection(
                        wanted.getOrDefault(template.label(), List.of(stretch)), List.of(pass.stretch))) {
                    Frames kept = framesOf.apply(template, part);
                    all.paste(
                            template.completed(
                                    frames.get(t).cut(linear.get(t), kept),
                                    kept,
                                    content.downsampled(),
                                    wanted.containsKey(template.label())),
                            kept,
                            into);
                }
            }
        });
        Map<String, FrameScores> scores = new TreeMap<>();
        sums.forEach((label, parts) ->
                scores.put(label, new FrameScores(framesOf.apply(template(label), stretch), parts)));
        return scores;
    }

    /** The parts of a gap-free interval whose n-grams must be counted to score the wanted time. */
    private static List<Interval> withContext(List<Interval> wanted, Interval stretch) {
        List<Interval> parts = Interval.union(
                Interval.intersection(wanted, List.of(stretch)).stream()
                        .map(part -> part.widened(CONTEXT_SECONDS).within(stretch))
                        .toList(),
                0);
        return parts.stream().mapToDouble(Interval::length).sum() > MOST_PARTIAL_SHARE * stretch.length()
                ? List.of(stretch)
                : parts;
    }

    /** Each label's places, decoded from scores that its rivals have lowered. */
    private Stream<Occurrence> places(Map<String, FrameScores> scores) {
        return scores.entrySet().stream()
                .flatMap(own -> template(own.getKey())
                        .places(
                                own.getValue().frames(),
                                own.getValue()
                                        .against(scores.keySet().stream()
                                                .filter(other -> exclusion.excludes(own.getKey(), other))
                                                .map(scores::get)
                                                .toList()))
                        .stream());
    }

    /**
     * What a block reports of a place. A short place is reported whole by the block in which it starts. A long one is
     * cut to the block, and marked as sustained only if it started earlier. So {@link Occurrence#append} joins the
     * parts of one place, but not two adjacent places.
     */
    static Optional<Occurrence> within(Occurrence place, Interval block) {
        Interval interval = place.interval();
        return interval.length() <= LONGEST_WHOLE_SECONDS
                ? Optional.of(place).filter(whole -> block.contains(interval.start() + 1e-6))
                : Optional.of(new Occurrence(
                                place.label(),
                                interval.within(block),
                                place.score(),
                                interval.start() < block.start() - 1e-6))
                        .filter(part -> part.interval().length() > 1e-6);
    }

    /** Where any two labels overlap, rivals or not, the match with the higher score keeps that time. */
    @Override
    public List<Occurrence> timeline(List<Occurrence> spotted) {
        Map<String, List<Occurrence>> byLabel = new TreeMap<>();
        spotted.forEach(o -> Occurrence.append(byLabel.computeIfAbsent(o.label(), label -> new ArrayList<>()), o));
        return RivalSuppression.of(
                byLabel.values().stream()
                        .flatMap(List::stream)
                        .filter(this::isMatch)
                        .map(o -> new Occurrence(
                                o.label(), o.interval(), o.score(), o.interval().length() > LONGEST_WHOLE_SECONDS))
                        .toList(),
                Comparator.comparingDouble(o -> -o.score()),
                (label, other) -> true);
    }

    @Override
    public List<Template.WeightedNgram> ngrams(String label) {
        return new TemplateNgrams(template(label), transcriber).ngrams();
    }

    @Override
    public Optional<Explanation> explain(Transcripts transcripts, Interval place, String label) {
        return Optional.of(new TemplateNgrams(template(label), transcriber).explain(transcripts, place));
    }

    @Override
    public void write(Encoder out) {
        out.flag(true);
        out.map(templates, template -> template.write(out));
        exclusion.write(out);
        out.map(filters, filter -> filter.write(out));
        out.map(digests, out::text);
    }

    /**
     * Reads the spotter of a multiscale model. That of a model trained before format 2 is an {@link ExemplarSpotter}.
     */
    public static Spotter read(Decoder in, Transcriber transcriber, WindowSketcher sketcher) {
        if (in.version() == 1 || !in.flag()) {
            return ExemplarSpotter.read(in, sketcher);
        }
        return new TemplateSpotter(
                transcriber,
                in.map(() -> SpotTemplate.read(in)),
                LabelExclusion.read(in),
                in.version() > 2 ? in.map(() -> SlotFilter.read(in)) : new TreeMap<>(),
                in.version() > 3 ? in.map(in::text) : new TreeMap<>());
    }
}
