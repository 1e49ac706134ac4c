package org.motiondex.mining.signal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;

/** The time {@code [start, end)}, in seconds from a recording's first sample. */
public record Interval(double start, double end) {
    public double length() {
        return end - start;
    }

    public double middle() {
        return (start + end) / 2;
    }

    public boolean contains(double time) {
        return start <= time && time < end;
    }

    /** Seconds shared with the other interval; zero when they are apart. */
    public double overlap(Interval other) {
        return Math.max(0, Math.min(end, other.end) - Math.max(start, other.start));
    }

    /** The time that the two share over the time that either has: 1 for equals, and 0 when they are apart. */
    public double intersectionOverUnion(Interval other) {
        return overlap(other) / (length() + other.length() - overlap(other));
    }

    /** Whether the two count as the same event: they overlap by more than half of the shorter one. */
    public boolean coincides(Interval other) {
        return overlap(other) > Math.min(length(), other.length()) / 2;
    }

    /** The part that lies within the bounds; empty when there is none. */
    public Interval within(Interval bounds) {
        double from = Math.max(start, bounds.start);
        return new Interval(from, Math.max(from, Math.min(end, bounds.end)));
    }

    public Interval widened(double seconds) {
        return new Interval(start - seconds, end + seconds);
    }

    /** The interval with its start and its end multiplied by a factor. */
    public Interval scaled(double factor) {
        return new Interval(start * factor, end * factor);
    }

    /** The parts that lie in none of the others, in order. */
    public List<Interval> without(Collection<Interval> others) {
        List<Interval> left = new ArrayList<>();
        double from = start;
        for (Interval other : union(others.stream().filter(o -> overlap(o) > 0).toList(), 0)) {
            left.add(new Interval(from, other.start));
            from = other.end;
        }
        left.add(new Interval(from, end));
        left.removeIf(part -> part.length() < 1e-9);
        return left;
    }

    /** Cuts the interval into equal pieces no longer than the given length. */
    public List<Interval> pieces(double longest) {
        int count = Math.max(1, (int) Math.ceil(length() / longest));
        return IntStream.range(0, count)
                .mapToObj(i -> new Interval(start + length() * i / count, start + length() * (i + 1) / count))
                .toList();
    }

    /** The union of the intervals, in order, with those at most {@code bridge} seconds apart joined. */
    public static List<Interval> union(Collection<Interval> intervals, double bridge) {
        List<Interval> joined = new ArrayList<>();
        for (Interval next : intervals.stream()
                .sorted(Comparator.comparingDouble(Interval::start))
                .toList()) {
            int last = joined.size() - 1;
            if (last >= 0 && next.start - joined.get(last).end <= bridge + 1e-9) {
                joined.set(last, new Interval(joined.get(last).start, Math.max(joined.get(last).end, next.end)));
            } else {
                joined.add(next);
            }
        }
        return joined;
    }

    /** The time that two lists share. Each must be in order and without overlaps. */
    public static List<Interval> intersection(List<Interval> some, List<Interval> others) {
        List<Interval> shared = new ArrayList<>();
        int a = 0;
        int b = 0;
        while (a < some.size() && b < others.size()) {
            if (some.get(a).overlap(others.get(b)) > 1e-9) {
                shared.add(some.get(a).within(others.get(b)));
            }
            if (some.get(a).end < others.get(b).end) {
                a++;
            } else {
                b++;
            }
        }
        return shared;
    }

    public void write(Encoder out) {
        out.real(start);
        out.real(end);
    }

    public static Interval read(Decoder in) {
        return new Interval(in.real(), in.real());
    }
}
