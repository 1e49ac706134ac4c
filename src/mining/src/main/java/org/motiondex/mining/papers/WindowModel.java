package org.motiondex.mining.papers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.motiondex.mining.Refusal;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.math.Vectors;
import org.motiondex.mining.model.Classification;
import org.motiondex.mining.model.Explanation;
import org.motiondex.mining.model.Model;
import org.motiondex.mining.model.Occurrence;
import org.motiondex.mining.model.Query;
import org.motiondex.mining.model.RecordingSlice;
import org.motiondex.mining.model.Schema;
import org.motiondex.mining.model.SlidingTimeline;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Moments;
import org.motiondex.mining.signal.Signal;
import org.motiondex.mining.signal.SignalSource;

/**
 * A model of any window method. A query's scores are the mean over its windows.
 *
 * @param means of the training rows; they stand in for a channel that a query lacks
 */
record WindowModel(
        String method,
        Schema schema,
        List<String> labels,
        FeatureExtractor extractor,
        float[] means,
        Classifier classifier)
        implements Model {
    /** The numbers of every channel, with NaN for one that is missing; nothing when all are. */
    static Optional<float[]> row(Signal window, Schema schema, FeatureExtractor extractor) {
        List<String> channels = schema.channels();
        float[] row = new float[channels.size() * extractor.width()];
        Arrays.fill(row, Float.NaN);
        boolean any = false;
        for (int c = 0; c < channels.size(); c++) {
            Channel channel = window.channel(channels.get(c));
            float[] own = channel == null ? null : extractor.describe(channel, c);
            if (own != null) {
                System.arraycopy(own, 0, row, c * own.length, own.length);
                any = true;
            }
        }
        return any ? Optional.of(row) : Optional.empty();
    }

    static float[] filled(float[] row, float[] means) {
        float[] filled = row.clone();
        for (int f = 0; f < row.length; f++) {
            filled[f] = Float.isNaN(row[f]) ? means[f] : row[f];
        }
        return filled;
    }

    private float[] probabilities(float[] row) {
        return classifier.probabilities(classifier.allowsGaps() ? row : filled(row, means));
    }

    /** A channel's part is what the best label's score loses when that channel is an average one. */
    @Override
    public Classification classify(Query query) {
        List<float[]> rows = extractor.windows(query.checked(schema).signal()).stream()
                .flatMap(window -> row(window, schema, extractor).stream())
                .toList();
        if (rows.isEmpty()) {
            throw Refusal.invalid("The query is too short for this model's features. Give about "
                    + Math.round(extractor.windowSeconds()) + " s.");
        }
        float[] scores = Vectors.mean(rows.stream().map(this::probabilities).toList());
        int best = Vectors.highest(scores);
        float[] middle = rows.get(rows.size() / 2);
        float whole = probabilities(middle)[best];
        Map<String, Double> parts = new HashMap<>();
        for (int c = 0, width = extractor.width(); c * width < middle.length; c++) {
            if (!Float.isNaN(middle[c * width])) {
                float[] without = middle.clone();
                System.arraycopy(means, c * width, without, c * width, width);
                parts.put(channels().get(c), (double) whole - probabilities(without)[best]);
            }
        }
        return Classification.of(labels, scores, Explanation.of(parts, List.of()), null);
    }

    private Classification.Score best(float[] row) {
        float[] probabilities = probabilities(row);
        return new Classification.Score(
                labels.get(Vectors.highest(probabilities)), probabilities[Vectors.highest(probabilities)]);
    }

    @Override
    public List<Occurrence> timeline(RecordingSlice slice) {
        SignalSource source = schema.known(slice.source());
        if (source.tracks().isEmpty()) {
            return extractor instanceof MeanAndDeviation ? ofSentFeatures(slice) : List.of();
        }
        return SlidingTimeline.of(
                new RecordingSlice(source, slice.interval(), slice.subject()),
                extractor.windowSeconds(),
                window -> row(window, schema, extractor).map(this::best));
    }

    /** The timeline of a recording that holds the features themselves, one sample for each hop. */
    private List<Occurrence> ofSentFeatures(RecordingSlice slice) {
        List<String> names = IntStream.range(0, means.length)
                .mapToObj(f -> MeanAndDeviation.sentName(channels().get(f / 2), f % 2))
                .toList();
        Signal sent = slice.source().read(slice.interval(), names::contains);
        List<Occurrence> found = new ArrayList<>();
        for (double time = sent.channels().stream()
                        .mapToDouble(Channel::start)
                        .min()
                        .orElse(Double.NaN);
                time < sent.span().end() - 1e-6;
                time += extractor.hopSeconds()) {
            float[] row = new float[means.length];
            for (int f = 0; f < row.length; f++) {
                Channel channel = sent.channel(names.get(f));
                row[f] = channel != null
                                && channel.unit()
                                        .equals(schema.units().get(channels().get(f / 2)))
                        ? channel.at(time + 1e-9)
                        : Float.NaN;
            }
            if (Moments.of(row).count() > 0) {
                Classification.Score best = best(row);
                Occurrence.append(
                        found,
                        new Occurrence(
                                best.label(), new Interval(time, time + extractor.hopSeconds()), best.score(), true));
            }
        }
        return found;
    }

    @Override
    public void write(Encoder out) {
        schema.write(out);
        out.list(labels, out::text);
        extractor.write(out);
        out.floats(means);
        classifier.write(out);
    }

    static WindowModel read(String method, Decoder in) {
        return new WindowModel(
                method,
                Schema.read(in),
                in.list(in::text),
                FeatureExtractor.read(in),
                in.floats(),
                Classifier.read(in));
    }
}
