package org.motiondex.mining.papers;

import java.util.List;
import java.util.regex.Pattern;
import org.motiondex.mining.Progress;
import org.motiondex.mining.Refusal;
import org.motiondex.mining.model.Options;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.Signal;

/** The on-node classifier of Braojos, Beretta, Constantin, Burg and Atienza. Theirs was drawn by hand; this one is learned. */
final class NodeTreeMethod extends WindowMethod {
    static final String NAME = "node-tree";

    private static final Pattern TRUNK =
            Pattern.compile(".*(chest|torso|trunk|sternum|waist|back|lumbar|hip|pelvis).*");

    private final int leaves;
    private final double thrift;
    private final String hub;

    NodeTreeMethod(Options options) {
        super(NAME, options);
        leaves = options.integer("leaves", 0, 0, 128);
        thrift = options.real("thrift", 0.2, 0, 1);
        hub = options.text("hub", "");
    }

    /** The node that runs the tree: the given one, or else one on the trunk, or else the first. */
    static String hub(String given, List<String> channels) {
        List<String> nodes = channels.stream().map(Channel::nodeOf).distinct().toList();
        if (!given.isEmpty() && !nodes.contains(given)) {
            throw Refusal.invalid("The option hub is no node of the trials. Choose among " + nodes + ".");
        }
        return given.isEmpty()
                ? nodes.stream().filter(TRUNK.asMatchPredicate()).findFirst().orElse(nodes.get(0))
                : given;
    }

    @Override
    FeatureExtractor extractor(List<Signal> trials, List<String> channels) {
        return new MeanAndDeviation();
    }

    @Override
    Classifier classifier(FeatureMatrix rows, List<String> channels, List<String> labels, Progress progress) {
        String own = hub(hub, channels);
        return CostSensitiveTree.fit(
                rows,
                leaves == 0 ? Math.min(128, 2 * labels.size()) : leaves,
                feature -> !Channel.nodeOf(channels.get(feature / 2)).equals(own),
                thrift);
    }
}
