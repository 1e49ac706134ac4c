package org.motiondex.formats.draft;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.motiondex.formats.input.Hints;
import org.motiondex.formats.input.Limits;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.formats.naming.Heading;

/** All that the readers have found in the files of one recording. */
public final class Draft {
    // Round limits on what is held in the heap: warnings, distinct sets of labels, and the characters of a label. The
    // last is below the 255 that the server stores.
    private static final int MOST_WARNINGS = 50;
    private static final int MOST_DISTINCT_LABELS = 10_000;
    private static final int LONGEST_LABEL = 200;

    /** Stands between the labels of a row that has several. No label holds a control character. */
    private static final String BETWEEN_LABELS = "\0";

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
            throw tooManyChannels();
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

    public static UnreadableException tooManyChannels() {
        return UnreadableException.tooLarge("The recording has more than " + Limits.CHANNELS
                + " channels. Skip some with - in the columns parameter, or split the file.");
    }

    /** Returns the code under which a feed stores a row's labels. {@link #labels(int)} gives them back. */
    public int label(String... texts) {
        if (labels.size() >= MOST_DISTINCT_LABELS) {
            throw UnreadableException.tooLarge("The file has more than " + MOST_DISTINCT_LABELS
                    + " different labels. Skip the label column with - in the columns parameter.");
        }
        return labelCodes.computeIfAbsent(
                Arrays.stream(texts).map(this::clean).collect(Collectors.joining(BETWEEN_LABELS)), joined -> {
                    labels.add(joined);
                    return labels.size() - 1;
                });
    }

    public List<String> labels(int code) {
        return List.of(labels.get(code).split(BETWEEN_LABELS));
    }

    /** A text as a label: on one line, in Unicode's composed form, and not too long. */
    public String clean(String text) {
        String label = Normalizer.normalize(text.replaceAll("\\p{Cc}", " "), Normalizer.Form.NFC);
        if (label.length() <= LONGEST_LABEL) {
            return label;
        }
        warn("The label " + UnreadableException.quote(label) + " was cut to " + LONGEST_LABEL + " characters.");
        return label.substring(0, LONGEST_LABEL - (Character.isLowSurrogate(label.charAt(LONGEST_LABEL)) ? 1 : 0))
                .strip();
    }
}
