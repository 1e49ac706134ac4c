package org.motiondex.mining.transcript;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.Progress;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.math.Clustering;
import org.motiondex.mining.math.KRule;
import org.motiondex.mining.signal.Augmentation;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.DerivedChannels;
import org.motiondex.mining.signal.Example;
import org.motiondex.mining.signal.Moments;
import org.motiondex.mining.signal.Signal;

/** Turns signals into transcripts, with one alphabet for each spec. */
public final class Transcriber {
    /** About how many feature vectors each alphabet is clustered from. It bounds the time of clustering. */
    private static final int POINTS = 3000;

    /** How many examples the vectors are drawn from, apart from those with rare channels. It bounds the reading. */
    private static final int MOST_EXAMPLES = 400;

    private final List<TranscriptSpec> specs;
    private final List<Alphabet> alphabets;
    private final SubjectNorms norms;
    private final int radix;

    /**
     * How primitives are clustered: into {@code k} clusters, or into as many up to {@code k} as the rule chooses.
     *
     * @param pooled whether an unknown subject's z-scores use the pooled moments of all known subjects, rather than the
     *     signal's own
     */
    public record Recipe(Clustering clustering, KRule rule, int k, boolean pooled) {}

    private Transcriber(List<TranscriptSpec> specs, List<Alphabet> alphabets, SubjectNorms norms) {
        this.specs = specs;
        this.alphabets = alphabets;
        this.norms = norms;
        radix = alphabets.stream().mapToInt(Alphabet::size).max().orElse(1);
    }

    /**
     * Clusters points sampled from the examples, after Loseu, Ghasemzadeh and Jafari (2012). Movements much larger or
     * smaller than any example all map to the outermost or innermost primitives.
     *
     * @param examples in random order, because only the first few hundred are sampled
     * @param wanted the specs to fit; one whose channel no example has is left out
     */
    public static Transcriber fit(
            List<Example> examples, List<TranscriptSpec> wanted, Recipe recipe, long seed, Progress progress) {
        SubjectNorms norms = SubjectNorms.fit(examples, wanted, recipe.pooled());
        List<Example> sample = sample(examples, wanted);
        int each = (POINTS + sample.size() - 1) / sample.size();
        List<float[][][]> sampled = progress.part(0, 0.4).map(sample.size(), e -> {
            Example example = sample.get(e);
            SplittableRandom random = new SplittableRandom(seed + e);
            return allSeries(example.signal().get(), example.subject(), wanted, norms, spec -> true).stream()
                    .map(series -> pick(series, each, random))
                    .toArray(float[][][]::new);
        });
        int[] seen = IntStream.range(0, wanted.size())
                .filter(l -> sampled.stream().anyMatch(s -> s[l].length > 0))
                .toArray();
        List<Alphabet> alphabets = progress.part(0.4, 1).map(seen.length, i -> {
            List<float[]> points = new ArrayList<>();
            sampled.forEach(s -> points.addAll(Arrays.asList(s[seen[i]])));
            Collections.shuffle(points, new Random(seed));
            boolean compressed = wanted.get(seen[i]).view() != View.DERIVATIVES;
            return Alphabet.fit(points.toArray(float[][]::new), recipe, compressed, new SplittableRandom(seed + i));
        });
        return new Transcriber(Arrays.stream(seen).mapToObj(wanted::get).toList(), alphabets, norms);
    }

    /**
     * The first {@link #MOST_EXAMPLES} examples, and each later one that has a channel which fewer than an eighth of
     * that number have so far.
     */
    private static List<Example> sample(List<Example> examples, List<TranscriptSpec> specs) {
        Map<String, Integer> counts = new HashMap<>();
        specs.forEach(spec -> counts.put(spec.channel(), 0));
        List<Example> sample = new ArrayList<>();
        for (Example example : examples) {
            if (sample.size() < MOST_EXAMPLES
                    || example.channels().stream()
                            .anyMatch(c -> counts.getOrDefault(c, MOST_EXAMPLES) < MOST_EXAMPLES / 8)) {
                sample.add(example);
                example.channels().forEach(c -> counts.computeIfPresent(c, (name, count) -> count + 1));
            }
        }
        return sample;
    }

    private static float[][] pick(FeatureSeries series, int count, SplittableRandom random) {
        int[] present = IntStream.range(0, series.length())
                .filter(s -> !series.isGap(s))
                .toArray();
        float[][] points = new float[present.length == 0 ? 0 : count][series.features().length];
        for (float[] point : points) {
            int symbol = present[random.nextInt(present.length)];
            for (int f = 0; f < point.length; f++) {
                point[f] = series.features()[f][symbol];
            }
        }
        return points;
    }

