package org.motiondex.mining;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Signal;
import org.motiondex.mining.signal.orientation.Orientation;

/**
 * Simulated people with nodes at the waist, thigh and wrist. Each movement is a path of each node's tilt and lift;
 * the accelerometer reads gravity through the tilt plus the lift, and the gyroscope the tilt's rate.
 */
public final class Simulation {
    public static final List<String> MOVEMENTS =
            List.of("jump", "sit-to-stand", "squat", "stand-to-sit", "walk", "wave");
    public static final List<String> NODES = List.of("waist", "thigh", "wrist");
    public static final String REST = "rest";

    private static final double GRAVITY = 9.80665;

    /** The movements that do not last the usual 2.4 s. */
    private static final Map<String, Double> SECONDS =
            Map.of("walk", 6.0, REST, 4.0, "stumble", 0.5, "curl", 1.6, "fidget", 3.0, "tremor", 130.0, "shiver", 15.0);

    private final Random random;
    private final double speed;
    private final double size;
    private final double noise;
    private final double[] askew;

    /** A signal with the movements in it. */
    public record Session(Signal signal, List<Corpus.Trial> trials) {}

    private record Act(String movement, Interval when, double size, boolean seated) {}

    /** The same number gives the same person, who makes the same movements when asked in the same order. */
    public Simulation(int person) {
        random = new Random(new SplittableRandom(person).nextLong());
        speed = 0.8 + 0.4 * random.nextDouble();
        size = 0.85 + 0.3 * random.nextDouble();
        noise = 0.02 + 0.04 * random.nextDouble();
        askew = random.doubles(2L * NODES.size(), -0.12, 0.12).toArray();
    }

    public Signal trial(String movement) {
        return trial(movement, 50);
    }

    public Signal trial(String movement, double rateHz) {
        return session(List.of(movement), 0.2, rateHz).signal();
    }

    /** Movements one after another, with rests of about the given length around them. */
    public Session session(List<String> movements, double restSeconds, double rateHz) {
        List<Act> acts = new ArrayList<>();
        boolean seated = movements.get(0).equals("sit-to-stand");
        double time = 0;
        for (String movement : movements) {
            boolean repeats = movement.equals("curl")
                    && !acts.isEmpty()
                    && acts.get(acts.size() - 1).movement.equals("curl");
            double rest = (repeats ? 0 : restSeconds) * (0.7 + 0.6 * random.nextDouble());
            double seconds = SECONDS.getOrDefault(movement, 2.4) / speed * (0.88 + 0.24 * random.nextDouble());
            acts.add(new Act(REST, new Interval(time, time + rest), 1, seated));
            acts.add(new Act(
                    movement,
                    new Interval(time + rest, time + rest + seconds),
                    size * (0.92 + 0.16 * random.nextDouble()),
                    seated));
            seated = movement.equals("stand-to-sit") || (seated && movement.equals(REST));
            time += rest + seconds;
        }
        acts.add(new Act(REST, new Interval(time, time + restSeconds), 1, seated));
        List<Channel> channels = new ArrayList<>();
        for (int node = 0; node < NODES.size(); node++) {
            channels.addAll(channels(node, acts, (int) ((time + restSeconds) * rateHz), rateHz));
        }
        return new Session(
                Signal.of(channels),
                acts.stream()
                        .filter(a -> !a.movement.equals(REST))
                        .map(a -> new Corpus.Trial(a.when, a.movement))
                        .toList());
    }

