package org.motiondex.mining.template;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.Progress;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.math.Vectors;
import org.motiondex.mining.model.Classification;
import org.motiondex.mining.model.Explanation;
import org.motiondex.mining.model.Template;
import org.motiondex.mining.ngram.InformationGain;
import org.motiondex.mining.ngram.Ngram;
import org.motiondex.mining.ngram.NgramShape;
import org.motiondex.mining.signal.Example;
import org.motiondex.mining.transcript.Transcriber;
import org.motiondex.mining.transcript.TranscriptSpec;
import org.motiondex.mining.transcript.Transcripts;

/**
 * The published recogniser (Loseu, Ghasemzadeh and Jafari, 2012). It keeps the t n-grams of highest information gain
 * for each channel and label, builds a tree for each channel, and lets the channels vote. It rests on a few exact
 * n-grams, so it does badly on people whom it has not seen.
 */
public final class VotingRecogniser implements Recogniser {
    /** Cross-validation folds for learning α. Each costs one more selection of n-grams. */
    private static final int FOLDS = 3;

    /** The paper's α: half of a template's n-grams must be present. A learned α prefers it in a tie. */
    private static final double PUBLISHED_ALPHA = 0.5;

    private final List<TranscriptSpec> specs;
    private final List<Template> templates;
    private final int n;
    private final boolean collapse;
    private final Map<TranscriptSpec, LabelTree> trees = new HashMap<>();

    /**
     * The parameters of the published method.
     *
     * @param n the symbols in an n-gram
     * @param t the n-grams kept for each label and channel
     * @param support the fraction of a label's trials that must contain an n-gram
     * @param collapse whether a run of one primitive counts as one symbol
     * @param alpha the fraction of a template's n-grams that a match needs; null to learn one for each label
     */
    public record Settings(
            int n,
            int t,
            double support,
            boolean collapse,
            @Nullable Double alpha) {}

    private VotingRecogniser(List<TranscriptSpec> specs, List<Template> templates, int n, boolean collapse) {
        this.specs = specs;
        this.templates = templates;
        this.n = n;
        this.collapse = collapse;
        specs.forEach(spec -> trees.put(spec, new LabelTree(templates, spec)));
    }

    public static VotingRecogniser fit(
            List<Example> trials,
            List<Transcripts> all,
            Transcriber transcriber,
            Settings settings,
            Progress progress) {
        List<String> labels = Example.labels(trials);

        int[] labelOf = trials.stream().mapToInt(t -> labels.indexOf(t.label())).toArray();
        Function<IntPredicate, VotingRecogniser> fitOn =
                kept -> select(all, labelOf, kept, labels, transcriber.specs(), settings);
        VotingRecogniser whole = fitOn.apply(t -> true);
        if (settings.alpha() != null) {
            return whole;
        }
        int[] folds = Folds.of(trials, FOLDS);
        List<VotingRecogniser> partial = progress.map(FOLDS, fold -> fitOn.apply(t -> folds[t] != fold));
        List<float[]> shares = IntStream.range(0, all.size())
                .parallel()
                .mapToObj(t -> partial.get(folds[t]).shares(all.get(t)))
                .toList();
        IntList truth = IntList.of(labelOf);
        List<Template> learned = IntStream.range(0, labels.size())
                .mapToObj(l -> whole.templates
                        .get(l)
                        .withAlpha(Thresholds.best(
                                Thresholds.of(shares, truth, l, true),
                                Thresholds.of(shares, truth, l, false),
                                0.05,
                                PUBLISHED_ALPHA,
                                1)))
                .toList();
        return new VotingRecogniser(whole.specs, learned, settings.n(), settings.collapse());
    }

    private static VotingRecogniser select(
            List<Transcripts> all,
            int[] labelOf,
            IntPredicate kept,
            List<String> labels,
            List<TranscriptSpec> specs,
            Settings settings) {
        List<List<List<Template.WeightedNgram>>> bySpec = Progress.NONE.map(specs.size(), spec -> {
            Map<String, int[]> holding = new HashMap<>();
            int[] labelled = new int[labels.size()];
            for (int t = 0; t < all.size(); t++) {
                if (kept.test(t) && all.get(t).has(spec)) {
                    labelled[labelOf[t]]++;
                    for (String ngram : ngrams(all.get(t), spec, settings.n(), settings.collapse())) {
                        holding.computeIfAbsent(ngram, g -> new int[labels.size()])[labelOf[t]]++;
                    }
                }
            }
            return IntStream.range(0, labels.size())
                    .mapToObj(l -> best(holding, labelled, l, specs.get(spec), settings))
                    .toList();
        });
        List<Template> templates = IntStream.range(0, labels.size())
                .mapToObj(l -> new Template(
                        labels.get(l),
                        requireNonNullElse(settings.alpha(), PUBLISHED_ALPHA),
                        (int) Arrays.stream(labelOf).filter(label -> label == l).count(),
                        bySpec.stream().flatMap(marks -> marks.get(l).stream()).toList()))
                .toList();
        return new VotingRecogniser(specs, templates, settings.n(), settings.collapse());
    }

