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
import org.motiondex.mining.cluster.Clustering;
import org.motiondex.mining.cluster.KRule;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.progress.Progress;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.DerivedChannels;
import org.motiondex.mining.signal.Example;
import org.motiondex.mining.signal.Moments;
import org.motiondex.mining.signal.Signal;
import org.motiondex.mining.signal.Variation;

/** Turns signals into transcripts, with one alphabet for each lens. */
public final class Transcriber {
    private static final int POINTS = 3000;
    private static final int MOST_EXAMPLES = 400;

    private final List<Lens> lenses;
    private final List<Alphabet> alphabets;
    private final SubjectNorms norms;
    private final int radix;

    /**
     * How primitives are found: {@code k} of them, or up to {@code k} by the rule.
     *
     * @param pooled whether an unknown subject is scaled like all known ones together, and not by the signal's own moments
     */
    public record Recipe(Clustering clustering, KRule rule, int k, boolean pooled) {}

    private Transcriber(List<Lens> lenses, List<Alphabet> alphabets, SubjectNorms norms) {
        this.lenses = lenses;
        this.alphabets = alphabets;
        this.norms = norms;
        radix = alphabets.stream().mapToInt(Alphabet::size).max().orElse(1);
    }

    /**
     * Clusters points sampled from the examples, after Loseu, Ghasemzadeh and Jafari (2012). Movements much larger or
     * smaller than any example all fall to the outermost or innermost primitives.
     *
     * @param examples in random order, because only the first few hundred are sampled
     * @param wanted a lens whose channel no example has is left out
     */
    public static Transcriber fit(
            List<Example> examples, List<Lens> wanted, Recipe recipe, long seed, Progress progress) {
        SubjectNorms norms = SubjectNorms.fit(examples, wanted, recipe.pooled());
        List<Example> sample = sample(examples, wanted);
        int each = (POINTS + sample.size() - 1) / sample.size();
        List<float[][][]> sampled = progress.part(0, 0.4).map(sample.size(), e -> {
            Example example = sample.get(e);
            SplittableRandom random = new SplittableRandom(seed + e);
            return contours(example.signal().get(), example.subject(), wanted, norms, lens -> true).stream()
                    .map(contour -> pick(contour, each, random))
                    .toArray(float[][][]::new);
        });
        int[] seen = IntStream.range(0, wanted.size())
                .filter(l -> sampled.stream().anyMatch(s -> s[l].length > 0))
                .toArray();
        List<Alphabet> alphabets = progress.part(0.4, 1).map(seen.length, i -> {
            List<float[]> points = new ArrayList<>();
            sampled.forEach(s -> points.addAll(Arrays.asList(s[seen[i]])));
            Collections.shuffle(points, new Random(seed));
            boolean squashed = wanted.get(seen[i]).view() != View.DERIVATIVES;
            return Alphabet.fit(points.toArray(float[][]::new), recipe, squashed, new SplittableRandom(seed + i));
        });
        return new Transcriber(Arrays.stream(seen).mapToObj(wanted::get).toList(), alphabets, norms);
    }

    /** The first examples, and after them each one that brings a channel which few before it have. */
    private static List<Example> sample(List<Example> examples, List<Lens> lenses) {
        Map<String, Integer> counts = new HashMap<>();
        lenses.forEach(lens -> counts.put(lens.channel(), 0));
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

    private static float[][] pick(Contour contour, int count, SplittableRandom random) {
        int[] present = IntStream.range(0, contour.length())
                .filter(s -> !contour.isGap(s))
                .toArray();
        float[][] points = new float[present.length == 0 ? 0 : count][contour.features().length];
        for (float[] point : points) {
            int symbol = present[random.nextInt(present.length)];
            for (int f = 0; f < point.length; f++) {
                point[f] = contour.features()[f][symbol];
            }
        }
        return points;
    }

    public List<Lens> lenses() {
        return lenses;
    }

    public List<Primitive> primitives(Lens lens) {
        return alphabets.get(lenses.indexOf(lens)).primitives(lens);
    }

    /** Whether it scales the subject's signals by the subject's own moments. */
    public boolean knows(String subject) {
        return norms.knows(subject);
    }

    /** The number of primitives in the largest alphabet. */
    public int radix() {
        return radix;
    }

    /** Each example's transcripts, followed by those of some variations of it. */
    public List<Transcripts> withVariations(
            List<Example> examples, int variations, long seed, Predicate<Lens> wanted, Progress progress) {
        List<List<Transcripts>> families = progress.map(examples.size(), e -> {
            Signal signal = examples.get(e).signal().get();
            Random random = new Random(new SplittableRandom(seed + e).nextLong());
            return IntStream.rangeClosed(0, variations)
                    .mapToObj(v -> transcribe(
                            v == 0 ? signal : Variation.of(signal, random),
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
        return transcribe(signal, subject, lens -> true);
    }

    /** Transcribes the signal's span through the wanted lenses. Samples beyond the span serve the smoothing. */
    public Transcripts transcribe(Signal signal, @Nullable String subject, Predicate<Lens> wanted) {
        List<Contour> contours = contours(signal, subject, lenses, norms, wanted);
        byte[][] symbols = new byte[lenses.size()][];
        Arrays.setAll(symbols, l -> alphabets.get(l).spell(contours.get(l)));
        return new Transcripts(signal.span(), symbols);
    }

    private static List<Contour> contours(
            Signal given, @Nullable String subject, List<Lens> lenses, SubjectNorms norms, Predicate<Lens> wanted) {
        Signal signal = DerivedChannels.added(given.map(Channel::bridged));
        List<Lens> used = lenses.stream().filter(wanted).toList();
        List<Channel> channels = used.stream()
                .map(Lens::channel)
                .distinct()
                .flatMap(name -> Stream.ofNullable(signal.channel(name)))
                .filter(channel -> !channel.isEmpty())
                .toList();
        Map<Lens, Contour> smoothed = Smoother.contours(channels, used, signal.span());
        Map<String, Moments> moments = new HashMap<>();
        List<Contour> contours = new ArrayList<>();
        for (Lens lens : lenses) {
            Channel channel = signal.channel(lens.channel());
            Contour measured = smoothed.get(new Lens(lens.channel(), View.MEASURED, lens.scale()));
            if (channel == null || measured == null || !wanted.test(lens)) {
                contours.add(new Contour(new float[lens.view() == View.DERIVATIVES ? 2 : 3][0]));
                continue;
            }
            contours.add(
                    switch (lens.view()) {
                        case MEASURED -> measured;
                        case NORMALISED ->
                            measured.normalised(
                                    moments.computeIfAbsent(lens.channel(), name -> Moments.of(channel.values())));
                        case DERIVATIVES -> norms.apply(measured.derivatives(), lens.channel(), subject);
                    });
        }
        return contours;
    }

    public void write(Encoder out) {
        out.list(lenses, lens -> {
            out.text(lens.channel());
            out.text(lens.view().name());
            out.real(lens.scale());
        });
        out.list(alphabets, alphabet -> alphabet.write(out));
        norms.write(out);
    }

    public static Transcriber read(Decoder in) {
        return new Transcriber(
                in.list(() -> new Lens(in.text(), View.valueOf(in.text()), in.real())),
                in.list(() -> Alphabet.read(in)),
                SubjectNorms.read(in));
    }
}
