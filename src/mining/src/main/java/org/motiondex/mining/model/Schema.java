package org.motiondex.mining.model;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.motiondex.mining.Refusal;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.ChannelPatterns;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Signal;
import org.motiondex.mining.signal.SignalSource;
import org.motiondex.mining.signal.SourceView;
import org.motiondex.mining.signal.Track;

/**
 * The channels that a model knows, each with its unit. A channel in another unit would be misread, so it is ignored.
 */
public record Schema(SortedMap<String, String> units) {
    /** The sensors that show movement. Others, such as temperature and battery, are used only when asked for. */
    private static final Pattern MOTION = Pattern.compile("acc|linacc|gyro|mag|rssi|emg|ecg");

    /**
     * Slower channels are ignored. They show no movement, and the cost of transcribing grows with a channel's duration,
     * however few samples it has.
     */
    private static final double LEAST_RATE_HZ = 0.4;

    /**
     * The corpus's channels, each in the unit that most recordings have it in.
     *
     * @param patterns which to take; empty for the sensors that show movement, or all when there are none
     */
    public static Schema of(Corpus corpus, String patterns) {
        SortedMap<String, SortedMap<String, Integer>> counts = new TreeMap<>();
        corpus.recordings()
                .forEach(r -> r.source().tracks().stream()
                        .filter(t -> !isTooSlow(t))
                        .forEach(t -> counts.computeIfAbsent(t.name(), n -> new TreeMap<>())
                                .merge(t.unit(), 1, Integer::sum)));
        Predicate<String> motion = name -> MOTION.matcher(Channel.kindOf(name)).matches();
        Predicate<String> wanted =
                patterns.isEmpty() && counts.keySet().stream().anyMatch(motion)
                        ? motion
                        : ChannelPatterns.parse(patterns);
        SortedMap<String, String> units = new TreeMap<>();
        counts.forEach((name, byUnit) -> {
            if (wanted.test(name)) {
                units.put(
                        name,
                        Collections.max(byUnit.entrySet(), Map.Entry.comparingByValue())
                                .getKey());
            }
        });
        if (counts.isEmpty()) {
            throw Refusal.invalid("No recording has a channel of " + LEAST_RATE_HZ
                    + " Hz or more, which a model needs. Check the rate parameter of the uploads.");
        }
        if (units.isEmpty()) {
            throw Refusal.invalid(
                    "The option channels matches no channel of the collection. Choose among " + counts.keySet() + ".");
        }
        return new Schema(units);
    }

    public List<String> channels() {
        return List.copyOf(units.keySet());
    }

    private boolean knows(Track track) {
        return !isTooSlow(track) && track.unit().equals(units.get(track.name()));
    }

    private static boolean isTooSlow(Track track) {
        return track.rateHz() < LEAST_RATE_HZ;
    }

    /** A message with the cause and the remedy when the model can read none of the channels; otherwise nothing. */
    public Optional<String> whyUnreadable(List<Track> tracks) {
        return tracks.stream().anyMatch(this::knows) ? Optional.empty() : Optional.of(mismatch(tracks));
    }

    /**
     * A message with the cause and the remedy when some of the model's channels are missing, and the recording has
     * unread channels of a kind of sensor that the model uses; otherwise nothing.
     */
    public Optional<String> whyPartlyRead(List<Track> tracks) {
        Set<String> kinds = units.keySet().stream().map(Channel::kindOf).collect(Collectors.toSet());
        List<Track> unread = tracks.stream()
                .filter(t -> !knows(t) && kinds.contains(Channel.kindOf(t.name())))
                .toList();
        // When all of the model's channels are there, the others were left out on purpose or are simply extra.
        return unread.isEmpty() || tracks.stream().filter(this::knows).count() == units.size()
                ? Optional.empty()
                : Optional.of(mismatch(unread));
    }

    private String mismatch(List<Track> unread) {
        if (unread.stream().allMatch(Schema::isTooSlow)) {
            return "Its rate is under " + LEAST_RATE_HZ
                    + " Hz, which shows no movement. If that is wrong, upload the file again with the rate parameter.";
        }
        Optional<Track> otherUnit =
                unread.stream().filter(track -> units.containsKey(track.name())).findFirst();
        if (otherUnit.isPresent()) {
            String name = otherUnit.get().name();
            return "The sensor " + Channel.sensorOf(name) + " is in "
                    + unit(otherUnit.get().unit()) + ", and the model's is in " + unit(units.getOrDefault(name, ""))
                    + ". Upload the file again with the units parameter, or keep such recordings in a collection of their own.";
        }
        List<String> names = unread.stream().map(Track::name).toList();
        List<String> nodes = distinct(names, Channel::nodeOf);
        List<String> knownNodes = distinct(units.keySet(), Channel::nodeOf);
        return Collections.disjoint(nodes, knownNodes)
                ? "The model has the nodes " + knownNodes + ", and not " + nodes
                        + ". If it is the same place on the body, rename the node; if not, train again so that the model learns it."
                : "The model has the sensors " + distinct(units.keySet(), Channel::sensorOf)
                        + ", and not the channels of " + distinct(names, Channel::sensorOf)
                        + ". Name the file's columns with the columns parameter, or train again with a channels option that takes them in.";
    }

    private static String unit(String unit) {
        return unit.isEmpty() ? "an unknown unit" : unit;
    }

    private static List<String> distinct(Collection<String> channels, UnaryOperator<String> part) {
        return channels.stream().map(part).distinct().sorted().toList();
    }

    public Signal known(Signal signal) {
        return new Signal(
                signal.span(),
                signal.channels().stream()
                        .filter(channel -> knows(channel.track()))
                        .toList());
    }

    /** The source as the model sees it. */
    public SignalSource known(SignalSource source) {
        List<Track> tracks = source.tracks().stream().filter(this::knows).toList();
        Set<String> names = tracks.stream().map(Track::name).collect(Collectors.toSet());
        // An ignored slow channel may last far longer than the others, so its time must not count as covered.
        List<Interval> covered = source.tracks().stream().noneMatch(Schema::isTooSlow)
                ? source.covered()
                : Interval.intersection(
                        source.covered(),
                        Interval.union(
                                tracks.stream()
                                        .map(t -> new Interval(t.offset(), t.end()))
                                        .toList(),
                                0));
        return new SourceView(source) {
            @Override
            public List<Interval> covered() {
                return covered;
            }

            @Override
            public List<Track> tracks() {
                return tracks;
            }

            @Override
            public Signal read(Interval interval, Predicate<String> wanted) {
                return source.read(interval, wanted.and(names::contains));
            }
        };
    }

    /** The corpus as the model sees it, without the recordings that have none of its channels. */
    public Corpus known(Corpus corpus) {
        return new Corpus(corpus.recordings().stream()
                .map(r -> r.with(known(r.source())))
                .filter(r -> !r.source().tracks().isEmpty())
                .toList());
    }

    public void write(Encoder out) {
        out.map(units, out::text);
    }

    public static Schema read(Decoder in) {
        return new Schema(in.map(in::text));
    }
}
