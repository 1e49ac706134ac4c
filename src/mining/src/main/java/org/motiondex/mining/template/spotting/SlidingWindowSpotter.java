package org.motiondex.mining.template.spotting;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.model.Occurrence;
import org.motiondex.mining.model.Template;
import org.motiondex.mining.ngram.Ngram;
import org.motiondex.mining.ngram.RunNgrams;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.transcript.TranscriptSpec;
import org.motiondex.mining.transcript.Transcripts;

/**
 * The published template search (Loseu, Ghasemzadeh and Jafari, 2012), slid along a continuous recording. A window's
 * score is the fraction, or <em>share</em>, of the template's n-grams that it contains, and it matches when that
 * reaches α. The paper judges whole trials, so a window is as long as the label's median trial. Labels do not compete.
 *
 * <p>The constants belong to the sliding window and not to the paper. No measurement of them is recorded.
 */
public final class SlidingWindowSpotter implements Spotter {
    /** The time between the starts of two windows. */
    private static final double HOP_SECONDS = 0.2;

    /** The shortest window. */
    private static final double SHORTEST_SECONDS = 0.6;

    /** The longest window. A label whose median trial is longer is an episode, and its matching windows are joined. */
    private static final double LONGEST_SECONDS = 12;

    /** Single movements are kept down to this fraction of α, so that a search with a lower α finds more. */
    private static final double WEAKEST = 0.7;

    private final List<TranscriptSpec> specs;
    private final List<Template> templates;
    private final List<Double> usualSeconds;
    private final boolean collapse;
    private final Map<String, SlotFilter> filters = new HashMap<>();

    private SlidingWindowSpotter(
            List<TranscriptSpec> specs, List<Template> templates, List<Double> usualSeconds, boolean collapse) {
        this.specs = specs;
        this.templates = templates;
        this.usualSeconds = usualSeconds;
        this.collapse = collapse;
        for (int t = 0; t < templates.size(); t++) {
            filters.put(templates.get(t).label(), filter(templates.get(t), window(t)));
        }
    }

    /** With {@code collapse}, a run of one primitive counts as one symbol. */
    public static SlidingWindowSpotter of(
            List<TranscriptSpec> specs, List<Template> templates, Corpus corpus, boolean collapse) {
        return new SlidingWindowSpotter(
                specs,
                templates,
                templates.stream()
                        .map(template -> StatUtils.percentile(
                                corpus.recordings().stream()
                                        .flatMap(r -> Clip.intervals(r.trials(), template.label()::equals).stream())
                                        .mapToDouble(Interval::length)
                                        .toArray(),
                                50))
                        .toList(),
                collapse);
    }

    private double window(int template) {
        return Math.max(SHORTEST_SECONDS, Math.min(LONGEST_SECONDS, usualSeconds.get(template)));
    }

    /**
     * A filter that counts the template's n-grams in the index's lists. Wherever an n-gram occurs, its first runs are
     * listed, so that count is an upper bound on a window's own.
     */
    private SlotFilter filter(Template template, double window) {
        return new SlotFilter(
                template.ngrams().stream()
                        .map(Template.WeightedNgram::ngram)
                        .map(ngram -> {
                            String runs = ngram.letters().replaceAll("(.)\\1+", "$1");
                            return new SlotFilter.Term(
                                    specs.indexOf(ngram.spec()),
                                    runs.substring(0, Math.min(runs.length(), RunNgrams.depth(ngram.spec()))),
                                    1);
                        })
                        .toList(),
                (int) Math.ceil(window / RunNgrams.SLOT_SECONDS) + 1,
                (float) (WEAKEST * template.alpha() * template.ngrams().size() - 1e-3));
    }

    @Override
    public Map<String, SlotFilter> filters() {
        return filters;
    }

    @Override
    public double alpha(String label) {
        return templates.stream()
                .filter(template -> template.label().equals(label))
                .findFirst()
                .orElseThrow()
                .alpha();
    }

    @Override
    public List<Template.WeightedNgram> ngrams(String label) {
        return templates.stream()
                .filter(template -> template.label().equals(label))
                .flatMap(template -> template.ngrams().stream())
                .toList();
    }

    @Override
    public List<Occurrence> spot(
            Tiles.Content content, List<Interval> covered, Interval block, Map<String, List<Interval>> wanted) {
        List<Occurrence> found = new ArrayList<>();
        for (int t = 0; t < templates.size(); t++) {
            Template template = templates.get(t);
            for (Interval stretch : Interval.intersection(covered, wanted.getOrDefault(template.label(), covered))) {
                List<Occurrence> windows = windows(content.transcripts(), stretch, template, window(t));
                found.addAll(
                        usualSeconds.get(t) > LONGEST_SECONDS
                                ? episodes(windows, template, block)
                                : movements(windows, block));
            }
        }
        found.sort(Comparator.comparingDouble(o -> o.interval().start()));
        return found;
    }