    private List<Channel> channels(int node, List<Act> acts, int samples, double rateHz) {
        float[][] values = new float[6][samples];
        int act = 0;
        for (int i = 0; i < samples; i++) {
            double time = i / rateHz;
            while (time >= acts.get(act).when.end()) {
                act++;
            }
            double[] now = pose(acts.get(act), node, time);
            double[] soon = pose(acts.get(act), node, time + 1e-4);
            double pitch = now[0] + askew[2 * node];
            double roll = now[1] + askew[2 * node + 1];
            double force = GRAVITY + now[2];
            double rollRate = (soon[1] - now[1]) / 1e-4;
            double pitchRate = (soon[0] - now[0]) / 1e-4;
            double[] reading = {
                -force * StrictMath.sin(pitch),
                force * StrictMath.cos(pitch) * StrictMath.sin(roll),
                force * StrictMath.cos(pitch) * StrictMath.cos(roll),
                rollRate,
                pitchRate * StrictMath.cos(roll),
                -pitchRate * StrictMath.sin(roll)
            };
            for (int c = 0; c < 6; c++) {
                values[c][i] = (float) (reading[c] + random.nextGaussian() * noise * (c < 3 ? 1 : 0.25));
            }
        }
        return IntStream.range(0, 6)
                .mapToObj(c -> new Channel(
                        NODES.get(node) + (c < 3 ? ".acc." : ".gyro.") + "xyz".charAt(c % 3),
                        c < 3 ? "m/s^2" : "rad/s",
                        rateHz,
                        0,
                        values[c]))
                .toList();
    }

    /** Pitch and roll in radians, and upward acceleration. */
    private double[] pose(Act act, int node, double time) {
        double u = (time - act.when.start()) / act.when.length();
        double ramp = (1 - StrictMath.cos(Math.PI * u)) / 2;
        double bump = act.size * (1 - StrictMath.cos(2 * Math.PI * u)) / 2;
        double sway = act.size * StrictMath.sin(2 * Math.PI * u) * StrictMath.sin(Math.PI * u);
        double seat = new double[] {-0.15, 1.45, 0.9}[node];
        double stride = 2 * Math.PI * 0.9 * speed * (time - act.when.start());
        double going = act.size * StrictMath.tanh(25 * u * (1 - u));
        return switch (act.movement) {
            case "sit-to-stand" ->
                new double[] {seat * (1 - ramp) + new double[] {0.6, 0, 0.3}[node] * bump, 0.08 * sway, 2 * sway};
            case "stand-to-sit" ->
                new double[] {seat * ramp + new double[] {0.5, 0, 0.2}[node] * bump, -0.08 * sway, -2 * sway};
            case "squat" ->
                new double[] {
                    new double[] {0.45, 1.3, 1.2}[node] * bump, 0.1 * bump, 2.5 * bump * StrictMath.cos(4 * Math.PI * u)
                };
            case "jump" ->
                new double[] {
                    new double[] {0.3, 0.7, -0.8}[node] * bump * StrictMath.cos(4 * Math.PI * u),
                    0.05 * sway,
                    9 * bump * StrictMath.sin(7 * Math.PI * u)
                };
            case "wave" ->
                new double[] {
                    (node == 2 ? 2.2 : 0.03) * bump,
                    (node == 2 ? 0.6 : 0.02) * bump * StrictMath.sin(8 * Math.PI * u),
                    0
                };
            case "walk" ->
                new double[] {
                    new double[] {0.05, 0.45, -0.35}[node] * going * StrictMath.sin(stride),
                    0.07 * going * StrictMath.cos(stride),
                    2.5 * going * StrictMath.sin(2 * stride)
                };
            default -> everydayPose(act, node, time, act.seated ? seat : 0);
        };
    }

