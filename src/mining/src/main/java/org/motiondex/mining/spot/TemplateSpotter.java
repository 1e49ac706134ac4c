package org.motiondex.mining.spot;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.align.Outline;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.model.Explanation;
import org.motiondex.mining.model.Occurrence;
import org.motiondex.mining.model.Template;
import org.motiondex.mining.progress.Progress;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.transcript.Transcriber;
import org.motiondex.mining.transcript.Transcripts;

/** A template for each label. Labels that exclude each other compete frame by frame, and then for the time that both still claim. */
public final class TemplateSpotter implements Spotter {
    /**
     * A longer occurrence is cut at the borders of blocks, and joined again by the index. A shorter one is seen whole
     * from the blocks on both sides, whose contexts are longer than this.
     */
    private static final double LONGEST_WHOLE_SECONDS = 12;

    private final Transcriber transcriber;
    private final SortedMap<String, SpotTemplate> templates;
    private final Rivalry rivalry;

    private TemplateSpotter(Transcriber transcriber, SortedMap<String, SpotTemplate> templates, Rivalry rivalry) {
        this.transcriber = transcriber;
        this.templates = templates;
        this.rivalry = rivalry;
    }

    /**
     * Learns from as little as one example of one label.
     *
     * @param labels each with an example that has samples
     * @param alpha that of every label, or null to learn one for each
     */
    public static TemplateSpotter fit(
            Tiles tiles, List<String> labels, @Nullable Double alpha, long seed, Progress progress) {
        Rivalry rivalry = Rivalry.of(tiles.corpus());
        List<Clip> clips = new Clips(tiles, seed).of(labels, progress.part(0, 0.2));
        List<SpotTemplate> fitted = progress.part(0.2, 1)
                .map(
                        labels.size(),
                        l -> new TemplateFit(labels.get(l), clips, rivalry, tiles.transcriber(), seed).fit());
        SortedMap<String, SpotTemplate> templates = new TreeMap<>();
        fitted.forEach(
                template -> templates.put(template.label(), alpha == null ? template : template.withAlpha(alpha)));
        return new TemplateSpotter(tiles.transcriber(), templates, rivalry);
    }

    private SpotTemplate template(String label) {
        return requireNonNull(templates.get(label));
    }

    @Override
    public double alpha(String label) {
        return template(label).alpha();
    }

    private boolean isMatch(Occurrence occurrence) {
        return occurrence.score() >= alpha(occurrence.label());
    }

    @Override
    public List<Occurrence> spot(Transcripts transcripts, Outline outline, List<Interval> covered, Interval block) {
        List<Occurrence> places = covered.stream()
                .filter(stretch -> stretch.overlap(block) > 0)
                .flatMap(stretch -> places(transcripts, outline, stretch))
                .toList();
        // A match is never displaced by a place that falls short of its own α.
        Comparator<Occurrence> strongestFirst =
                Comparator.comparing((Occurrence o) -> !isMatch(o)).thenComparingDouble(o -> -o.score());
        return Suppression.of(places, strongestFirst, rivalry::excludes).stream()
                .flatMap(place -> within(place, block).stream())
                .sorted(Comparator.comparingDouble(o -> o.interval().start()))
                .toList();
    }

    /** Each label's places in a stretch without gaps, decoded from scores that its rivals have lowered. */
    private Stream<Occurrence> places(Transcripts transcripts, Outline outline, Interval stretch) {
        Map<String, FrameScores> scores = new TreeMap<>();
        templates.forEach((label, template) -> {
            Frames frames = new Frames(transcripts, stretch, template.decoder().timescale());
            scores.put(label, new FrameScores(frames, template.scores(frames, outline, transcriber)));
        });
        return scores.entrySet().stream()
                .flatMap(own -> template(own.getKey())
                        .places(
                                own.getValue().frames(),
                                own.getValue()
                                        .against(scores.keySet().stream()
                                                .filter(other -> rivalry.excludes(own.getKey(), other))
                                                .map(scores::get)
                                                .toList()))
                        .stream());
    }

    /** A long place is marked as sustained only where it goes on from the block before, so that no two are joined. */
    private static Optional<Occurrence> within(Occurrence place, Interval block) {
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

    /** Where labels overlap, the better match has the time. */
    @Override
    public List<Occurrence> timeline(List<Occurrence> spotted) {
        Map<String, List<Occurrence>> byLabel = new TreeMap<>();
        spotted.forEach(o -> Occurrence.append(byLabel.computeIfAbsent(o.label(), label -> new ArrayList<>()), o));
        return Suppression.of(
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
    public List<Template.Mark> marks(String label) {
        return new TemplateNgrams(template(label), transcriber).marks();
    }

    @Override
    public Optional<Explanation> explain(Transcripts transcripts, Interval place, String label) {
        return Optional.of(new TemplateNgrams(template(label), transcriber).explain(transcripts, place));
    }

    @Override
    public void write(Encoder out) {
        out.flag(true);
        out.map(templates, template -> template.write(out));
        rivalry.write(out);
    }

    /** Reads what follows the flag that tells it from the spotter of the first format. */
    public static TemplateSpotter read(Decoder in, Transcriber transcriber) {
        return new TemplateSpotter(transcriber, in.map(() -> SpotTemplate.read(in)), Rivalry.read(in));
    }
}
