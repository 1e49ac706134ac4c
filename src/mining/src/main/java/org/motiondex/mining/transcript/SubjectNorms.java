package org.motiondex.mining.transcript;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.codec.NameDigest;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.Example;
import org.motiondex.mining.signal.Moments;
import org.motiondex.mining.signal.Signal;

/**
 * The moments of each training subject's slopes and curvatures, for the classic method's z-scores by subject. The
 * pooled moments of all subjects, when they are kept, are filed under the empty name. The keys are digests of the
 * names, so that a model file holds no subject's name.
 */
record SubjectNorms(SortedMap<String, SortedMap<String, List<Moments>>> bySubjectAndChannel) {
    private static final String EVERYONE = "";

    /** Replaces names by their digests. Both {@link #fit} and older model files give plain names. */
    SubjectNorms {
        SortedMap<String, SortedMap<String, List<Moments>>> digested = new TreeMap<>();
        bySubjectAndChannel.forEach((subject, channels) -> digested.put(NameDigest.of(subject), channels));
        bySubjectAndChannel = digested;
    }

    static SubjectNorms fit(List<Example> examples, List<TranscriptSpec> specs, boolean pooled) {
        SortedMap<String, SortedMap<String, List<Moments>>> norms = new TreeMap<>();
        List<TranscriptSpec> wanted =
                specs.stream().filter(spec -> spec.view() == View.DERIVATIVES).toList();
        for (Example example : wanted.isEmpty() ? List.<Example>of() : examples) {
            Signal signal = example.signal().get();
            List<String> owners = Stream.concat(
                            Stream.ofNullable(example.subject()), Stream.ofNullable(pooled ? EVERYONE : null))
                    .toList();
            for (TranscriptSpec spec : wanted) {
                Channel channel = signal.channel(spec.channel());
                if (channel != null) {
                    List<Moments> moments = FeatureSeries.of(channel.bridged(), spec, signal.span())
                            .derivatives()
                            .moments();
                    owners.forEach(owner -> norms.computeIfAbsent(owner, o -> new TreeMap<>())
                            .merge(
                                    spec.channel(),
                                    moments,
                                    (a, b) -> List.of(
                                            a.get(0).plus(b.get(0)), a.get(1).plus(b.get(1)))));
                }
            }
        }
        return new SubjectNorms(norms);
    }

    /** Z-scores by the subject's moments if it is known, or else by the pooled ones, or else by those of the series. */
    FeatureSeries apply(FeatureSeries derivatives, String channel, @Nullable String subject) {
        return derivatives.standardised(Stream.of(requireNonNullElse(subject, EVERYONE), EVERYONE)
                .flatMap(owner -> Stream.ofNullable(bySubjectAndChannel.get(NameDigest.of(owner))))
                .flatMap(channels -> Stream.ofNullable(channels.get(channel)))
                .findFirst()
                .orElseGet(derivatives::moments));
    }

    void write(Encoder out) {
        out.map(bySubjectAndChannel, channels -> out.map(channels, moments -> out.list(moments, m -> m.write(out))));
    }

    static SubjectNorms read(Decoder in) {
        return new SubjectNorms(in.map(() -> in.map(() -> in.list(() -> Moments.read(in)))));
    }

    boolean knows(String subject) {
        return bySubjectAndChannel.containsKey(NameDigest.of(subject));
    }
}
