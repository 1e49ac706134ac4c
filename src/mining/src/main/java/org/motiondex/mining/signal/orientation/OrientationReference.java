package org.motiondex.mining.signal.orientation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.Progress;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.math.Vectors;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.DerivedChannels;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Signal;
import org.motiondex.mining.signal.SignalSource;
import org.motiondex.mining.signal.SourceView;

/**
 * A collection's reference frame, given by exemplars of how its nodes move when they are worn the usual way. It knows
 * only the movements of the recordings that it was fitted on, so a movement unlike all of them is not rotated.
 *
 * <p>The limits below bound the time of fitting, the size of a model and the time of each nearest-neighbour search.
 */
public final class OrientationReference {
    /** Rotates nothing. */
    public static final OrientationReference NONE = new OrientationReference(new SignatureTable(new TreeMap<>()));

    /** The size of the random sample of recordings that is read. */
    private static final int MOST_RECORDINGS = 600;

    /** Divided evenly among the sampled recordings. Each one's quota is rounded up, so the total may be higher. */
    private static final int MOST_EXEMPLARS = 1200;

    /**
     * A recording's rotation is estimated from eight windows for each exemplar that it gives, up to this many. A
     * recording that gives over half as many exemplars gets two windows for each.
     */
    private static final int WINDOWS_PER_RECORDING = 160;

    private final SignatureTable exemplars;

    /** One recording to learn from. */
    public record TrainingRecording(
            SignalSource source, @Nullable String subject) {}

    /** A recording's windows before any rotation, and the positions of those that become exemplars. */
    private record Sample(Interval span, List<SignatureWindow> windows, int[] kept) {
        List<SignatureWindow> exemplars(Orientation orientation) {
            return Arrays.stream(kept)
                    .mapToObj(w -> windows.get(w).turned(orientation))
                    .toList();
        }
    }

    private OrientationReference(SignatureTable exemplars) {
        this.exemplars = exemplars;
    }

    /**
     * Builds the reference one subject at a time. The most typical subject defines the frame, and each further one is
     * aligned to those before. A recording is never aligned to its own subject's exemplars: they are likely to share
     * its orientation, and would confirm it even when it is unusual.
     */
    public static OrientationReference fit(
            List<TrainingRecording> recordings, List<String> channels, long seed, Progress progress) {
        List<String> accelerometers = accelerometers(channels);
        List<TrainingRecording> chosen = new ArrayList<>(accelerometers.isEmpty() ? List.of() : recordings);
        Collections.shuffle(chosen, new Random(seed));
        int count = Math.min(MOST_RECORDINGS, chosen.size());
        int each = (MOST_EXEMPLARS + count - 1) / Math.max(1, count);
        List<Sample> samples = progress.part(0, 0.4).map(count, r -> {
            SignalSource source = chosen.get(r).source();
            List<SignatureWindow> windows = SignatureWindow.of(
                    source, accelerometers, Math.max(2 * each, Math.min(WINDOWS_PER_RECORDING, 8 * each)));
            return new Sample(source.span(), windows, kept(windows, each, new Random(seed + r)));
        });
        Map<String, List<Sample>> groups = new LinkedHashMap<>();
        for (int r = 0; r < count; r++) {
            String subject = chosen.get(r).subject();
            if (!samples.get(r).windows.isEmpty()) {
                // Recordings of one window and no subject cannot be grouped by wearer, so they form one group. A longer
                // recording with no subject is a group of its own.
                groups.computeIfAbsent(
                                subject != null
                                        ? "of " + subject
                                        : samples.get(r).windows.size() == 1 ? "trials" : "alone " + r,
                                key -> new ArrayList<>())
                        .add(samples.get(r));
            }
        }
        return groups.isEmpty()
                ? NONE
                : new OrientationReference(
                        SignatureTable.of(aligned(usualFirst(List.copyOf(groups.values())), progress.part(0.4, 1))));
    }

    /** Each node's three-axis accelerometer: {@code acc}, or else {@code linacc}, which leaves gravity out. */
    private static List<String> accelerometers(List<String> channels) {
        List<String> sensors = DerivedChannels.triads(channels);
        return sensors.stream()
                .filter(sensor -> Channel.kindOf(sensor + ".x").equals("acc")
                        || (Channel.kindOf(sensor + ".x").equals("linacc")
                                && !sensors.contains(Channel.nodeOf(sensor) + ".acc")))
                .toList();
    }

