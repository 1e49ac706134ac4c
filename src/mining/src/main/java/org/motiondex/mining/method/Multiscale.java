package org.motiondex.mining.method;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.Progress;
import org.motiondex.mining.math.Clustering;
import org.motiondex.mining.math.KRule;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.model.Model;
import org.motiondex.mining.model.Options;
import org.motiondex.mining.model.Schema;
import org.motiondex.mining.ngram.NgramShape;
import org.motiondex.mining.ngram.NgramSpace;
import org.motiondex.mining.ngram.sketch.Sketcher;
import org.motiondex.mining.ngram.sketch.WindowSketcher;
import org.motiondex.mining.signal.DerivedChannels;
import org.motiondex.mining.signal.Example;
import org.motiondex.mining.signal.dtw.ChannelScaler;
import org.motiondex.mining.signal.orientation.OrientationReference;
import org.motiondex.mining.template.RidgeRecogniser;
import org.motiondex.mining.template.spotting.TemplateSpotter;
import org.motiondex.mining.template.spotting.TranscriptStore;
import org.motiondex.mining.transcript.Transcriber;
import org.motiondex.mining.transcript.TranscriptSpec;
import org.motiondex.mining.transcript.Transcripts;
import org.motiondex.mining.transcript.View;

/**
 * The default method: every channel in two views at three scales, and weighted n-grams.
 *
 * <p>The constants and the options' defaults were set by trial with the scores on the public data sets of
 * docs/measurements.md in view, not by a systematic search.
 */
final class Multiscale implements LayeredTrainer {
    static final String NAME = "multiscale";

    /** The widths σ of the smoothing Gaussians, in seconds. */
    private static final List<Double> SCALES = List.of(0.03, 0.08, 0.2);

    /** The steps between the symbols of an n-gram. A step is σ/2, so they are 1.5 σ apart. */
    private static final int STRIDE = 3;

    private static final int QUARTERS = 4;

    /** N-grams of one to three symbols. Those of one and two are also counted in each quarter of the interval. */
    private static final List<NgramShape> SHAPES = List.of(
            new NgramShape(1, STRIDE, 1),
            new NgramShape(2, STRIDE, 1),
            new NgramShape(3, STRIDE, 1),
            new NgramShape(1, STRIDE, QUARTERS),
            new NgramShape(2, STRIDE, QUARTERS));

    /** How many unlabelled intervals the vocabulary is fitted on. It bounds the training time. */
    private static final int SAMPLE = 600;

    /** The most counterexamples for the templates of whole recordings. Every shard of the regression has them all. */
    private static final int COUNTEREXAMPLES = 200;

    /** The most n-grams, over all specs, that a sketch is projected from. Those that vary most are kept. */
    private static final int SKETCHED_WORDS = 24_000;

    /**
     * Only in a collection of this length does a label with unchanged verdicts keep its template. A smaller one is
     * matched again in seconds, so all its templates learn from every new verdict.
     */
    private static final double LEAST_SECONDS_TO_KEEP = 50 * 3600;

    private final Transcriber.Recipe recipe;
    private final @Nullable Double alpha;
    private final String patterns;
    private final boolean aligns;
    private final boolean refits;
    private final boolean keepsTemplates;
    private final long seed;

    Multiscale(Options options) {
        recipe = new Transcriber.Recipe(
                options.choice("clustering", Clustering.KMEANS), KRule.FIXED, options.integer("k", 12, 2, 16), false);
        alpha = options.shareOrLearned("alpha", "learned");
        patterns = options.text("channels", "");
        aligns = options.flag("align", true);
        refits = options.flag("refit", false);
        keepsTemplates = options.flag("keepTemplates", true);
        seed = options.seed();
    }

    @Override
    public Model fit(Corpus given, Progress progress) {
        return fit(given, true, progress);
    }

    @Override
    public Model fitClassifier(Corpus given, Progress progress) {
        return fit(given, false, progress);
    }

    private String vocabularyRecipe() {
        return NAME + " " + List.of(recipe.clustering(), recipe.k(), aligns, seed);
    }

    @Override
    public Optional<String> whyRefit(Model active, Corpus corpus) {
        return refits
                ? Optional.of(ASKED)
                : VocabularyBasis.whyRefit(active, vocabularyRecipe(), Schema.of(corpus, patterns), corpus);
    }

