package org.motiondex.mining.method;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.motiondex.mining.Progress;
import org.motiondex.mining.Refusal;
import org.motiondex.mining.math.Clustering;
import org.motiondex.mining.math.KRule;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.model.Model;
import org.motiondex.mining.model.Options;
import org.motiondex.mining.model.Schema;
import org.motiondex.mining.ngram.NgramShape;
import org.motiondex.mining.ngram.NgramSpace;
import org.motiondex.mining.ngram.sketch.Sketcher;
import org.motiondex.mining.signal.Example;
import org.motiondex.mining.signal.dtw.ChannelScaler;
import org.motiondex.mining.signal.orientation.OrientationReference;
import org.motiondex.mining.template.Recogniser;
import org.motiondex.mining.template.VotingRecogniser;
import org.motiondex.mining.template.spotting.SlidingWindowSpotter;
import org.motiondex.mining.template.spotting.TranscriptStore;
import org.motiondex.mining.transcript.Transcriber;
import org.motiondex.mining.transcript.TranscriptSpec;
import org.motiondex.mining.transcript.Transcripts;
import org.motiondex.mining.transcript.View;

/**
 * The published method (Loseu, Ghasemzadeh and Jafari, 2012): one transcript for each channel, and a vote.
 *
 * <p>The defaults of {@code smoothing}, {@code k} and {@code support} were tuned on the trial data sets
 * (docs/papers.md). The constants below were set by trial, not by a systematic search.
 */
public final class Classic implements LayeredTrainer {
    public static final String NAME = "classic";

    /** The n-grams that sketches are made from: one, two and three adjacent symbols. */
    private static final List<NgramShape> SKETCHED =
            List.of(new NgramShape(1, 1, 1), new NgramShape(2, 1, 1), new NgramShape(3, 1, 1));

    /** The most n-grams, over all specs, that a sketch is projected from. Those that vary most are kept. */
    private static final int SKETCHED_WORDS = 16_000;

    /** How many unlabelled intervals the vocabulary is fitted on. It bounds the training time. */
    private static final int SAMPLE = 600;

    private final Transcriber.Recipe recipe;
    private final VotingRecogniser.Settings settings;
    private final double smoothing;
    private final String patterns;
    private final boolean refits;
    private final long seed;

    /**
     * How the signal of a subject who was not in training is standardised: by the pooled mean and deviation of the
     * known subjects, or by its own.
     */
    private enum UnknownSubject {
        POOLED,
        OWN
    }

    public Classic(Options options) {
        Clustering clustering = options.choice("clustering", Clustering.GMM);
        KRule rule = options.choice("kRule", clustering == Clustering.GMM ? KRule.AIC : KRule.SILHOUETTE);
        if (clustering == Clustering.KMEANS && (rule == KRule.AIC || rule == KRule.BIC)) {
            throw Refusal.invalid(
                    "The kRule aic or bic needs a likelihood, which k-means has not. Use silhouette or fixed, or set clustering to gmm.");
        }
        recipe = new Transcriber.Recipe(
                clustering,
                rule,
                options.integer("k", 20, 2, 26),
                options.choice("unknownSubject", UnknownSubject.POOLED) == UnknownSubject.POOLED);
        settings = new VotingRecogniser.Settings(
                options.integer("n", 3, 1, 12),
                options.integer("t", 3, 1, 100),
                options.real("support", 0.05, 0, 1),
                options.flag("collapse", false),
                options.shareOrLearned("alpha", 0.5));
        smoothing = options.real("smoothing", 0.2, 0.01, 2);
        patterns = options.text("channels", "");
        refits = options.flag("refit", false);
        seed = options.seed();
    }

    public Schema schema(Corpus corpus) {
        return Schema.of(corpus, patterns);
    }

    /** The first stage: fits the primitives. The corpus must already be restricted to the schema's channels. */
    public Transcriber transcriber(Schema schema, Corpus corpus, Progress progress) {
        return Transcriber.fit(
                Example.mixed(corpus.trials(seed), corpus.sample(SAMPLE, seed)),
                schema.channels().stream()
                        .map(c -> new TranscriptSpec(c, View.DERIVATIVES, smoothing))
                        .toList(),
                recipe,
                seed,
                progress);
    }

    /** The second stage: templates and trees, from trials and their transcripts. */
    public VotingRecogniser recogniser(
            List<Example> trials, List<Transcripts> transcripts, Transcriber transcriber, Progress progress) {
        return VotingRecogniser.fit(trials, transcripts, transcriber, settings, progress);
    }

    @Override
    public Model fit(Corpus given, Progress progress) {
        Schema schema = schema(given);
        Corpus corpus = schema.known(given);
        List<Example> sample = corpus.sample(SAMPLE, seed);
        Transcriber transcriber = transcriber(schema, corpus, progress.part(0, 0.7));
        Sketcher sketcher = Sketcher.fit(
                transcriber.withAugmentations(sample, 1, seed, spec -> true, progress.part(0.7, 0.75)),
                new NgramSpace(SKETCHED, transcriber.radix()),
                SKETCHED_WORDS,
                seed,
                progress.part(0.75, 0.85));
        return relearn(
                new ClassicModel(
                        new Vocabulary(
                                schema,
                                OrientationReference.NONE,
                                transcriber,
                                sketcher,
                                ChannelScaler.fit(sample, schema.channels()),
                                VocabularyBasis.of(vocabularyRecipe(), corpus),
                                true),
                        null,
                        null),
                corpus,
                TranscriptStore.NONE,
                true,
                progress.part(0.85, 1));
    }

    private String vocabularyRecipe() {
        return NAME + " " + List.of(recipe.clustering(), recipe.rule(), recipe.k(), recipe.pooled(), smoothing, seed);
    }

    /** Also refits for a new subject with trials, since the vocabulary holds each subject's means and deviations. */
    @Override
    public Optional<String> whyRefit(Model active, Corpus corpus) {
        Schema schema = schema(corpus);
        return refits
                ? Optional.of(ASKED)
                : VocabularyBasis.whyRefit(active, vocabularyRecipe(), schema, corpus)
                        .or(() -> schema.known(corpus).recordings().stream()
                                .filter(r -> !r.trials().isEmpty())
                                .flatMap(r -> Stream.ofNullable(r.subject()))
                                .filter(subject -> !TranscriptModel.of(active)
                                        .vocabulary()
                                        .transcriber()
                                        .knows(subject))
                                .findAny()
                                .map(subject ->
                                        "The collection has trials of a new subject, whose signals must be scaled."));
    }

    @Override
    public Model relearn(Model active, Corpus aligned, TranscriptStore store, boolean afresh, Progress progress) {
        TranscriptModel model = TranscriptModel.of(active);
        Corpus corpus = model.schema().known(aligned);
        List<Example> trials = corpus.trials(seed);
        if (trials.isEmpty()) {
            return model.with(null, null);
        }
        Transcriber transcriber = model.vocabulary().transcriber();
        Recogniser recogniser = recogniser(
                trials, transcriber.transcribe(trials, progress.part(0, 0.3)), transcriber, progress.part(0.3, 1));
        return model.with(
                recogniser,
                SlidingWindowSpotter.of(transcriber.specs(), recogniser.templates(), corpus, settings.collapse()));
    }
}
