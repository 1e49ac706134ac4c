package org.motiondex.mining.template;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.math.Vectors;
import org.motiondex.mining.ngram.NgramShape;
import org.motiondex.mining.ngram.NgramSpace;
import org.motiondex.mining.transcript.Transcripts;

/**
 * The centroid of each label's n-gram vectors, and how far from it the label's own trials usually lie. The ridge
 * weights only tell the labels from each other, so this distance is what detects a movement that is none of them
 * (novelty detection). It uses all n-grams of one and two symbols, not only those chosen by information gain.
 *
 * @param means by label and spec, the mean square root of each n-gram's relative frequency; empty where no trial has
 *     the spec
 * @param usual by label and spec, the squared distance to expect of a new person's trial
 */
record Centroids(int radix, float[][][] means, float[][] usual) {
    /** Single symbols, single symbols by quarter of the interval, and pairs three steps apart. */
    private static final List<NgramShape> SHAPES =
            List.of(new NgramShape(1, 3, 1), new NgramShape(1, 3, 4), new NgramShape(2, 3, 1));

    /**
     * The prior for the squared distance, in one spec, from a single trial to another person's. It counts as one more
     * measured trial. On the three trial data sets of docs/measurements.md, that distance ranges from 0.5 to 1.6.
     */
    private static final float PRIOR_DISTANCE = 1;

    /**
     * The factor by which distances measured within one subject are raised to predict those between subjects. It is
     * about the ratio of the two on the trial data sets.
     */
    static final float OTHER_PERSON = 1.7f;

    /** A trial with the number of its label. */
    record Member(Transcripts transcripts, int label, String subject) {}

    /** The centroids, and each member's {@link #relativeDistance} from a centroid of its label that was fitted without it. */
    record Fitted(Centroids centroids, double[] heldOut) {}

    static Fitted fit(List<Member> members, int labels, int radix) {
        int specs = members.get(0).transcripts().symbols().length;
        Centroids centroids = new Centroids(radix, new float[labels][specs][0], new float[labels][specs]);
        float[][] distances = new float[members.size()][specs];
        IntStream.range(0, labels * specs)
                .parallel()
                .forEach(i -> centroids.fit(i / specs, i % specs, members, distances));
        return new Fitted(
                centroids,
                IntStream.range(0, members.size())
                        .mapToDouble(m -> centroids.relativeDistance(
                                members.get(m).transcripts(), members.get(m).label(), spec -> distances[m][spec]))
                        .toArray());
    }

    /**
     * Fits one label in one spec. Distances are measured leave-one-subject-out, or leave-one-trial-out when all the
     * trials are by one subject.
     */
    private void fit(int label, int spec, List<Member> members, float[][] distances) {
        int[] own = IntStream.range(0, members.size())
                .filter(m -> members.get(m).label() == label
                        && members.get(m).transcripts().has(spec))
                .toArray();
        if (own.length == 0) {
            return;
        }
        List<float[]> rows = Arrays.stream(own)
                .mapToObj(m -> roots(members.get(m).transcripts(), spec))
                .toList();
        means[label][spec] = Vectors.mean(rows);
        boolean bySubject = Arrays.stream(own)
                        .mapToObj(m -> members.get(m).subject())
                        .distinct()
                        .count()
                > 1;
        Map<String, List<Integer>> groups = IntStream.range(0, own.length)
                .boxed()
                .collect(Collectors.groupingBy(
                        r -> bySubject ? members.get(own[r]).subject() : r.toString(),
                        TreeMap::new,
                        Collectors.toList()));
        double sum = 0;
        for (List<Integer> group : own.length == 1 ? List.<List<Integer>>of() : groups.values()) {
            float others = own.length - group.size();
            float[] without = Vectors.scale(means[label][spec].clone(), own.length / others);
            group.forEach(r -> Vectors.add(without, -1 / others, rows.get(r)));
            for (int r : group) {
                distances[own[r]][spec] = (float) Vectors.squaredDistance(rows.get(r), without);
                sum += distances[own[r]][spec] * (bySubject ? 1 : OTHER_PERSON);
            }
        }
        usual[label][spec] = (float) (sum * (own.length - 1) / own.length + PRIOR_DISTANCE) / own.length;
    }

    private float[] roots(Transcripts transcripts, int spec) {
        NgramSpace space = new NgramSpace(SHAPES, radix);
        float[] shares = new float[space.size()];
        space.count(transcripts.symbols()[spec], 0, transcripts.symbols()[spec].length, shares);
        for (int i = 0; i < shares.length; i++) {
            shares[i] = (float) Math.sqrt(shares[i]);
        }
        return shares;
    }

    /**
     * The squared distance to a label's centroid divided by the usual one, over the specs that both have. A typical
     * trial of the label has about 1.
     */
    double relativeDistance(Transcripts transcripts, int label) {
        return relativeDistance(
                transcripts, label, spec -> Vectors.squaredDistance(roots(transcripts, spec), means[label][spec]));
    }

    private double relativeDistance(Transcripts transcripts, int label, IntToDoubleFunction distance) {
        int[] shared = IntStream.range(0, usual[label].length)
                .filter(spec -> transcripts.has(spec) && means[label][spec].length > 0)
                .toArray();
        return shared.length == 0
                ? 1
                : Arrays.stream(shared).mapToDouble(distance).sum()
                        / Arrays.stream(shared)
                                .mapToDouble(spec -> usual[label][spec])
                                .sum();
    }

    void write(Encoder out) {
        out.integer(radix);
        out.list(Arrays.asList(means), own -> out.list(Arrays.asList(own), out::floats));
        out.matrix(usual);
    }

    static Centroids read(Decoder in) {
        return new Centroids(
                in.integer(),
                in.list(() -> in.list(in::floats).toArray(float[][]::new)).toArray(float[][][]::new),
                in.matrix());
    }
}
