package org.motiondex.mining.signal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An interval of several channels, held in memory. */
public record Signal(Interval span, List<Channel> channels) implements SignalSource {
    /** The channels over all the time that they cover. */
    public static Signal of(List<Channel> channels) {
        return new Signal(
                new Interval(
                        channels.stream().mapToDouble(Channel::start).min().orElse(0),
                        channels.stream()
                                .mapToDouble(c -> c.track().end())
                                .max()
                                .orElse(0)),
                channels);
    }

    public @Nullable Channel channel(String name) {
        for (Channel channel : channels) {
            if (channel.name().equals(name)) {
                return channel;
            }
        }
        return null;
    }

    public Signal only(Predicate<String> wanted) {
        return new Signal(
                span, channels.stream().filter(c -> wanted.test(c.name())).toList());
    }

    public Signal map(UnaryOperator<Channel> change) {
        return new Signal(span, channels.stream().map(change).toList());
    }

    /** The same samples, shifted in time so that the span starts at 0. */
    public Signal fromZero() {
        return new Signal(
                new Interval(0, span.length()),
                channels.stream()
                        .map(c -> new Channel(c.name(), c.unit(), c.rateHz(), c.start() - span.start(), c.values()))
                        .toList());
    }

    @Override
    public List<Track> tracks() {
        return channels.stream().map(Channel::track).toList();
    }

    @Override
    public List<Interval> covered() {
        List<Interval> runs = new ArrayList<>();
        for (Channel channel : channels) {
            Track track = channel.track();
            channel.runs().forEach(run -> runs.add(new Interval(track.timeOf(run[0]), track.timeOf(run[1]))));
        }
        return Interval.union(runs, Channel.DROPOUT_SECONDS);
    }

    @Override
    public Signal read(Interval interval, Predicate<String> wanted) {
        return new Signal(interval.within(span), only(wanted).map(c -> c.cut(interval)).channels);
    }

    /** A sensor's x, y and z channels, or nothing when it lacks one. */
    public List<Channel> axes(String sensor) {
        Channel x = channel(sensor + ".x");
        Channel y = channel(sensor + ".y");
        Channel z = channel(sensor + ".z");
        return x == null || y == null || z == null ? List.of() : List.of(x, y, z);
    }

    /** The signal stretched in time by a factor. The samples stay, and the rates change. */
    public Signal stretched(double factor) {
        return new Signal(
                span.scaled(factor),
                channels.stream()
                        .map(c -> new Channel(c.name(), c.unit(), c.rateHz() / factor, c.start() * factor, c.values()))
                        .toList());
    }
}