    /**
     * The windows in a gap-free interval that score at least {@link #WEAKEST} times α. N-grams on missing channels do
     * not count.
     */
    private List<Occurrence> windows(Transcripts transcripts, Interval stretch, Template template, double length) {
        long first = (long) Math.ceil(stretch.start() / HOP_SECONDS - 1e-6);
        int[] held = new int
                [(int) Math.max(0, (long) Math.floor((stretch.end() - length) / HOP_SECONDS + 1e-6) - first + 1)];
        List<Ngram> ngrams = template.ngrams().stream()
                .map(Template.WeightedNgram::ngram)
                .filter(ngram -> transcripts.has(specs.indexOf(ngram.spec())))
                .toList();
        for (Ngram ngram : ngrams) {
            long next = 0;
            for (Interval place : places(transcripts, ngram, stretch)) {
                long last = Math.min(held.length - 1, (long) Math.floor(place.start() / HOP_SECONDS + 1e-6) - first);
                for (next = Math.max(next, (long) Math.floor((place.end() - length) / HOP_SECONDS + 1e-6) + 1 - first);
                        next <= last;
                        next++) {
                    held[(int) next]++;
                }
            }
        }
        return IntStream.range(0, held.length)
                .filter(w -> held[w] > 0 && held[w] >= WEAKEST * template.alpha() * ngrams.size())
                .mapToObj(w -> new Occurrence(
                        template.label(),
                        new Interval((first + w) * HOP_SECONDS, (first + w) * HOP_SECONDS + length),
                        (double) held[w] / ngrams.size(),
                        false))
                .toList();
    }

    /** Each occurrence of an n-gram in a gap-free interval, from the time of its first symbol to that of its last. */
    private List<Interval> places(Transcripts transcripts, Ngram ngram, Interval stretch) {
        TranscriptSpec spec = ngram.spec();
        byte[] symbols = transcripts.symbols()[specs.indexOf(spec)];
        long origin = spec.symbolAt(transcripts.span().start());
        String letters = ngram.letters();
        List<Interval> places = new ArrayList<>();
        long end = Math.min(symbols.length, spec.symbolAt(stretch.end()) - origin);
        for (int from = (int) Math.max(0, spec.symbolAt(stretch.start()) - origin); from < end; from++) {
            int at = from;
            int matched = 0;
            for (; matched < letters.length() && at < end && symbols[at] == letters.charAt(matched) - 'a'; matched++) {
                at++;
                while (collapse && matched + 1 < letters.length() && at < end && symbols[at] == symbols[at - 1]) {
                    at++;
                }
            }
            if (matched == letters.length()) {
                places.add(new Interval((origin + from) * spec.step(), (origin + at - 1) * spec.step()));
            }
        }
        return places;
    }

    /**
     * The best windows that do not overlap and start in a block. Of consecutive windows with equal scores, the middle
     * one is taken.
     */
    private static List<Occurrence> movements(List<Occurrence> windows, Interval block) {
        List<Occurrence> middles = new ArrayList<>();
        for (int from = 0, to = 1; from < windows.size(); to++) {
            if (to == windows.size()
                    || windows.get(to).score() != windows.get(from).score()
                    || windows.get(to).interval().start()
                                    - windows.get(to - 1).interval().start()
                            > 1.5 * HOP_SECONDS
                    || windows.get(to).interval().start()
                            >= windows.get(from).interval().end()) {
                middles.add(windows.get((from + to - 1) / 2));
                from = to;
            }
        }
        middles.sort(Comparator.comparingDouble(o -> -o.score()));
        List<Occurrence> kept = new ArrayList<>();
        for (Occurrence next : middles) {
            if (kept.stream().allMatch(other -> other.interval().overlap(next.interval()) < 1e-6)) {
                kept.add(next);
            }
        }
        return kept.stream()
                .filter(o -> block.contains(o.interval().start() + 1e-6))
                .toList();
    }

    /** The union of the matching windows within a block. Each part gets the best score of the windows in it. */
    private static List<Occurrence> episodes(List<Occurrence> windows, Template template, Interval block) {
        List<Occurrence> matching = windows.stream()
                .filter(window -> window.score() >= template.alpha())
                .toList();
        return Interval.intersection(
                        Interval.union(
                                matching.stream().map(Occurrence::interval).toList(), 0),
                        List.of(block))
                .stream()
                .map(part -> new Occurrence(
                        template.label(),
                        part,
                        matching.stream()
                                .filter(window -> window.interval().overlap(part) > 0)
                                .mapToDouble(Occurrence::score)
                                .max()
                                .orElseThrow(),
                        true))
                .toList();
    }

    @Override
    public void write(Encoder out) {
        out.list(templates, template -> template.write(out, specs));
        out.list(usualSeconds, out::real);
        out.flag(collapse);
    }

    public static SlidingWindowSpotter read(Decoder in, List<TranscriptSpec> specs) {
        return new SlidingWindowSpotter(specs, in.list(() -> Template.read(in, specs)), in.list(in::real), in.flag());
    }
}