    /** A weighted random sample without replacement. A moving window has up to six times the weight of a still one. */
    private static int[] kept(List<SignatureWindow> windows, int count, Random random) {
        float[] keys = new float[windows.size()];
        for (int w = 0; w < keys.length; w++) {
            keys[w] = (float)
                    (StrictMath.log(random.nextDouble()) / (0.2 + windows.get(w).movement()));
        }
        return Vectors.top(keys, count);
    }

    private static List<SignatureWindow> asWorn(List<Sample> group) {
        return group.stream()
                .flatMap(sample -> sample.exemplars(Orientation.AS_WORN).stream())
                .toList();
    }

    /**
     * Orders the groups from most to least typical, by the mean kernel density of all unrotated exemplars around their
     * own.
     */
    private static List<List<Sample>> usualFirst(List<List<Sample>> groups) {
        SignatureTable all = SignatureTable.of(
                groups.stream().flatMap(group -> asWorn(group).stream()).toList());
        float[] usualness = new float[groups.size()];
        for (int g = 0; g < usualness.length; g++) {
            usualness[g] = (float) asWorn(groups.get(g)).stream()
                    .flatMap(window -> window.signatures().entrySet().stream())
                    .map(node -> all.distances(node.getKey(), node.getValue()))
                    .mapToDouble(distances -> IntStream.range(0, distances.length)
                            .mapToDouble(e -> 1 / (1 + distances[e] * distances[e]))
                            .sum())
                    .average()
                    .orElse(0);
        }
        return Arrays.stream(Vectors.top(usualness, usualness.length))
                .mapToObj(groups::get)
                .toList();
    }

    private static List<SignatureWindow> aligned(List<List<Sample>> groups, Progress progress) {
        List<SignatureWindow> aligned = new ArrayList<>(asWorn(groups.get(0)));
        SignatureTable before = SignatureTable.of(aligned);
        for (int g = 1, tabled = aligned.size(); g < groups.size(); g++) {
            progress.report((double) g / groups.size());
            // Building the table takes longer than aligning a small group, so it is rebuilt only when the exemplars
            // have grown by a tenth.
            if (aligned.size() > 1.1 * tabled) {
                before = SignatureTable.of(aligned);
                tabled = aligned.size();
            }
            aligned.addAll(aligned(groups.get(g), before));
        }
        return aligned;
    }

    /**
     * One group's exemplars, rotated into the frame of the earlier groups. Its recordings of a single window share one
     * rotation for each node, because one window is too little evidence while the exemplars are few.
     */
    private static List<SignatureWindow> aligned(List<Sample> group, SignatureTable before) {
        Interval always = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        Orientation ofTrials = RotationTracker.trackSteady(
                before,
                group.stream()
                        .filter(s -> s.windows.size() == 1)
                        .map(s -> s.windows.get(0))
                        .toList(),
                always);
        return group.parallelStream()
                .flatMap(s -> s
                        .exemplars(s.windows.size() == 1 ? ofTrials : RotationTracker.track(before, s.windows, s.span))
                        .stream())
                .toList();
    }

    /** The likeliest orientation of a recording. Finding it reads the recording once. */
    public Orientation orientation(SignalSource source) {
        return hypotheses(source).get(0).orientation();
    }

    /** The likeliest orientation of a recording, followed by alternatives that its signal does not rule out. */
    public List<OrientationHypothesis> hypotheses(SignalSource source) {
        List<String> accelerometers = exemplars.accelerometers();
        return RotationTracker.hypotheses(
                exemplars,
                accelerometers.isEmpty() ? List.of() : SignatureWindow.of(source, accelerometers, Integer.MAX_VALUE),
                source.span());
    }

    /** The recording in this frame. Its rotations are estimated lazily, when its samples are first read. */
    public SignalSource aligned(SignalSource source) {
        return new SourceView(source) {
            private @Nullable SignalSource turned;

            private synchronized SignalSource turned() {
                if (turned == null) {
                    turned = orientation(source).apply(source);
                }
                return turned;
            }

            @Override
            public Signal read(Interval interval, Predicate<String> wanted) {
                return turned().read(interval, wanted);
            }
        };
    }

    public void write(Encoder out) {
        out.map(
                exemplars.signatures(),
                signatures -> out.list(signatures, signature -> out.floats(signature.values())));
    }

    public static OrientationReference read(Decoder in) {
        return new OrientationReference(new SignatureTable(in.map(() -> in.list(() -> new Signature(in.floats())))));
    }
}
