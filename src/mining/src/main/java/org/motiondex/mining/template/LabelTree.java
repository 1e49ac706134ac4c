package org.motiondex.mining.template;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.motiondex.mining.model.Template;
import org.motiondex.mining.transcript.Lens;

/**
 * The published classifier of one channel: a Patricia tree with n-grams on its edges and sets of labels below them.
 *
 * <p>The paper's tree has a path for every ordering of the n-grams, so a transcript allows many walks, and the deepest
 * is taken. A walk ends over the labels whose templates hold all its n-grams, in whichever order it passed them. So the
 * deepest walks end over the labels that hold the most of the n-grams present, and no ordering need be stored.
 */
final class LabelTree {
    /** Each n-gram with the labels whose templates hold it. */
    private final Map<String, BitSet> edges = new HashMap<>();

    private final BitSet root = new BitSet();

    LabelTree(List<Template> templates, Lens lens) {
        for (int label = 0; label < templates.size(); label++) {
            for (Template.Mark mark : templates.get(label).marks()) {
                if (mark.ngram().lens().equals(lens)) {
                    edges.computeIfAbsent(mark.ngram().letters(), letters -> new BitSet())
                            .set(label);
                    root.set(label);
                }
            }
        }
    }

    /** The labels under the node where the walk ends: one at a leaf, and the whole subtree when it stops early. */
    BitSet walk(Set<String> present) {
        int[] depths = new int[root.length()];
        present.stream()
                .map(edges::get)
                .filter(Objects::nonNull)
                .flatMapToInt(BitSet::stream)
                .forEach(label -> depths[label]++);
        int deepest = Arrays.stream(depths).max().orElse(0);
        BitSet reached = new BitSet();
        root.stream().filter(label -> depths[label] == deepest).forEach(reached::set);
        return reached;
    }
}
