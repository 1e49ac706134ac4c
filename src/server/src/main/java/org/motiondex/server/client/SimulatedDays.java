package org.motiondex.server.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Simulated days of a person who gets better, put together from the sample trials of a thigh node. The person sits,
 * stands up, walks and sits down again, a little more often each day. On the second day the node lies on a table for 70
 * minutes, if the day has over two hours.
 */
public final class SimulatedDays {
    public static final String SUBJECT = "p9";

    private static final LocalDateTime FIRST_MORNING = LocalDateTime.of(2024, 3, 29, 8, 0);
    private static final ZoneId ZONE = ZoneId.of("Europe/Oslo");
    private static final List<String> CHANNELS = List.of(
            "acc.x [m/s^2]", "acc.y [m/s^2]", "acc.z [m/s^2]", "gyro.x [rad/s]", "gyro.y [rad/s]", "gyro.z [rad/s]");
    private static final int RATE_HZ = 25;

    /** How long the node lies on the table: more than the 60 minutes that the rule for non-wear needs. */
    private static final double TABLE_SECONDS = 70 * 60;

    private static final double[] ON_THE_TABLE = {0, 0, 9.81, 0, 0, 0};

    private final Map<String, List<double[]>> trials = new HashMap<>();

    /** One day's file, the parameters to upload it with, and how many times the person stood up. */
    public record Day(byte[] csv, String parameters, int sitToStands) {}

    public SimulatedDays(Path sampleData) throws IOException {
        for (String movement : List.of("sit-to-stand", "walk", "stand-to-sit")) {
            List<List<String>> rows =
                    Files.readAllLines(sampleData.resolve("trials/p1-" + movement + "-1.csv"), UTF_8).stream()
                            .map(line -> List.of(line.split(",", -1)))
                            .toList();
            int[] columns = CHANNELS.stream()
                    .mapToInt(channel -> rows.get(0).indexOf("thigh." + channel))
                    .toArray();
            // The sample trials have twice this rate, so every second row is taken.
            trials.put(
                    movement,
                    IntStream.range(0, rows.size() / 2)
                            .mapToObj(r -> Arrays.stream(columns)
                                    .mapToDouble(c -> Double.parseDouble(
                                            rows.get(1 + 2 * r).get(c)))
                                    .toArray())
                            .toList());
        }
    }

    /** Simulates one day. Days are numbered from 0. The rests, sway and noise are made up to look plausible. */
    public Day day(int number, double hours) {
        Rows day = new Rows(new Random(number));
        double seconds = 3600 * hours;
        double table = number == 1 && hours > 2 ? TABLE_SECONDS : 0;
        int rises = (int) Math.max(1, (seconds - table) / 3600 * Math.min(20, 4 + number));
        double[] sitting = requireNonNull(trials.get("sit-to-stand")).get(0);
        double[] standing = requireNonNull(trials.get("stand-to-sit")).get(0);
        for (int rise = 0; rise < rises; rise++) {
            double left = seconds - day.seconds() - (rise <= rises / 2 ? table : 0);
            day.rest(sitting, left / (rises - rise + 1) * (0.5 + 0.5 * day.random.nextDouble()), 0.2);
            day.rest(ON_THE_TABLE, rise == rises / 2 ? table : 0, 0);
            day.rest(sitting, 10, 0.2);
            day.move(requireNonNull(trials.get("sit-to-stand")));
            for (int walks = 1 + day.random.nextInt(6); walks > 0; walks--) {
                day.rest(standing, 2, 0.1);
                day.move(requireNonNull(trials.get("walk")));
            }
            day.rest(standing, 4, 0.1);
            day.move(requireNonNull(trials.get("stand-to-sit")));
        }
        day.rest(sitting, seconds - day.seconds(), 0.2);
        LocalDateTime morning = FIRST_MORNING.plusDays(number);
        return new Day(
                day.csv.toString().getBytes(UTF_8),
                "subject=" + SUBJECT + "&name=" + SUBJECT + "-" + morning.toLocalDate() + ".csv&rate=" + RATE_HZ
                        + "&zone=" + ZONE + "&startTime=" + morning,
                rises);
    }

    /** A day's samples, as CSV. */
    private static final class Rows {
        private final StringBuilder csv = new StringBuilder("thigh." + String.join(",thigh.", CHANNELS) + "\n");
        private final Random random;
        private long rows;

        Rows(Random random) {
            this.random = random;
        }

        double seconds() {
            return (double) rows / RATE_HZ;
        }

        /** Writes a rest in one posture, with a slow sway whose size is given in m/s^2. */
        void rest(double[] posture, double seconds, double sway) {
            for (int i = 0; i < Math.round(seconds * RATE_HZ); i++) {
                write(
                        posture,
                        sway * 2 * Math.sin(i / (9.0 * RATE_HZ)) * Math.sin(Math.PI * i / (seconds * RATE_HZ)),
                        sway > 0 ? 0.03 : 0.01);
            }
        }

        void move(List<double[]> trial) {
            trial.forEach(row -> write(row, 0, 0.03));
        }

        private void write(double[] values, double tilt, double noise) {
            for (int c = 0; c < values.length; c++) {
                double value = values[c]
                        + (c < 3
                                ? (Math.abs(values[c]) < 5 ? tilt : 0) + noise * random.nextGaussian()
                                : noise / 4 * random.nextGaussian());
                csv.append(Math.round(1000 * value) / 1000.0).append(c < values.length - 1 ? ',' : '\n');
            }
            rows++;
        }
    }
}
