package org.motiondex.formats.draft;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.motiondex.formats.input.Hints;
import org.motiondex.formats.input.Limits;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.formats.naming.Heading;
import org.motiondex.formats.scratch.Scratch;

/** All that the readers have found in the files of one recording. */
public final class Draft {
    private static final int MOST_WARNINGS = 50;
    private static final int MOST_DISTINCT_LABELS = 10_000;
    private static final int LONGEST_LABEL = 200;

    private final Scratch scratch;
    private final List<Feed> feeds = new ArrayList<>();
    private final Set<String> formats = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final List<String> labels = new ArrayList<>();
    private final Map<String, Integer> labelCodes = new HashMap<>();
    private int channels;
    private long skipped;

    public Draft(Scratch scratch) {
        this.scratch = scratch;
    }

    public Scratch scratch() {
        return scratch;
    }

    public Feed feed(Clock clock, List<Heading> headings, Hints hints) {
        channels += (int)
                headings.stream().filter(h -> h.role() == Heading.Role.CHANNEL).count();
        if (channels > Limits.CHANNELS) {
            throw UnreadableException.tooLarge("The recording has more than " + Limits.CHANNELS
                    + " channels. Skip some with - in the columns parameter, or split the file.");
        }
        Feed feed = new Feed(clock, List.copyOf(headings), hints, scratch);
        feeds.add(feed);
        return feed;
    }

    /** The feeds that have rows. */
    public List<Feed> feeds() {
        return feeds.stream().filter(feed -> feed.stamps().size() > 0).toList();
    }

    public void format(String name) {
        formats.add(name);
    }

    /** The names of the formats that were read. */
    public String format() {
        return String.join(", ", formats);
    }

    public void warn(String warning) {
        warnings.add(
                warnings.size() < MOST_WARNINGS || warnings.contains(warning)
                        ? warning
                        : "There are more warnings than these.");
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Reports rows or blocks that were left out because they are damaged. */
    public void skip(long count, String warning) {
        skipped += count;
        warn(warning);
    }

    public long skipped() {
        return skipped;
    }

    /** The number that stands for a label in a feed. */
    public int label(String text) {
        if (labels.size() >= MOST_DISTINCT_LABELS || text.length() > LONGEST_LABEL) {
            throw UnreadableException.tooLarge("The labels are too many or too long: the limits are "
                    + MOST_DISTINCT_LABELS + " different ones, and " + LONGEST_LABEL
                    + " characters. Skip the label column with - in the columns parameter.");
        }
        return labelCodes.computeIfAbsent(text.replaceAll("\\p{Cc}", " "), clean -> {
            labels.add(clean);
            return labels.size() - 1;
        });
    }

    public String label(int code) {
        return labels.get(code);
    }
}
