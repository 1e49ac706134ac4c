package org.motiondex.mining.template;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.Progress;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.math.Vectors;
import org.motiondex.mining.model.Classification;
import org.motiondex.mining.model.Explanation;
import org.motiondex.mining.model.Template;
import org.motiondex.mining.ngram.BagOfNgrams;
import org.motiondex.mining.ngram.NgramShape;
import org.motiondex.mining.ngram.NgramSpace;
import org.motiondex.mining.signal.Example;
import org.motiondex.mining.transcript.Transcriber;
import org.motiondex.mining.transcript.TranscriptSpec;

/**
 * The default recogniser. A label's score is a weighted sum over all n-grams that were chosen by information gain: near
 * 1 for its own trials, and near 0 for others. {@link Prototypes} then correct it.
 */
public final class RidgeRecogniser implements Recogniser {
    private final List<TranscriptSpec> specs;
    private final WeightFit.Result fit;
    private final Prototypes prototypes;

    private RidgeRecogniser(List<TranscriptSpec> specs, WeightFit.Result fit, Prototypes prototypes) {
        this.specs = specs;
        this.fit = fit;
        this.prototypes = prototypes;
    }

    /**
     * The options of a fit.
     *
     * @param shapes the kinds of n-gram to count
     * @param channels the order of the channels in a resampled shape
     * @param alpha null to learn one for each label
     */
    public record Settings(
            List<NgramShape> shapes,
            List<String> channels,
            @Nullable Double alpha,
            long seed) {}

    /**
     * Learns from trials and counterexamples. A counterexample with a label is known not to be of that label. One
     * without is known not to be of any.
     */
    public static RidgeRecogniser fit(
            List<Example> trials,
            List<Example> counterexamples,
            Transcriber transcriber,
            Settings settings,
            Progress progress) {
        List<String> labels = Example.labels(trials);
        WeightFit weighing = new WeightFit(
                transcriber, new NgramSpace(settings.shapes(), transcriber.radix()), labels, settings.seed());
        WeightFit.Result fit = weighing.fit(
                trials,
                counterexamples.stream()
                        .filter(c -> c.label() == null || labels.contains(c.label()))
                        .toList(),
                progress.part(0, 0.9));
        PrototypeFit prototypes =
                new PrototypeFit(weighing.heldOut(), labels, settings.channels(), transcriber.radix());
        Double alpha = settings.alpha();
        double[] alphas = alpha == null
                ? prototypes.alphas()
                : labels.stream().mapToDouble(label -> alpha).toArray();
        return new RidgeRecogniser(transcriber.specs(), fit.with(alphas), prototypes.prototypes());
    }

    @Override
    public List<Template> templates() {
        return fit.templates();
    }

    private float[] scores(float[] centred, Movement movement) {
        float[] scores = Vectors.combine(fit.weights(), centred);
        Vectors.add(scores, 1, fit.intercepts());
        return prototypes.corrected(scores, movement);
    }

    /** Sets all scores but the best to minus infinity, so that a movement matches only its best label's template. */
    static float[] onlyBest(float[] scores) {
        float[] winning = new float[scores.length];
        Arrays.fill(winning, Float.NEGATIVE_INFINITY);
        int best = Vectors.highest(scores);
        winning[best] = scores[best];
        return winning;
    }

    @Override
    public Classification classify(Movement movement) {
        float[] centred = fit.bag().centred(movement.transcripts());
        float[] scores = scores(centred, movement);
        return Classification.of(
                templates().stream().map(Template::label).toList(),
                scores,
                explain(centred, Vectors.highest(scores)),
                scores[Vectors.highest(scores)]
                        > templates().get(Vectors.highest(scores)).alpha());
    }

    @Override
    public Explanation explain(Movement movement, int label) {
        return explain(fit.bag().centred(movement.transcripts()), label);
    }

    private Explanation explain(float[] centred, int label) {
        float[] weights = new float[centred.length];
        for (int word = 0; word < weights.length; word++) {
            weights[word] = fit.weights()[word][label];
        }
        return Explanation.ofProduct(fit.bag(), specs, centred, weights);
    }

    /**
     * Gives the best label its corrected score, and all others minus infinity. An n-gram counts as held when its value
     * here is above its mean in training.
     */
    @Override
    public Evidence evidence(Movement movement) {
        float[] centred = fit.bag().centred(movement.transcripts());
        int[][] held = Arrays.stream(fit.listedWords())
                .map(words -> IntStream.range(0, words.length)
                        .filter(m -> centred[words[m]] > 0)
                        .toArray())
                .toArray(int[][]::new);
        return new Evidence(held, onlyBest(scores(centred, movement)));
    }

    @Override
    public double templateScore(int held, float score) {
        return score;
    }

    @Override
    public void write(Encoder out) {
        out.flag(true);
        fit.bag().write(out);
        out.matrix(fit.weights());
        out.floats(fit.intercepts());
        out.list(fit.templates(), template -> template.write(out, specs));
        out.list(Arrays.asList(fit.listedWords()), out::integers);
        prototypes.write(out);
    }

    static RidgeRecogniser read(Decoder in, List<TranscriptSpec> specs) {
        WeightFit.Result fit = new WeightFit.Result(
                BagOfNgrams.read(in),
                in.matrix(),
                in.floats(),
                in.list(() -> Template.read(in, specs)),
                in.list(in::integers).toArray(int[][]::new));
        return new RidgeRecogniser(specs, fit, Prototypes.read(in));
    }
}
