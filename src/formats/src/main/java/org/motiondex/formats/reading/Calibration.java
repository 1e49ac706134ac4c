package org.motiondex.formats.reading;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.motiondex.formats.draft.Draft;
import org.motiondex.formats.draft.Feed;
import org.motiondex.formats.draft.SpillBuffer;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.formats.naming.Heading;
import org.motiondex.formats.naming.Units;

/**
 * Converts a channel's raw values to the unit in which it is stored: (raw - offset) * factor.
 *
 * <p>The ranges by which a unit is checked or inferred are rules of thumb. They allow for vigorous movement, and are
 * narrow enough that g, m/s^2 and mg cannot be confused.
 */
record Calibration(String unit, double factor, double offset) {
    /** Rows examined to check or infer a unit, in 40 stretches of 100. This bounds the time for a long file. */
    private static final int SAMPLED_ROWS = 4000;

    private static final String SCALING =
            " To scale counts, give their size and their zero, as in units=acc:1/64g and offsets=acc:127.";

    /**
     * An upper bound on a limb's angular velocity in rad/s, so larger values must be in deg/s. A rule of thumb: it is
     * just above the 2,000 deg/s range of common gyroscopes.
     */
    private static final double FASTEST_TURN = 36;

    /**
     * Finds the calibration of one channel. The caller's unit overrides the file's. With neither, the unit is inferred
     * if possible, and a warning gives the outcome.
     */
    static Calibration of(Heading heading, Feed feed, Draft draft) {
        double offset = given(feed.hints().offsets(), heading).orElse(0.0);
        String spelled = given(feed.hints().units(), heading).orElse(heading.unit());
        String standard = Units.standard(heading.sensor());
        if (standard == null) {
            Units.Scaled scaled =
                    given(feed.hints().units(), heading).map(Units.Scaled::of).orElse(new Units.Scaled(1, spelled));
            return new Calibration(scaled.unit().replaceAll("\\p{Cc}", ""), scaled.scale(), offset);
        }
        if (spelled.isEmpty()) {
            return inferred(heading, standard, feed, draft);
        }
        OptionalDouble factor = Units.factor(spelled, standard);
        if (factor.isPresent()) {
            checkGravity(heading, Math.abs(factor.getAsDouble()), feed, draft);
            return new Calibration(standard, factor.getAsDouble(), offset);
        }
        // An unknown unit refuses the file only on its main motion sensor. Other channels are kept unconverted.
        boolean needed = heading.sensor().equals("acc")
                || (heading.sensor().matches("gyro|linacc")
                        && draft.feeds().stream().noneMatch(other -> isSensor(other, "acc")));
        if (needed && !Units.isCounts(spelled) && !Units.isArbitrary(spelled)) {
            throw new UnreadableException("The unit " + UnreadableException.quote(spelled) + " of " + heading.channel()
                    + " is not one that is known for this sensor. Give it with the units parameter, as in units="
                    + example(heading) + ".");
        }
        String unit = Units.isCounts(spelled) ? Units.COUNTS : spelled.replaceAll("\\p{Cc}", "");
        draft.warn(heading.sensorName() + " is in " + unit + ", which cannot be converted, and stays so."
                + (Units.isCounts(spelled) ? SCALING : ""));
        return new Calibration(unit, 1, offset);
    }

    /** The keys of the units and offsets parameters that apply to a channel, the most specific first. */
    static List<String> keys(Heading heading) {
        return List.of(
                heading.channel(), heading.sensor() + "." + heading.axis(), heading.sensorName(), heading.sensor());
    }

    private static <T> Optional<T> given(Map<String, T> parameter, Heading heading) {
        return keys(heading).stream()
                .flatMap(key -> Stream.ofNullable(parameter.get(key)))
                .findFirst();
    }

    private static boolean isSensor(Feed feed, String sensor) {
        return feed.headings().get(0).sensor().equals(sensor);
    }

    private static String example(Heading heading) {
        return heading.sensor() + ":"
                + (heading.sensor().startsWith("gyro")
                        ? "deg/s"
                        : heading.sensor().startsWith("mag") ? "uT" : "g");
    }

    private static List<SpillBuffer> axes(Feed feed) {
        return IntStream.range(0, feed.headings().size())
                .filter(c -> feed.headings().get(c).role() == Heading.Role.CHANNEL)
                .mapToObj(feed.columns()::get)
                .toList();
    }