    @Override
    public Model relearn(Model active, Corpus aligned, TranscriptStore store, boolean afresh, Progress progress) {
        MultiscaleModel earlier = MultiscaleModel.of(active, "be trained as a multiscale one");
        boolean keeps = keepsTemplates && !afresh && aligned.seconds() >= LEAST_SECONDS_TO_KEEP;
        return withTemplates(keeps ? earlier : earlier.with(null, null), aligned, store, true, progress);
    }

    private Model fit(Corpus given, boolean spots, Progress progress) {
        Schema schema = Schema.of(given, patterns);
        List<String> channels = schema.channels();
        Corpus worn = schema.known(given);
        OrientationReference reference = aligns
                ? OrientationReference.fit(
                        worn.recordings().stream()
                                .map(r -> new OrientationReference.TrainingRecording(r.source(), r.subject()))
                                .toList(),
                        channels,
                        seed,
                        progress.part(0, 0.05))
                : OrientationReference.NONE;
        Corpus corpus = new Corpus(worn.recordings().stream()
                .map(r -> r.with(reference.aligned(r.source())))
                .toList());
        List<Example> trials = corpus.trials(seed);
        List<Example> sample = corpus.sample(SAMPLE, seed);
        Transcriber transcriber = Transcriber.fit(
                Example.mixed(trials, sample), specs(channels), recipe, seed, progress.part(0.05, 0.15));
        List<Transcripts> pairs =
                transcriber.withAugmentations(sample, 1, seed, spec -> true, progress.part(0.15, 0.25));
        Sketcher sketcher = Sketcher.fit(
                pairs, new NgramSpace(SHAPES, transcriber.radix()), SKETCHED_WORDS, seed, progress.part(0.25, 0.35));
        WindowSketcher windows = WindowSketcher.fit(pairs, transcriber, cells(corpus), seed, progress.part(0.35, 0.45));
        ChannelScaler scaler = ChannelScaler.fit(sample, channels);
        return withTemplates(
                new MultiscaleModel(
                        new Vocabulary(
                                schema,
                                reference,
                                transcriber,
                                sketcher,
                                scaler,
                                VocabularyBasis.of(vocabularyRecipe(), corpus),
                                true),
                        windows,
                        true,
                        null,
                        null),
                corpus,
                TranscriptStore.NONE,
                spots,
                progress.part(0.45, 1));
    }

    /** Learns the templates. A label whose verdicts have not changed keeps the one that it has in the given model. */
    private Model withTemplates(
            MultiscaleModel model, Corpus aligned, TranscriptStore store, boolean spots, Progress progress) {
        Corpus corpus = model.schema().known(aligned);
        List<Example> trials = corpus.trials(seed);
        if (trials.isEmpty()) {
            return model.with(null, null);
        }
        return model.with(
                RidgeRecogniser.fit(
                        trials,
                        corpus.counterexamples(COUNTEREXAMPLES, seed),
                        model.vocabulary().transcriber(),
                        new RidgeRecogniser.Settings(SHAPES, model.channels(), alpha, seed),
                        progress.part(0, 0.35)),
                spots
                        ? TemplateSpotter.fit(
                                model.tiles(aligned, store),
                                Example.labels(trials),
                                alpha,
                                seed,
                                model.spotter().orElse(null),
                                progress.part(0.35, 1))
                        : null);
    }

    /**
     * The number of cells in the inverted file. It grows with the square root of the hours, as is usual for such an
     * index. The cap is reached at 41 hours, and is meant to serve an archive of a thousand.
     */
    private static int cells(Corpus corpus) {
        double hours = corpus.seconds() / 3600;
        return (int) Math.max(96, Math.min(1024, 160 * Math.sqrt(hours)));
    }

    private static List<TranscriptSpec> specs(List<String> channels) {
        List<TranscriptSpec> specs = new ArrayList<>();
        for (double scale : SCALES) {
            for (String channel : channels) {
                specs.add(new TranscriptSpec(channel, View.MEASURED, scale));
                specs.add(new TranscriptSpec(channel, View.NORMALISED, scale));
            }
            DerivedChannels.namesFor(channels)
                    .forEach(channel -> specs.add(new TranscriptSpec(channel, View.MEASURED, scale)));
        }
        return specs;
    }
}
