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
 * A collection's frame: how its nodes move when they are worn the usual way. It knows only the movements of the
 * recordings that it was fitted on, so a movement unlike all of them is left as it was worn.
 */
public final class OrientationReference {
    /** Turns nothing. */
    public static final OrientationReference NONE = new OrientationReference(new SignatureTable(new TreeMap<>()));

    private static final int MOST_RECORDINGS = 600;
    private static final int MOST_EXEMPLARS = 1200;
    private static final int WINDOWS_PER_RECORDING = 160;

    private final SignatureTable exemplars;

    /** One recording to learn from. */
    public record Wearing(SignalSource source, @Nullable String subject) {}

    /** A recording's windows as worn, and those of them that become exemplars, as they are turned so far. */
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
     * The subject who is most like the others sets the frame, and each further one is aligned to those before. A
     * recording is never compared with its own subject's, which would vouch for it however the node was worn.
     */
    public static OrientationReference fit(
            List<Wearing> recordings, List<String> channels, long seed, Progress progress) {
        List<String> accelerometers = accelerometers(channels);
        List<Wearing> chosen = new ArrayList<>(accelerometers.isEmpty() ? List.of() : recordings);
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
                // Trials by nobody in particular cannot be told apart by wearer, so they stay together as they are.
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

    /** Each node's accelerometer; the one without gravity where it has no other. */
    private static List<String> accelerometers(List<String> channels) {
        List<String> sensors = DerivedChannels.triads(channels);
        return sensors.stream()
                .filter(sensor -> Channel.kindOf(sensor + ".x").equals("acc")
                        || (Channel.kindOf(sensor + ".x").equals("linacc")
                                && !sensors.contains(Channel.nodeOf(sensor) + ".acc")))
                .toList();
    }

    /** Some windows at random, with a preference for movement. */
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

    /** Orders the groups by how many of the other groups' exemplars lie near theirs as worn. */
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
            // Laying out the table takes longer than aligning a small group, so it waits until it has grown by a tenth.
            if (aligned.size() > 1.1 * tabled) {
                before = SignatureTable.of(aligned);
                tabled = aligned.size();
            }
            aligned.addAll(aligned(groups.get(g), before));
        }
        return aligned;
    }

    /** A trial has too little to go by while the exemplars are few, so a subject's trials share one rotation. */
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

    /** Reads the recording once. */
    public Orientation orientation(SignalSource source) {
        return guesses(source).get(0).orientation();
    }

    /** How a recording was most likely worn, and then the other ways that a few seconds leave open. */
    public List<OrientationHypothesis> guesses(SignalSource source) {
        List<String> accelerometers = exemplars.accelerometers();
        return RotationTracker.guesses(
                exemplars,
                accelerometers.isEmpty() ? List.of() : SignatureWindow.of(source, accelerometers, Integer.MAX_VALUE),
                source.span());
    }

    /** The recording in this frame. Its rotations are found when it is first read, so one that is not costs nothing. */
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