    private static long[] sampled(Feed feed) {
        long rows = feed.stamps().size();
        return LongStream.range(0, Math.min(rows, SAMPLED_ROWS))
                .map(i -> rows <= SAMPLED_ROWS ? i : i / 100 * (rows / (SAMPLED_ROWS / 100)) + i % 100)
                .toArray();
    }

    /** The vector magnitudes of the sampled rows, less their offsets, in ascending order and without zeros. */
    private static double[] lengths(Feed feed) {
        List<SpillBuffer> axes = axes(feed);
        double[] offsets = feed.headings().stream()
                .mapToDouble(heading -> given(feed.hints().offsets(), heading).orElse(0.0))
                .toArray();
        return Arrays.stream(sampled(feed))
                .mapToDouble(row -> {
                    double squares = 0;
                    for (int a = 0; a < axes.size(); a++) {
                        squares += Math.pow(axes.get(a).get(row) - offsets[a], 2);
                    }
                    return Math.sqrt(squares);
                })
                .filter(length -> length > 0)
                .sorted()
                .toArray();
    }

    /** Warns when an accelerometer's median magnitude is far from 1 g. The stated unit is used anyway. */
    private static void checkGravity(Heading heading, double factor, Feed feed, Draft draft) {
        double[] lengths = heading.sensor().equals("acc")
                        && heading.axis().equals("x")
                        && axes(feed).size() == 3
                ? lengths(feed)
                : new double[0];
        double median = lengths.length == 0 ? Units.GRAVITY : factor * lengths[lengths.length / 2];
        if (median < 0.3 * Units.GRAVITY || median > 6 * Units.GRAVITY) {
            draft.warn(String.format(
                    Locale.ROOT,
                    "%s reads about %.2g m/s^2 where gravity gives 9.8. Check its unit, or name it linacc if it has no gravity.",
                    heading.sensorName(),
                    median));
        }
    }

    private static Calibration inferred(Heading heading, String standard, Feed feed, Draft draft) {
        List<SpillBuffer> axes = axes(feed);
        double[] lengths = lengths(feed);
        boolean whole = Arrays.stream(sampled(feed))
                .allMatch(row -> axes.stream().noneMatch(a -> Math.abs(a.get(row) - Math.rint(a.get(row))) > 0));
        double offset = given(feed.hints().offsets(), heading).orElse(0.0);
        // The unit of linear acceleration cannot be told from its values, so use that of the file's gravity sensor.
        Optional<Feed> gravity = draft.feeds().stream()
                .filter(other -> heading.sensor().equals("linacc")
                        && isSensor(other, "gravity")
                        && other.hints().equals(feed.hints()))
                .findFirst();
        String guess = gravity.map(other -> guess("gravity", axes(other).size(), lengths(other), false))
                .orElseGet(() -> guess(heading.sensor(), axes.size(), lengths, whole));
        String cure = " If that is wrong, give the units parameter, as in units=" + example(heading) + ".";
        if (guess.isEmpty()) {
            String unit = whole && lengths.length > 0 ? Units.COUNTS : Units.UNKNOWN;
            draft.warn(heading.sensorName()
                    + " has no unit, and its values show none. They are kept as they are, with the unit " + unit + "."
                    + (whole ? SCALING : cure));
            return new Calibration(unit, 1, offset);
        }
        draft.warn(heading.sensorName() + " has no unit. It was inferred to be " + guess
                + (!heading.sensor().startsWith("gyro")
                        ? ", from the size of gravity."
                        : ", from the size of its values.")
                + cure);
        return new Calibration(standard, Units.factor(guess, standard).orElseThrow(), offset);
    }

    private static String guess(String sensor, int axes, double[] sortedLengths, boolean whole) {
        if (sortedLengths.length == 0) {
            return "";
        }
        double median = sortedLengths[sortedLengths.length / 2];
        double high = sortedLengths[(int) (0.98 * (sortedLengths.length - 1))];
        if (sensor.matches("acc.*|gravity") && axes == 3) {
            // Integers near 1,000 may be mg or 1,024 counts per g, so large integers get no unit.
            return whole && median > 50
                    ? ""
                    : median > 0.7 && median < 2.5
                            ? "g"
                            : median > 7 && median < 25 ? "m/s^2" : median > 700 && median < 2500 ? "mg" : "";
        }
        if (sensor.startsWith("gyro") && !whole) {
            return high > FASTEST_TURN && high < 4000 ? "deg/s" : "";
        }
        return "";
    }
}
