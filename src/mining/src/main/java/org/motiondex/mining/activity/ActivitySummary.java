package org.motiondex.mining.activity;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Envelope;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.DerivedChannels;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.SignalSource;
import org.motiondex.mining.signal.Track;

/**
 * The measures of one recording that need no model. They derive from the samples alone, and are small enough to store.
 *
 * @param enmo the mean ENMO (Euclidean norm minus one) of each minute from the start, in g, at the node with the best
 *     {@link Gait#rank}; NaN where it is unknown or that node is not worn
 * @param notWorn the non-wear intervals of each node that has an accelerometer in m/s^2
 * @param rank of the node that the bouts are from, as {@link Gait#rank} gives it; 3 when there is none
 */
public record ActivitySummary(
        List<Interval> covered, float[] enmo, SortedMap<String, List<Interval>> notWorn, List<Bout> bouts, int rank) {
    /** Raise it with any change that alters a summary's content. Stored summaries are then computed again. */
    public static final int VERSION = 1;

    private static final Envelope ENVELOPE = new Envelope("MDXU", "summary of a recording", VERSION, VERSION);

    public static ActivitySummary of(SignalSource source) {
        List<String> sensors = DerivedChannels.triads(source.tracks().stream()
                        .filter(track -> Channel.sensorOf(track.name()).endsWith(".acc")
                                && track.unit().equals("m/s^2"))
                        .map(Track::name)
                        .toList())
                .stream()
                .sorted(Comparator.comparingInt(Gait::rank))
                .toList();
        SortedMap<String, List<Interval>> notWorn = new TreeMap<>();
        float[] enmo = new float[0];
        for (String sensor : sensors) {
            MinuteEpochs minutes = new MinuteEpochs(source, sensor);
            List<Interval> off = minutes.notWorn();
            if (notWorn.isEmpty()) {
                enmo = minutes.enmo();
                for (Interval stretch : off) {
                    Arrays.fill(enmo, (int) (stretch.start() / 60), (int) (stretch.end() / 60), Float.NaN);
                }
            }
            notWorn.put(Channel.nodeOf(sensor), Interval.intersection(off, source.covered()));
        }
        Optional<Gait> gait = Gait.of(source, null);
        return new ActivitySummary(
                source.covered(),
                enmo,
                notWorn,
                gait.map(own -> own.bouts(List.of(source.span()))).orElse(List.of()),
                gait.map(own -> Gait.rank(own.sensor())).orElse(3));
    }

    /** The time in which none of the nodes was worn. */
    public List<Interval> noneWorn() {
        return notWorn.values().stream().reduce(Interval::intersection).orElse(List.of());
    }

    /** The recorded time in which some node was worn. */
    List<Interval> worn() {
        return Interval.intersection(covered, new Interval(0, Double.MAX_VALUE).without(noneWorn()));
    }

    public byte[] seal() {
        return ENVELOPE.seal(out -> {
            out.list(covered, interval -> interval.write(out));
            out.floats(enmo);
            out.map(notWorn, intervals -> out.list(intervals, interval -> interval.write(out)));
            out.list(bouts, bout -> bout.write(out));
            out.integer(rank);
        });
    }

    public static ActivitySummary open(byte[] sealed) {
        Decoder in = ENVELOPE.open(sealed);
        return new ActivitySummary(
                in.list(() -> Interval.read(in)),
                in.floats(),
                in.map(() -> in.list(() -> Interval.read(in))),
                in.list(() -> Bout.read(in)),
                in.integer());
    }
}
