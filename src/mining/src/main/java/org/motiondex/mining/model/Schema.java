package org.motiondex.mining.model;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.refusal.Refusal;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.ChannelPatterns;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Signal;
import org.motiondex.mining.signal.SignalSource;
import org.motiondex.mining.signal.Track;

/** The channels that a model knows, each with its unit. Values in another unit would be misjudged, so they are ignored. */
public record Schema(SortedMap<String, String> units) {
    /** The sensors that show movement. Others, such as temperature and battery, are used only when asked for. */
    private static final Pattern MOTION = Pattern.compile("acc|linacc|gyro|mag|rssi|emg|ecg");

    /**
     * The corpus's channels, each in the unit that most recordings have it in.
     *
     * @param patterns which to take; empty for the sensors that show movement, or all when there are none
     */
    public static Schema of(Corpus corpus, String patterns) {
        SortedMap<String, SortedMap<String, Integer>> counts = new TreeMap<>();
        corpus.recordings()
                .forEach(r -> r.source()
                        .tracks()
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
        return track.unit().equals(units.get(track.name()));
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
        return new SignalSource() {
            @Override
            public List<Track> tracks() {
                return tracks;
            }

            @Override
            public Interval span() {
                return source.span();
            }

            @Override
            public List<Interval> covered() {
                return source.covered();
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
                .map(r -> new Corpus.Recording(known(r.source()), r.subject(), r.trials()))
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