    public List<TranscriptSpec> specs() {
        return specs;
    }

    public List<Primitive> primitives(TranscriptSpec spec) {
        return alphabets.get(specs.indexOf(spec)).primitives(spec);
    }

    /** Whether this transcriber has the subject's own moments for the z-scores of the derivatives view. */
    public boolean knows(String subject) {
        return norms.knows(subject);
    }

    /** The number of primitives in the largest alphabet. */
    public int radix() {
        return radix;
    }

    /** Each example's transcripts, followed by those of some augmented copies of it. */
    public List<Transcripts> withAugmentations(
            List<Example> examples, int augmentations, long seed, Predicate<TranscriptSpec> wanted, Progress progress) {
        List<List<Transcripts>> families = progress.map(examples.size(), e -> {
            Signal signal = examples.get(e).signal().get();
            Random random = new Random(new SplittableRandom(seed + e).nextLong());
            return IntStream.rangeClosed(0, augmentations)
                    .mapToObj(v -> transcribe(
                            v == 0 ? signal : Augmentation.of(signal, random),
                            examples.get(e).subject(),
                            wanted))
                    .toList();
        });
        return families.stream().flatMap(List::stream).toList();
    }

    public List<Transcripts> transcribe(List<Example> examples, Progress progress) {
        return progress.map(
                examples.size(),
                e -> transcribe(examples.get(e).signal().get(), examples.get(e).subject()));
    }

    public Transcripts transcribe(Signal signal, @Nullable String subject) {
        return transcribe(signal, subject, spec -> true);
    }

    /**
     * Transcribes the signal's span for the wanted specs; the others get empty transcripts. Samples beyond the span are
     * context for the smoothing.
     */
    public Transcripts transcribe(Signal signal, @Nullable String subject, Predicate<TranscriptSpec> wanted) {
        List<FeatureSeries> allSeries = allSeries(signal, subject, specs, norms, wanted);
        byte[][] symbols = new byte[specs.size()][];
        Arrays.setAll(symbols, l -> alphabets.get(l).spell(allSeries.get(l)));
        return new Transcripts(signal.span(), symbols);
    }

    private static List<FeatureSeries> allSeries(
            Signal given,
            @Nullable String subject,
            List<TranscriptSpec> specs,
            SubjectNorms norms,
            Predicate<TranscriptSpec> wanted) {
        Signal signal = DerivedChannels.added(given.map(Channel::bridged));
        List<TranscriptSpec> used = specs.stream().filter(wanted).toList();
        List<Channel> channels = used.stream()
                .map(TranscriptSpec::channel)
                .distinct()
                .flatMap(name -> Stream.ofNullable(signal.channel(name)))
                .filter(channel -> !channel.isEmpty())
                .toList();
        Map<TranscriptSpec, FeatureSeries> smoothed = Smoother.allSeries(channels, used, signal.span());
        Map<String, Moments> moments = new HashMap<>();
        List<FeatureSeries> allSeries = new ArrayList<>();
        for (TranscriptSpec spec : specs) {
            Channel channel = signal.channel(spec.channel());
            FeatureSeries measured = smoothed.get(new TranscriptSpec(spec.channel(), View.MEASURED, spec.scale()));
            if (channel == null || measured == null || !wanted.test(spec)) {
                allSeries.add(new FeatureSeries(new float[spec.view() == View.DERIVATIVES ? 2 : 3][0]));
                continue;
            }
            allSeries.add(
                    switch (spec.view()) {
                        case MEASURED -> measured;
                        case NORMALISED ->
                            measured.normalised(
                                    moments.computeIfAbsent(spec.channel(), name -> Moments.of(channel.values())));
                        case DERIVATIVES -> norms.apply(measured.derivatives(), spec.channel(), subject);
                    });
        }
        return allSeries;
    }

    public void write(Encoder out) {
        out.list(specs, spec -> {
            out.text(spec.channel());
            out.text(spec.view().name());
            out.real(spec.scale());
        });
        out.list(alphabets, alphabet -> alphabet.write(out));
        norms.write(out);
    }

    public static Transcriber read(Decoder in) {
        return new Transcriber(
                in.list(() -> new TranscriptSpec(in.text(), View.valueOf(in.text()), in.real())),
                in.list(() -> Alphabet.read(in)),
                SubjectNorms.read(in));
    }
}
