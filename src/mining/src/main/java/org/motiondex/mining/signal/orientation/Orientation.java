package org.motiondex.mining.signal.orientation;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.DerivedChannels;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Signal;
import org.motiondex.mining.signal.SignalSource;
import org.motiondex.mining.signal.SourceView;
import org.motiondex.mining.signal.Track;

/**
 * The rotations that bring one recording into a collection's reference frame.
 *
 * @param turns ordered by node and then by time; where none applies, a node's samples are not rotated
 */
public record Orientation(List<Turn> turns) {
    public static final Orientation AS_WORN = new Orientation(List.of());

    /**
     * The rotation of one node over some time.
     *
     * @param matrix a 3 by 3 rotation matrix, row by row, which multiplies a sample's column vector (x, y, z)
     */
    public record Turn(String node, Interval interval, double[][] matrix) {
        /** The angle about the rotation's axis, from 0 to 180. */
        public double degrees() {
            return Math.toDegrees(Rotations.angle(matrix));
        }
    }

    /** The source with its three-axis sensors rotated. A sensor that lacks an axis is left unchanged. */
    public SignalSource apply(SignalSource source) {
        if (turns.isEmpty()) {
            return source;
        }
        List<String> sensors = DerivedChannels.triads(source.names()).stream()
                .filter(sensor -> turns.stream().anyMatch(turn -> turn.node.equals(Channel.nodeOf(sensor))))
                .toList();
        return new SourceView(source) {
            @Override
            public Signal read(Interval interval, Predicate<String> wanted) {
                // Each rotated axis is a mix of all three, so all are read even when only one is wanted.
                List<String> needed = sensors.stream()
                        .filter(sensor -> Stream.of(".x", ".y", ".z").anyMatch(axis -> wanted.test(sensor + axis)))
                        .toList();
                Signal worn = source.read(interval, wanted.or(name -> needed.contains(Channel.sensorOf(name))));
                return worn.only(wanted)
                        .map(channel -> needed.contains(Channel.sensorOf(channel.name()))
                                ? turned(channel, worn.axes(Channel.sensorOf(channel.name())))
                                : channel);
            }
        };
    }

    public Signal apply(Signal signal) {
        SignalSource source = signal;
        return turns.isEmpty() ? signal : apply(source).read(signal.span());
    }

    private Channel turned(Channel channel, List<Channel> axes) {
        int row = axes.stream().map(Channel::name).toList().indexOf(channel.name());
        if (row < 0) {
            return channel;
        }
        float[] x = axes.get(0).valuesOnGridOf(channel);
        float[] y = axes.get(1).valuesOnGridOf(channel);
        float[] z = axes.get(2).valuesOnGridOf(channel);
        float[] values = channel.values().clone();
        Track track = channel.track();
        for (Turn turn : turns) {
            if (turn.node.equals(Channel.nodeOf(channel.name()))) {
                double[] mix = turn.matrix[row];
                int end = (int) track.indexAt(turn.interval.end());
                for (int i = (int) track.indexAt(turn.interval.start()); i < end; i++) {
                    values[i] = (float) (mix[0] * x[i] + mix[1] * y[i] + mix[2] * z[i]);
                }
            }
        }
        return channel.with(values);
    }

    /** The rotation of a node at a time. */
    double[][] at(String node, double time) {
        return turns.stream()
                .filter(turn -> turn.node.equals(node) && turn.interval.contains(time))
                .map(Turn::matrix)
                .findFirst()
                .orElse(Rotations.IDENTITY);
    }
}
