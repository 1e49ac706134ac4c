package org.motiondex.formats.reading;

import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.motiondex.formats.draft.Draft;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.formats.naming.BodyPlaces;
import org.motiondex.formats.naming.Heading;

/**
 * Names each feed's node: by the node parameter, else by what the file states, else by the words that distinguish its
 * file's name from the others. A leftover word in a column title names a node only when it is a place on the body, or
 * distinguishes two sensors of one kind. A word that names a trial never names a node.
 */
final class NodeNames {
    private static final Pattern TRIAL = Pattern.compile(
            "(?<![^-_])(trial|run|rep|repetition|take|session|ses|test|recording|part|day)[-_]?\\d+(?![^-_])");
    private static final Pattern DEVICE =
            Pattern.compile("((imu|sensor|node|device|dev|unit|s)[-_]?)?([a-f]|[\\da-f-]*\\d[\\da-f-]*)");

    private final List<Source> all;
    private final Draft draft;

    private NodeNames(List<Source> all, Draft draft) {
        this.all = all;
        this.draft = draft;
    }

    static List<Source> assign(List<Source> sources, Draft draft) {
        List<Source> named = sources;
        for (BiFunction<NodeNames, Source, Source> step : List.<BiFunction<NodeNames, Source, Source>>of(
                NodeNames::byTitle, NodeNames::byFileName, NodeNames::byCaller)) {
            NodeNames names = new NodeNames(named, draft);
            named = named.stream().map(source -> step.apply(names, source)).toList();
        }
        return named;
    }

    /** The sources with the same node parameter as this one. Those without the parameter form one group. */
    private Stream<Source> peers(Source source) {
        return all.stream()
                .filter(other -> Objects.equals(
                        other.feed().hints().node(), source.feed().hints().node()));
    }

    private Source byTitle(Source source) {
        if (!source.feed().nodeIsGuess()) {
            return source;
        }
        boolean tellsApart = peers(source)
                .collect(Collectors.groupingBy(Source::sensor, Collectors.mapping(Source::node, Collectors.toSet())))
                .values()
                .stream()
                .anyMatch(nodes -> nodes.size() > 1);
        if (tellsApart) {
            return nodeOrTrial(source, "", source.node(), false, "its title or its key column");
        }
        String place = TRIAL.matcher(source.node()).find() || !BodyPlaces.occurIn(source.node())
                ? BodyPlaces.in(source.node())
                : source.node();
        if (!place.equals(source.node()) && source.feed().hints().node() == null) {
            draft.warn(UnreadableException.quote(source.node()) + " is no place on the body, so the node is "
                    + (place.isEmpty() ? Heading.DEFAULT_NODE : place) + ". To name it, give the node parameter.");
        }
        return source.at(place, "");
    }

    private Source byFileName(Source source) {
        List<Source> rivals = peers(source)
                .filter(other -> other.channel().equals(source.channel())
                        && other.trial().equals(source.trial()))
                .toList();
        List<String> own = words(source);
        String distinct = own.stream()
                .filter(word -> !rivals.stream().allMatch(rival -> words(rival).contains(word)))
                .collect(Collectors.joining("-"));
        if (distinct.isEmpty()) {
            return source;
        }
        Matcher trial = TRIAL.matcher(String.join("-", own));
        // In trial_1 and trial_2, only the number is distinct.
        String name = trial.find() && trial.group().endsWith(distinct) ? trial.group() : distinct;
        boolean inTurn = rivals.stream().allMatch(rival -> rival.equals(source) || rival.isApartFrom(source));
        return nodeOrTrial(
                source,
                source.node().equals(Heading.DEFAULT_NODE) ? "" : source.node(),
                name,
                inTurn,
                "the name " + UnreadableException.quote(source.feed().hints().name()));
    }

    /**
     * Decides whether a name that distinguishes sensors of one kind is a node's or a trial's. It is a trial's when it
     * is like trial2. It also is when it names no place on the body, and either the sources follow each other in time
     * or it is a MATLAB or NumPy variable that is not named like a device.
     */
    private Source nodeOrTrial(Source source, String known, String name, boolean inTurn, String origin) {
        Matcher trial = TRIAL.matcher(name);
        boolean numbered = trial.find();
        boolean ofArrays = draft.format().matches(".*(matlab|numpy).*")
                && !DEVICE.matcher(name).matches();
        if (numbered || (!BodyPlaces.occurIn(name) && (inTurn || ofArrays))) {
            return source.at(Heading.slug(known + "-" + BodyPlaces.in(name)), numbered ? trial.group() : name);
        }
        String node = Heading.slug(known + "-" + name);
        if (source.feed().hints().node() == null && !(BodyPlaces.occurIn(name) && name.equals(source.node()))) {
            draft.warn("Several sensors are of one kind, so one node is named " + node + ", after " + origin
                    + ". A model compares nodes by name: rename it if others call it differently.");
        }
        return source.at(node, source.trial());
    }

    /** The node parameter replaces the file's node. When the file has several nodes, it becomes their prefix. */
    private Source byCaller(Source source) {
        String node = source.feed().hints().node();
        if (node == null) {
            return source;
        }
        if (Heading.slug(node).isEmpty()) {
            throw new UnreadableException(
                    "The node parameter has no letter or digit. Give a name such as node=left-wrist.");
        }
        long nodes = peers(source)
                .map(Source::node)
                .filter(own -> !own.isEmpty())
                .distinct()
                .count();
        return source.at(nodes > 1 ? node + "-" + source.node() : node, source.trial());
    }

    private static List<String> words(Source source) {
        return List.of(Heading.slug(source.feed().hints().name().replaceFirst("\\.\\w+$", ""))
                .split("[-_]+"));
    }
}