    private static List<Template.WeightedNgram> best(
            Map<String, int[]> holding, int[] labelled, int label, TranscriptSpec spec, Settings settings) {
        int all = Arrays.stream(labelled).sum();
        List<Template.WeightedNgram> marks = new ArrayList<>();
        holding.forEach((letters, counts) -> {
            if (counts[label] >= settings.support() * labelled[label]) {
                int holders = Arrays.stream(counts).sum();
                if (InformationGain.isPositivelyAssociated(counts[label], holders, labelled[label], all)) {
                    marks.add(new Template.WeightedNgram(
                            new Ngram(spec, letters, 0, 1),
                            InformationGain.of(counts[label], holders, labelled[label], all),
                            1));
                }
            }
        });
        marks.sort(Comparator.comparingDouble((Template.WeightedNgram m) -> -m.gain())
                .thenComparing(m -> m.ngram().letters()));
        return marks.subList(0, Math.min(settings.t(), marks.size()));
    }

    private static Set<String> ngrams(Transcripts transcripts, int spec, int n, boolean collapse) {
        byte[] symbols = transcripts.symbols()[spec];
        return new NgramShape(n, 1, 1).distinct(collapse ? Transcripts.collapsed(symbols) : symbols);
    }

    private Map<TranscriptSpec, Set<String>> ngrams(Transcripts transcripts) {
        Map<TranscriptSpec, Set<String>> present = new LinkedHashMap<>();
        for (int spec = 0; spec < specs.size(); spec++) {
            if (transcripts.has(spec)) {
                present.put(specs.get(spec), ngrams(transcripts, spec, n, collapse));
            }
        }
        return present;
    }

    @Override
    public List<Template> templates() {
        return templates;
    }

    /**
     * Each label's fraction of the votes. A channel has one vote, divided among the labels that its tree returns. Ties
     * are broken by {@link #shares}.
     */
    public float[] votes(Transcripts transcripts) {
        Map<TranscriptSpec, Set<String>> present = ngrams(transcripts);
        float[] votes = Vectors.scale(shares(transcripts), 1e-4f);
        present.forEach((spec, ngrams) -> {
            BitSet reached = requireNonNull(trees.get(spec)).walk(ngrams);
            reached.stream().forEach(label -> votes[label] += 1f / reached.cardinality() / present.size());
        });
        return votes;
    }

    @Override
    public Classification classify(Movement movement) {
        float[] votes = votes(movement.transcripts());
        int best = Vectors.highest(votes);
        return Classification.of(
                templates.stream().map(Template::label).toList(),
                votes,
                explain(movement, best),
                shares(movement.transcripts())[best] >= templates.get(best).alpha() - 1e-6);
    }

    @Override
    public Explanation explain(Movement movement, int label) {
        Map<TranscriptSpec, Set<String>> present = ngrams(movement.transcripts());
        Map<String, Double> channels = new HashMap<>();
        present.forEach((spec, ngrams) -> {
            BitSet reached = requireNonNull(trees.get(spec)).walk(ngrams);
            channels.put(spec.channel(), reached.get(label) ? 1.0 / reached.cardinality() / present.size() : 0);
        });
        List<Template.WeightedNgram> marks = templates.get(label).ngrams();
        return Explanation.of(
                channels,
                Arrays.stream(held(marks, present))
                        .mapToObj(marks::get)
                        .map(m -> new Explanation.NgramPart(m.ngram(), m.gain()))
                        .toList());
    }

    private static int[] held(List<Template.WeightedNgram> marks, Map<TranscriptSpec, Set<String>> present) {
        return IntStream.range(0, marks.size())
                .filter(m -> present.getOrDefault(marks.get(m).ngram().spec(), Set.of())
                        .contains(marks.get(m).ngram().letters()))
                .toArray();
    }

    /**
     * Gives each label the reciprocal of the number of its template's n-grams on the channels that the movement has.
     * {@link #templateScore} multiplies that by the number that are present.
     */
    @Override
    public Evidence evidence(Movement movement) {
        return evidence(movement.transcripts());
    }

    private Evidence evidence(Transcripts transcripts) {
        Map<TranscriptSpec, Set<String>> present = ngrams(transcripts);
        Evidence evidence = new Evidence(new int[templates.size()][], new float[templates.size()]);
        for (int label = 0; label < templates.size(); label++) {
            List<Template.WeightedNgram> marks = templates.get(label).ngrams();
            evidence.held()[label] = held(marks, present);
            evidence.scores()[label] = 1f
                    / Math.max(
                            1,
                            marks.stream()
                                    .filter(m -> present.containsKey(m.ngram().spec()))
                                    .count());
        }
        return evidence;
    }

    /** For each template, the fraction of its n-grams that are present. N-grams on missing channels do not count. */
    public float[] shares(Transcripts transcripts) {
        Evidence evidence = evidence(transcripts);
        float[] shares = new float[templates.size()];
        for (int label = 0; label < shares.length; label++) {
            shares[label] = (float) templateScore(evidence.held()[label].length, evidence.scores()[label]);
        }
        return shares;
    }

    @Override
    public double templateScore(int held, float score) {
        return held * score;
    }

    @Override
    public void write(Encoder out) {
        out.flag(false);
        out.list(templates, template -> template.write(out, specs));
        out.integer(n);
        out.flag(collapse);
    }

    static VotingRecogniser read(Decoder in, List<TranscriptSpec> specs) {
        return new VotingRecogniser(specs, in.list(() -> Template.read(in, specs)), in.integer(), in.flag());
    }
}
