package org.motiondex.mining.template;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.collections4.ListUtils;
import org.motiondex.mining.model.Template;
import org.motiondex.mining.ngram.Ngram;
import org.motiondex.mining.transcript.TranscriptSpec;

/**
 * The published classifier of one channel: a Patricia tree with n-grams on its edges and labels at the ends of its
 * paths. Labels whose templates start alike share a path, and an edge runs on for as long as nothing branches off.
 *
 * <p>The paper's tree has a path for every ordering of a label's n-grams, and a transcript takes the deepest walk. Here
 * each label has one path, with the commonest n-grams first, and a walk skips the n-grams that the transcript lacks.
 * That reaches the same labels without a factorial number of paths.
 */
final class LabelTree {
    private final Node root;

    /**
     * A node with the edge that leads to it.
     *
     * @param labels the labels whose paths end here
     */
    private record Node(List<String> edge, BitSet labels, List<Node> children) {}

    LabelTree(List<Template> templates, TranscriptSpec spec) {
        List<List<String>> own = templates.stream()
                .map(template -> template.ngrams().stream()
                        .map(Template.WeightedNgram::ngram)
                        .filter(ngram -> ngram.spec().equals(spec))
                        .map(Ngram::letters)
                        .toList())
                .toList();
        Map<String, Long> holders = own.stream()
                .flatMap(List::stream)
                .collect(Collectors.groupingBy(ngram -> ngram, Collectors.counting()));
        Comparator<String> commonestFirst = Comparator.comparingLong((String ngram) -> -holders.getOrDefault(ngram, 0L))
                .thenComparing(Comparator.naturalOrder());
        root = grow(
                own.stream()
                        .map(path -> path.stream().sorted(commonestFirst).toList())
                        .toList(),
                IntStream.range(0, own.size())
                        .filter(label -> !own.get(label).isEmpty())
                        .boxed()
                        .toList(),
                0);
    }

    /** Builds the subtree of some labels whose paths agree in their first {@code depth} n-grams. */
    private static Node grow(List<List<String>> paths, List<Integer> labels, int depth) {
        BitSet ending = new BitSet();
        SortedMap<String, List<Integer>> branches = new TreeMap<>();
        for (int label : labels) {
            if (paths.get(label).size() == depth) {
                ending.set(label);
            } else {
                branches.computeIfAbsent(paths.get(label).get(depth), ngram -> new ArrayList<>())
                        .add(label);
            }
        }
        List<String> edge =
                depth == 0 ? List.of() : List.of(paths.get(labels.get(0)).get(depth - 1));
        List<Node> children = branches.values().stream()
                .map(branch -> grow(paths, branch, depth + 1))
                .toList();
        return ending.isEmpty() && children.size() == 1
                ? new Node(
                        ListUtils.union(edge, children.get(0).edge), children.get(0).labels, children.get(0).children)
                : new Node(edge, ending, children);
    }

    /**
     * The labels whose paths contain the most of the n-grams that are present. A tie returns several, such as all the
     * labels of a subtree in which no further n-gram is present.
     */
    BitSet walk(Set<String> present) {
        SortedMap<Integer, BitSet> byDepth = new TreeMap<>();
        walk(root, present, 0, byDepth);
        return byDepth.isEmpty() ? new BitSet() : requireNonNull(byDepth.get(byDepth.lastKey()));
    }

    private static void walk(Node node, Set<String> present, int passed, SortedMap<Integer, BitSet> byDepth) {
        int depth = passed + (int) node.edge.stream().filter(present::contains).count();
        if (!node.labels.isEmpty()) {
            byDepth.computeIfAbsent(depth, key -> new BitSet()).or(node.labels);
        }
        node.children.forEach(child -> walk(child, present, depth, byDepth));
    }
}
