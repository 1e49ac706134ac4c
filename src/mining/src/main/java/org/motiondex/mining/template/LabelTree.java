package org.motiondex.mining.template;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.motiondex.mining.model.Template;
import org.motiondex.mining.transcript.Lens;

/**
 * The published classifier of one channel: a Patricia tree with n-grams on its edges and sets of labels below them.
 *
 * <p>The paper's tree has a path for every ordering of the n-grams. Orderings that pass the same n-grams end over the
 * same labels, those whose templates hold them all. So this tree keeps one ordering, and makes a node only when a walk
 * reaches it: a node is the set of labels below it, and an edge narrows that set. An edge that would narrow nothing is
 * no branch, as in any Patricia tree.
 */
final class LabelTree {
    /** Each n-gram with the labels whose templates hold it, the most telling first. */
    private final Map<String, BitSet> edges = new LinkedHashMap<>();

    private final BitSet root = new BitSet();

    LabelTree(List<Template> templates, Lens lens) {
        List<Map.Entry<Template.Mark, Integer>> marks = new ArrayList<>();
        for (int label = 0; label < templates.size(); label++) {
            for (Template.Mark mark : templates.get(label).marks()) {
                if (mark.ngram().lens().equals(lens)) {
                    marks.add(Map.entry(mark, label));
                    root.set(label);
                }
            }
        }
        marks.sort(Comparator.comparingDouble(entry -> -entry.getKey().gain()));
        marks.forEach(entry -> edges.computeIfAbsent(entry.getKey().ngram().letters(), l -> new BitSet())
                .set(entry.getValue()));
    }

    /** The labels under the node where the walk ends: one at a leaf, and the whole subtree when it stops early. */
    BitSet walk(Set<String> present) {
        BitSet node = (BitSet) root.clone();
        edges.forEach((ngram, labels) -> {
            if (present.contains(ngram) && labels.intersects(node)) {
                node.and(labels);
            }
        });
        return node;
    }
}