    /** The movements of {@link Everyday} life, and rest. Curls follow each other without a pause. */
    private static double[] everydayPose(Act act, int node, double time, double posture) {
        double u = (time - act.when.start()) / act.when.length();
        double bump = act.size * (1 - StrictMath.cos(2 * Math.PI * u)) / 2;
        double shaking = act.size
                * StrictMath.tanh(4 * act.when.length() * u * (1 - u))
                * StrictMath.sin(2 * Math.PI * 4.5 * time);
        // Each fidget is different: the far digits of its size stand for its own random numbers.
        double whim = act.size * 1000 * (node + 1) % 1;
        return switch (act.movement) {
            case "bend" ->
                new double[] {
                    new double[] {0.8, 0.9, 1.0}[node] * bump, 0.1 * bump, 2 * bump * StrictMath.cos(4 * Math.PI * u)
                };
            case "stumble" ->
                new double[] {
                    new double[] {0.25, -0.4, 0.5}[node] * bump, 0.15 * bump, 7 * bump * StrictMath.sin(2 * Math.PI * u)
                };
            case "curl" -> new double[] {(node == 2 ? -1.6 : 0.02) * bump, 0, 0};
            case "tremor", "shiver" -> new double[] {posture, (node == 2 ? 0.06 : 0) * shaking, 0};
            case "fidget" ->
                new double[] {
                    posture + (0.2 + 0.5 * node) * (2 * whim - 1) * bump * StrictMath.sin(9 * whim * u + 40 * whim),
                    0.3 * (node + 0.3) * bump * StrictMath.sin(14 * whim * u + 90 * whim),
                    2 * bump * StrictMath.sin(30 * whim * u)
                };
            default -> new double[] {posture, 0, 0};
        };
    }

    /** Seconds from one stride to the next. */
    double strideSeconds() {
        return 1 / (0.9 * speed);
    }

    /** The signal as if, from a time on, each node had been strapped on in a random orientation. */
    public static Signal turned(Signal signal, double from, long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        return new Orientation(NODES.stream()
                        .map(node -> new Orientation.Turn(
                                node,
                                new Interval(from, signal.span().end()),
                                new Rotation(
                                                random.nextGaussian(),
                                                random.nextGaussian(),
                                                random.nextGaussian(),
                                                random.nextGaussian(),
                                                true)
                                        .getMatrix()))
                        .toList())
                .apply(signal);
    }

    /** Some trials of every movement by each of some people, named {@code p1} and so on. */
    public static Corpus corpus(int people, int repetitions) {
        return corpus(MOVEMENTS, people, repetitions);
    }

    private static Corpus corpus(List<String> movements, int people, int repetitions) {
        List<Corpus.Recording> recordings = new ArrayList<>();
        for (int person = 1; person <= people; person++) {
            Simulation simulation = new Simulation(person);
            for (int i = 0; i < repetitions * movements.size(); i++) {
                String movement = movements.get(i / repetitions);
                Signal signal = simulation.trial(movement);
                recordings.add(
                        new Corpus.Recording(signal, "p" + person, List.of(new Corpus.Trial(signal.span(), movement))));
            }
        }
        return new Corpus(recordings);
    }

    /**
     * Three squats and three waves by each of some people, from the wrist's accelerometer alone. It is quick to train
     * on, for tests that need a model of any kind.
     */
    public static Corpus smallCorpus(int people) {
        return changed(
                corpus(List.of("squat", "wave"), people, 3),
                signal -> signal.only(name -> name.startsWith("wrist.acc")));
    }

    /** A simulated corpus with each recording's signal changed. */
    public static Corpus changed(Corpus corpus, UnaryOperator<Signal> change) {
        return new Corpus(corpus.recordings().stream()
                .map(r -> new Corpus.Recording(change.apply((Signal) r.source()), r.subject(), r.trials()))
                .toList());
    }

    /** A signal in the data sets' CSV form, with three decimals and empty cells in gaps. */
    public static byte[] csv(Signal signal) {
        StringBuilder text = new StringBuilder("time [s]");
        signal.channels()
                .forEach(c -> text.append(',')
                        .append(c.name())
                        .append(" [")
                        .append(c.unit())
                        .append(']'));
        Channel first = signal.channels().get(0);
        for (int i = 0; i < first.values().length; i++) {
            text.append('\n').append(decimal(i / first.rateHz()));
            for (Channel channel : signal.channels()) {
                text.append(',').append(Float.isNaN(channel.values()[i]) ? "" : decimal(channel.values()[i]));
            }
        }
        return text.append('\n').toString().getBytes(UTF_8);
    }

    private static String decimal(double value) {
        return BigDecimal.valueOf(Math.round(value * 1000), 3)
                .stripTrailingZeros()
                .toPlainString();
    }
}
