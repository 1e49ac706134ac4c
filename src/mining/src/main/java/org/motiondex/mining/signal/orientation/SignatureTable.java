package org.motiondex.mining.signal.orientation;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.motiondex.mining.math.Loops;
import org.motiondex.mining.math.Vectors;

/** The signatures of the exemplars, laid out for a brute-force search for the nearest. */
final class SignatureTable {
    /** The squared distance that is added for an exemplar that lacks the node: more than between any two signatures. */
    private static final float FAR = 1000;

    /**
     * The weight of the other nodes' mean distance in {@link #penalties}, where the node's own distance has 1. It was
     * set by trial, with the scores in docs/measurements.md in view, not by a systematic search.
     */
    private static final float OTHER_NODES_SHARE = 0.5f;

    private final int size;
    private final SortedMap<String, Node> nodes = new TreeMap<>();

    /** One node of every exemplar. The two tables have a row for each feature and a column for each exemplar. */
    private record Node(List<Signature> signatures, float[][] values, float[][] invariants, float[] absent) {}

    /** Takes, for each accelerometer, the signature of every exemplar; an empty one where it lacks that node. */
    SignatureTable(SortedMap<String, List<Signature>> signatures) {
        size = signatures.values().stream().mapToInt(List::size).max().orElse(0);
        signatures.forEach((sensor, own) -> {
            List<Signature> padded = own.stream().map(Signature::padded).toList();
            float[] absent = new float[size];
            for (int e = 0; e < size; e++) {
                absent[e] = own.get(e).values().length == 0 ? FAR : 0;
            }
            nodes.put(
                    sensor,
                    new Node(
                            padded,
                            Vectors.transpose(
                                    padded.stream().map(Signature::values).toArray(float[][]::new)),
                            Vectors.transpose(
                                    padded.stream().map(Signature::invariants).toArray(float[][]::new)),
                            absent));
        });
    }

    static SignatureTable of(List<SignatureWindow> windows) {
        SortedMap<String, List<Signature>> signatures = new TreeMap<>();
        windows.forEach(window -> window.signatures()
                .keySet()
                .forEach(sensor -> signatures.computeIfAbsent(
                        sensor,
                        s -> windows.stream()
                                .map(each -> each.signatures().getOrDefault(s, new Signature(new float[0])))
                                .toList())));
        return new SignatureTable(signatures);
    }

    List<String> accelerometers() {
        return List.copyOf(nodes.keySet());
    }

    Signature signature(String sensor, int exemplar) {
        return node(sensor).signatures.get(exemplar);
    }

    private Node node(String sensor) {
        return requireNonNull(nodes.get(sensor));
    }

    /** The squared distance from a signature to each exemplar's. */
    float[] distances(String sensor, Signature signature) {
        return distances(node(sensor).values, signature.values(), node(sensor).absent);
    }

    /** An approximate lower bound, over all rotations, on the squared distance to each exemplar. */
    float[] leastDistances(String sensor, Signature signature) {
        return distances(node(sensor).invariants, signature.invariants(), node(sensor).absent);
    }

    private static float[] distances(float[][] table, float[] values, float[] absent) {
        float[] sums = absent.clone();
        Loops.FASTEST.addSquaredDistances(sums, table, values);
        return sums;
    }

    /**
     * For each exemplar, a penalty to add to one node's distance from it. The penalty grows with how differently the
     * window's other nodes move, whatever their rotation, so it favours exemplars of the same whole-body movement. The
     * lowest penalty is 0.
     */
    float[] penalties(String sensor, SignatureWindow window) {
        float[] penalties = new float[size];
        window.signatures().forEach((other, signature) -> {
            if (!other.equals(sensor) && nodes.containsKey(other)) {
                Vectors.add(
                        penalties,
                        OTHER_NODES_SHARE / (window.signatures().size() - 1),
                        leastDistances(other, signature));
            }
        });
        float least = penalties[Vectors.lowest(penalties)];
        for (int e = 0; e < size; e++) {
            penalties[e] -= least;
        }
        return penalties;
    }

    /** The signatures in the form that the constructor takes. */
    SortedMap<String, List<Signature>> signatures() {
        SortedMap<String, List<Signature>> signatures = new TreeMap<>();
        nodes.forEach((sensor, node) -> signatures.put(
                sensor,
                IntStream.range(0, size)
                        .mapToObj(e -> node.absent[e] > 0 ? new Signature(new float[0]) : node.signatures.get(e))
                        .toList()));
        return signatures;
    }
}
