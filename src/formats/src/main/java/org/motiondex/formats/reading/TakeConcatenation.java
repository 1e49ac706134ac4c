package org.motiondex.formats.reading;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.motiondex.formats.draft.Clock;
import org.motiondex.formats.draft.Draft;
import org.motiondex.formats.draft.Feed;
import org.motiondex.formats.draft.SpillBuffer;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.formats.naming.Heading;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.signal.Interval;

/**
 * Concatenates several trials of the same sensors. They keep their own times when they are dated and do not overlap,
 * and are otherwise separated by a gap. Here a trial is one take, such as the variable trial2 of a MATLAB file.
 */
final class TakeConcatenation {
    /** The gap between undated trials. Its length is arbitrary: it only keeps results from spanning two trials. */
    private static final double PAUSE_SECONDS = 2;

    private TakeConcatenation() {}

    /** Returns the sources, with all trials of each sensor replaced by one concatenated source. */
    static List<Source> joined(List<Source> sources, Draft draft) {
        Map<String, List<Source>> byTrial = sources.stream()
                .filter(source -> !source.trial().isEmpty())
                .collect(Collectors.groupingBy(Source::trial, LinkedHashMap::new, Collectors.toList()));
        if (byTrial.size() < 2) {
            return sources;
        }
        Optional<String> mismatch =
                mismatch(byTrial.values().stream().flatMap(List::stream).toList());
        if (mismatch.isPresent()) {
            return apart(sources, mismatch.get(), draft);
        }
        List<Source> firsts =
                new ArrayList<>(byTrial.values().stream().map(own -> own.get(0)).toList());
        boolean dated = firsts.stream()
                .allMatch(one -> firsts.stream().allMatch(other -> one.equals(other) || one.isApartFrom(other)));
        firsts.sort(
                dated
                        ? (a, b) -> Double.compare(
                                a.sampleGrid().start().since(b.sampleGrid().start()), 0)
                        : Comparator.comparingDouble(TakeConcatenation::number));
        Start start = firsts.get(0).sampleGrid().start();
        Map<String, Source> models = new LinkedHashMap<>();
        Map<String, Feed> feeds = new HashMap<>();
        double end = -PAUSE_SECONDS;
        for (Source first : firsts) {
            double begin = end + PAUSE_SECONDS;
            for (Source source : requireNonNull(byTrial.get(first.trial()))) {
                Start own = source.sampleGrid().start();
                double offset = dated
                        ? own.since(start)
                        : begin
                                + (own.sort() == first.sampleGrid().start().sort()
                                        ? own.since(first.sampleGrid().start())
                                        : 0);
                models.putIfAbsent(source.channel(), source);
                append(source, offset, feeds.computeIfAbsent(source.channel(), channel -> feed(source, start, draft)));
                end = Math.max(end, offset + source.sampleGrid().seconds());
            }
        }
        draft.warn("These were taken as trials of the same sensors, and follow each other "
                + (dated ? "at their own times: " : "with a gap of 2 s: ")
                + UnreadableException.list(firsts.stream().map(Source::trial).toList())
                + ". If they are nodes, name each for its place on the body.");
        return Stream.concat(
                        sources.stream().filter(source -> source.trial().isEmpty()),
                        models.values().stream()
                                .map(model -> Source.of(requireNonNull(feeds.get(model.channel())), draft)
                                        .at(model.node(), "")))
                .toList();
    }

    private static double number(Source source) {
        return Double.parseDouble("0" + source.trial().replaceAll("\\D", ""));
    }

    /**
     * Returns the reason why the trials cannot be concatenated, if any. Their rates may differ by 2.5%, a rule of thumb
     * for the error of a device's clock.
     */
    private static Optional<String> mismatch(List<Source> trials) {
        Function<Source, List<Heading>> headings = own -> own.feed().headings().stream()
                .map(heading -> heading.withNode(""))
                .toList();
        Map<String, Source> models = new HashMap<>();
        for (Source source : trials) {
            Source model = models.computeIfAbsent(source.channel(), channel -> source);
            if (!headings.apply(model).equals(headings.apply(source))
                    || Math.abs(source.sampleGrid().rate() / model.sampleGrid().rate() - 1) > 0.025) {
                return Optional.of(
                        "The trials " + UnreadableException.list(List.of(model.trial(), source.trial()))
                                + " differ in their rate, units or columns, so they are not of one recording. Upload them one by one.");
            }
        }
        return Optional.empty();
    }

    /** Refuses trials that cannot be concatenated. In a file that is already stored, each becomes a node instead. */
    private static List<Source> apart(List<Source> sources, String mismatch, Draft draft) {
        if (!sources.get(0).feed().hints().stored()) {
            throw new UnreadableException(mismatch);
        }
        draft.warn(mismatch);
        return sources.stream()
                .map(source -> source.at(Heading.slug(source.node() + "-" + source.trial()), ""))
                .toList();
    }

    private static Feed feed(Source model, Start start, Draft draft) {
        Clock clock = new Clock(Clock.Kind.ROWS)
                .tick(1)
                .statedRate(model.sampleGrid().rate())
                .zeroAt(start.local())
                .zone(start.zone())
                .utc(start.utc());
        Feed feed =
                draft.feed(clock, model.feed().headings(), model.feed().hints().withoutRate());
        feed.sleeps(model.feed().sleeps());
        return feed;
    }

    private static void append(Source source, double offset, Feed feed) {
        List<SpillBuffer> columns = source.sampleGrid().columns();
        float[] values = new float[columns.size()];
        source.sampleGrid().place((slot, row, share) -> {
            for (int c = 0; c < values.length; c++) {
                double value = columns.get(c).get(row);
                boolean blends = share > 0 && feed.headings().get(c).role() == Heading.Role.CHANNEL;
                values[c] = (float) (blends ? value + share * (columns.get(c).get(row + 1) - value) : value);
            }
            feed.add(offset + slot / source.sampleGrid().rate(), values);
        });
        double shift = offset - source.sampleGrid().start().elapsed();
        source.feed()
                .marks()
                .forEach(mark -> feed.mark(new Corpus.Trial(
                        new Interval(
                                mark.interval().start() + shift, mark.interval().end() + shift),
                        mark.label())));
    }
}
