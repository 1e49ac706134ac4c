package org.motiondex.formats.reading;

import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.motiondex.formats.draft.Draft;
import org.motiondex.formats.draft.Feed;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.formats.naming.Heading;

/** Gives each feed its node: the caller's, the file's own, or what tells its file's name from the others'. */
final class NodeNames {
    private NodeNames() {}

    static UnaryOperator<Heading> of(Feed feed, List<Feed> all, Draft draft) {
        String node = feed.hints().node();
        if (node != null && Heading.slug(node).isEmpty()) {
            throw new UnreadableException(
                    "The node parameter has no letter or digit. Give a name such as node=left-wrist.");
        }
        String own = own(feed, all);
        if (node == null) {
            if (!own.equals(feed.headings().get(0).node())) {
                draft.warn("Several files give the same channels, so the node of "
                        + UnreadableException.quote(feed.hints().name()) + " is named " + own + ", after it.");
            }
            return heading -> heading.withNode(own);
        }
        // The caller's node replaces the file's. Where the file has several, it goes before each of them.
        long nodes = all.stream()
                .filter(other -> node.equals(other.hints().node()))
                .map(other -> own(other, all))
                .filter(n -> !n.isEmpty())
                .distinct()
                .count();
        return heading -> heading.withNode(nodes > 1 ? node + "-" + own : node);
    }

    private static String own(Feed feed, List<Feed> all) {
        Heading first = feed.headings().get(0);
        List<List<String>> rivals = all.stream()
                .filter(other -> other.headings().get(0).channel().equals(first.channel())
                        && Objects.equals(other.hints().node(), feed.hints().node()))
                .map(NodeNames::words)
                .toList();
        String distinct = words(feed).stream()
                .filter(word -> !rivals.stream().allMatch(words -> words.contains(word)))
                .collect(Collectors.joining("-"));
        return distinct.isEmpty()
                ? first.node()
                : first.node().isEmpty() || first.node().equals(Heading.DEFAULT_NODE)
                        ? distinct
                        : first.node() + "-" + distinct;
    }

    private static List<String> words(Feed feed) {
        return List.of(
                Heading.slug(feed.hints().name().replaceFirst("\\.\\w+$", "")).split("[-_]+"));
    }
}
