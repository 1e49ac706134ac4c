package org.motiondex.formats.reading;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.motiondex.formats.draft.Clock;
import org.motiondex.formats.draft.Draft;
import org.motiondex.formats.draft.Feed;
import org.motiondex.formats.draft.SpillBuffer;
import org.motiondex.formats.input.Limits;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.formats.naming.Heading;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Track;

/** Builds one sensor's channels from its feed: on the sampling grid, in standard units, with gaps and labels. */
final class Sensor implements SampleGrid.Placement {
    /**
     * Identical samples for longer than this mean that the device sleeps. A rule of thumb: a sleeping device repeats
     * its last sample for whole seconds, while one that is awake shows noise even at rest.
     */
    private static final double SLEEP_SECONDS = 1;

    private final Feed feed;
    private final Draft draft;
    private final SampleGrid sampleGrid;
    private final List<Heading> headings;
    private final List<Calibration> calibrations;
    private final SpillBuffer[] columns;
    private final TrackBuilder[] builders;
    private final float[] factors;
    private final double[] offsets;
    private final float[] values;
    private final boolean zeroIsGap;
    private final List<Corpus.Trial> labels = new ArrayList<>();
    private double offset;
    private long length;
    private long zeros;
    private long asleep;
    private long sameUntil;
    private long sleepsFrom = Long.MAX_VALUE;
    private boolean interpolated;
    private int label = -1;
    private long labelFrom;

    Sensor(Feed feed, SampleGrid sampleGrid, String node, Draft draft) {
        this.feed = feed;
        this.draft = draft;
        this.sampleGrid = sampleGrid;
        headings = feed.headings().stream()
                .filter(h -> h.role() == Heading.Role.CHANNEL)
                .map(heading -> heading.withNode(node))
                .toList();
        calibrations = headings.stream()
                .map(heading -> Calibration.of(heading, feed, draft))
                .toList();
        columns = sampleGrid.columns().toArray(SpillBuffer[]::new);
        builders = Stream.generate(() -> new TrackBuilder(draft.scratch()))
                .limit(headings.size())
                .toArray(TrackBuilder[]::new);
        values = new float[headings.size()];
        factors = new float[headings.size()];
        for (int c = 0; c < factors.length; c++) {
            factors[c] = (float) calibrations.get(c).factor();
        }
        offsets = calibrations.stream().mapToDouble(Calibration::offset).toArray();
        zeroIsGap = headings.size() == 3 && headings.get(0).sensor().matches("acc(?!-deviation).*");
    }

    /** Builds the channels. The first row lies at the given time, in seconds from the recording's start. */
    void build(double start) {
        offset = start;
        sampleGrid.place(this);
        Arrays.stream(builders).forEach(TrackBuilder::flush);
        endLabel();
        String name = headings.get(0).sensorName();
        if (zeros > 0) {
            draft.warn(name + " reads zero on all axes in " + zeros + " samples, which are stored as gaps.");
        }
        if (asleep > 0) {
            draft.warn(name + " repeats one sample " + asleep
                    + " times while the device sleeps. The repeats are stored as gaps.");
        }
    }

    @Override
    public void place(long slot, long row, float share) {
        if (columns.length > values.length) {
            noteLabel(slot, columns[values.length].get(share < 0.5 ? row : row + 1));
        }
        length = slot + 1;
        if (isZero(row) || (share > 0 && isZero(row + 1))) {
            zeros++;
        } else if (feed.sleeps() && isAsleep(row)) {
            asleep++;
        } else {
            interpolated |= share > 0;
            for (int c = 0; c < values.length; c++) {
                double value = columns[c].get(row);
                builders[c].put(
                        slot,
                        (float) ((share > 0 ? value + share * (columns[c].get(row + 1) - value) : value) - offsets[c])
                                * factors[c]);
            }
        }
    }

    private boolean isZero(long row) {
        return zeroIsGap && columns[0].get(row) == 0 && columns[1].get(row) == 0 && columns[2].get(row) == 0;
    }

    private boolean isAsleep(long row) {
        if (row >= sameUntil) {
            for (int c = 0; c < values.length; c++) {
                values[c] = (float) columns[c].get(row);
            }
            sameUntil = row + 1;
            while (sameUntil < columns[0].size() && repeatsValues(sameUntil)) {
                sameUntil++;
            }
            sleepsFrom = sameUntil - row > SLEEP_SECONDS * sampleGrid.rate() ? row + 1 : Long.MAX_VALUE;
        }
        return row >= sleepsFrom;
    }

    private boolean repeatsValues(long row) {
        for (int c = 0; c < values.length; c++) {
            if ((float) columns[c].get(row) != values[c]) {
                return false;
            }
        }
        return true;
    }

    private void noteLabel(long slot, double code) {
        int next = Double.isNaN(code) ? -1 : (int) code;
        if (next != label || (slot - length) > sampleGrid.rate()) {
            endLabel();
            label = next;
            labelFrom = slot;
        }
    }

    private void endLabel() {
        if (label >= 0) {
            Interval interval =
                    new Interval(offset + labelFrom / sampleGrid.rate(), offset + length / sampleGrid.rate());
            draft.labels(label).forEach(text -> labels.add(new Corpus.Trial(interval, text)));
            if (labels.size() > Limits.LABELS) {
                throw UnreadableException.tooLarge("The label column changes more than " + Limits.LABELS
                        + " times. Skip it with - in the columns parameter.");
            }
        }
    }

    List<Heading> headings() {
        return headings;
    }

    List<Corpus.Trial> labels() {
        return labels;
    }

    /** The finished channels, sorted by name. */
    List<Reading.Part> parts() {
        double stated = requireNonNullElse(feed.hints().rate(), feed.clock().statedRate());
        boolean stamped = feed.clock().kind() != Clock.Kind.COUNTER
                && !(feed.clock().kind() == Clock.Kind.ROWS
                        && Double.isNaN(feed.clock().tick()));
        double measured = stamped ? sampleGrid.measuredRate() : Double.NaN;
        // 2.5% is a rule of thumb: a device's clock may be off by a percent or two without deserving a warning.
        if (Math.abs(measured / stated - 1) > 0.025) {
            draft.warn(String.format(
                    Locale.ROOT,
                    "The stated rate is %.5g Hz, but the time stamps give %.5g Hz. %.5g Hz was used.",
                    stated,
                    measured,
                    sampleGrid.rate()));
        }
        return IntStream.range(0, headings.size())
                .mapToObj(c -> {
                    Track track = new Track(
                            headings.get(c).channel(), calibrations.get(c).unit(), sampleGrid.rate(), offset, length);
                    return new Reading.Part(
                            track,
                            builders[c].chunks(),
                            builders[c].covered(track),
                            builders[c].quality(track, stated, measured, interpolated));
                })
                .sorted(Comparator.comparing(part -> part.track().name()))
                .toList();
    }
}
