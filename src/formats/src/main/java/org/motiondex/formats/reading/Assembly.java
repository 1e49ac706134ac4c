package org.motiondex.formats.reading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.motiondex.formats.draft.Draft;
import org.motiondex.formats.draft.Feed;
import org.motiondex.formats.input.Limits;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.signal.Interval;

/** Joins the feeds of a draft into one recording: on one clock, with one name for each channel. */
final class Assembly {
    private final Draft draft;
    private final List<Source> sources;
    private final List<Feed> feeds;
    private final List<SampleGrid> grids;

    Assembly(Draft draft) {
        this.draft = draft;
        if (draft.feeds().isEmpty()) {
            throw new UnreadableException(
                    "The file holds no samples. Check that the export finished, and that it has rows of numbers.");
        }
        sources = TakeConcatenation.joined(
                NodeNames.assign(
                        draft.feeds().stream()
                                .map(feed -> Source.of(feed, draft))
                                .toList(),
                        draft),
                draft);
        feeds = sources.stream().map(Source::feed).toList();
        grids = sources.stream().map(Source::sampleGrid).toList();
    }

    Reading finish() {
        int bestSort = grids.stream().mapToInt(t -> t.start().sort()).max().orElse(0);
        double[] offsets = offsets();
        List<Reading.Part> parts = new ArrayList<>();
        List<Corpus.Trial> labels = new ArrayList<>();
        Set<String> unmatched = new TreeSet<>();
        feeds.forEach(feed -> {
            unmatched.addAll(feed.hints().units().keySet());
            unmatched.addAll(feed.hints().offsets().keySet());
        });
        unmatched.remove("time");
        for (int f = 0; f < feeds.size(); f++) {
            Sensor sensor =
                    new Sensor(feeds.get(f), grids.get(f), sources.get(f).node(), draft);
            sensor.headings().forEach(heading -> unmatched.removeAll(Calibration.keys(heading)));
            sensor.build(offsets[f]);
            parts.addAll(sensor.parts());
            labels.addAll(sensor.labels());
            double shift = offsets[f] - grids.get(f).start().elapsed();
            Interval span =
                    new Interval(offsets[f], sensor.parts().get(0).track().end());
            feeds.get(f).marks().stream()
                    .map(mark -> new Corpus.Trial(
                            new Interval(
                                            mark.interval().start() + shift,
                                            mark.interval().end() + shift)
                                    .within(span),
                            mark.label()))
                    .filter(mark -> mark.interval().length() > 1e-3)
                    .forEach(labels::add);
        }
        check(parts);
        parts.addAll(TotalAcceleration.of(parts, draft));
        // For features and changes of activity, the agent has already applied units and offsets.
        if (!unmatched.isEmpty() && !draft.format().matches("(features|changes).*")) {
            draft.warn("The units or offsets parameter names " + UnreadableException.list(unmatched)
                    + ", but the recording has no such sensor.");
        }
        Quality quality = new Quality(
                draft.skipped(),
                grids.stream().mapToLong(SampleGrid::repeats).max().orElse(0),
                grids.stream().mapToLong(SampleGrid::reordered).max().orElse(0),
                parts.stream().map(Reading.Part::quality).toList());
        warn(quality);
        Start start = grids.stream()
                .map(SampleGrid::start)
                .filter(s -> s.sort() == bestSort)
                .min((a, b) -> Double.compare(a.since(b), 0))
                .orElseThrow();
        return new Reading(draft, parts, start, joined(labels), quality);
    }

    /** Each feed's start, in seconds from the recording's. Feeds whose clocks cannot be compared start together. */
    private double[] offsets() {
        boolean synchronised = feeds.stream().allMatch(feed -> feed.clock().synchronised());
        List<Start> starts = grids.stream()
                .map(SampleGrid::start)
                .map(start -> synchronised ? new Start(null, null, false, start.elapsed()) : start)
                .toList();
        if (starts.stream().map(Start::sort).distinct().count() > 1) {
            draft.warn(
                    "The files' clocks cannot be compared, because not all give a date and a zone. They were taken to start together.");
        }
        double[] offsets = starts.stream()
                .mapToDouble(start -> starts.stream()
                        .filter(other -> other.sort() == start.sort())
                        .mapToDouble(start::since)
                        .max()
                        .orElse(0))
                .toArray();
        if (Arrays.stream(offsets).anyMatch(offset -> offset > Limits.SECONDS)) {
            throw new UnreadableException(
                    "The sensors' clocks start more than 400 days apart, so they are not of one recording. Upload the files one by one.");
        }
        return offsets;
    }

    private static void check(List<Reading.Part> parts) {
        Set<String> names = new HashSet<>();
        for (Reading.Part part : parts) {
            if (!names.add(part.track().name())) {
                throw new UnreadableException("Two columns or files both give the channel "
                        + part.track().name()
                        + ". Tell them apart with the columns parameter, or with a node parameter for each file.");
            }
        }
        if (parts.stream().allMatch(part -> part.quality().samples() == 0)) {
            throw new UnreadableException(
                    "The file is flat: every sample is zero or missing, as when a sensor is off. Check the device and export it again.");
        }
    }

    private void warn(Quality quality) {
        if (quality.repeatedRows() > 0) {
            draft.warn(quality.repeatedRows() + " rows were exact repeats, and were dropped.");
        }
        if (quality.reorderedRows() > 0) {
            draft.warn(quality.reorderedRows() + " rows were out of order, and were sorted by time.");
        }
    }

    /** Merges overlapping intervals of the same label, since every feed of a table carries a copy of its labels. */
    private static List<Corpus.Trial> joined(List<Corpus.Trial> labels) {
        return labels.stream()
                .collect(Collectors.groupingBy(
                        Corpus.Trial::label,
                        TreeMap::new,
                        Collectors.mapping(Corpus.Trial::interval, Collectors.toList())))
                .entrySet()
                .stream()
                .flatMap(e -> Interval.union(e.getValue(), 0).stream()
                        .map(interval -> new Corpus.Trial(interval, e.getKey())))
                .sorted(Comparator.comparingDouble(trial -> trial.interval().start()))
                .toList();
    }
}
