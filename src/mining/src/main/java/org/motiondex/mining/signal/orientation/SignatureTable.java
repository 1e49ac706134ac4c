package org.motiondex.mining.signal.orientation;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.motiondex.mining.math.Loops;
import org.motiondex.mining.math.Vectors;

/** The signatures of some windows that are in the collection's frame, laid out for finding the nearest. */
final class SignatureTable {
    /** Further than any two signatures are from each other. */
    private static final float FAR = 1000;

    /** How much the other nodes say about which exemplars show the same movement as a window. */
    private static final float OTHER_NODES_SHARE = 0.5f;

    private final int size;
    private final SortedMap<String, Node> nodes = new TreeMap<>();

    /** One node of every exemplar. The two tables have a row for each number and a column for each exemplar. */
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

    /** About the least squared distance to each exemplar that a rotation could reach. */
    float[] leastDistances(String sensor, Signature signature) {
        return distances(node(sensor).invariants, signature.invariants(), node(sensor).absent);
    }

    private static float[] distances(float[][] table, float[] values, float[] absent) {
        float[] sums = absent.clone();
        Loops.FASTEST.addSquaredDistances(sums, table, values);
        return sums;
    }

    /** What to add to one node's distances, for how unlike each exemplar the window's other nodes move. */
    float[] handicaps(String sensor, SignatureWindow window) {
        float[] handicaps = new float[size];
        window.signatures().forEach((other, signature) -> {
            if (!other.equals(sensor) && nodes.containsKey(other)) {
                Vectors.add(
                        handicaps,
                        OTHER_NODES_SHARE / (window.signatures().size() - 1),
                        leastDistances(other, signature));
            }
        });
        float least = handicaps[Vectors.lowest(handicaps)];
        for (int e = 0; e < size; e++) {
            handicaps[e] -= least;
        }
        return handicaps;
    }

    /** The inverse of the constructor. */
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
