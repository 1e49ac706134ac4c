package org.motiondex.formats.draft;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.motiondex.formats.input.Hints;
import org.motiondex.formats.input.Limits;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.formats.naming.Heading;
import org.motiondex.mining.model.Corpus;

/** The rows of one sensor, in the order of the file. */
public final class Feed {
    private final Clock clock;
    private final List<Heading> headings;
    private final Hints hints;
    private final SpillBuffer stamps;
    private final SpillBuffer[] columns;
    private final List<Corpus.Trial> marks = new ArrayList<>();
    private boolean sleeps;
    private boolean nodeIsGuess;

    Feed(Clock clock, List<Heading> headings, Hints hints, Scratch scratch) {
        this.clock = clock;
        this.headings = headings;
        this.hints = hints;
        stamps = scratch.doubles();
        columns = Stream.generate(scratch::floats).limit(headings.size()).toArray(SpillBuffer[]::new);
    }

    /**
     * Adds a row: one value for each heading, NaN for a missing one. A label's value is its {@link Draft#label} code.
     */
    public void add(double stamp, float[] values) {
        stamps.add(stamp);
        for (int c = 0; c < columns.length; c++) {
            columns[c].add(values[c]);
        }
    }

    public Clock clock() {
        return clock;
    }

    /** The sensor's channels, perhaps followed by one heading with the role of label. */
    public List<Heading> headings() {
        return headings;
    }

    public Hints hints() {
        return hints;
    }

    public SpillBuffer stamps() {
        return stamps;
    }

    public List<SpillBuffer> columns() {
        return List.of(columns);
    }

    /** Whether the device repeats its last sample while it sleeps. */
    public boolean sleeps() {
        return sleeps;
    }

    public void sleeps(boolean repeatsWhileAsleep) {
        sleeps = repeatsWhileAsleep;
    }

    /** Whether the node's name is a guess, from leftover words of a column title or from a device's name. */
    public boolean nodeIsGuess() {
        return nodeIsGuess;
    }

    public void nodeIsGuess(boolean guess) {
        nodeIsGuess = guess;
    }

    /**
     * Adds a labelled interval that is not in a label column, such as an EDF+ annotation. Its times are seconds on the
     * feed's own clock.
     */
    public void mark(Corpus.Trial trial) {
        if (marks.size() >= Limits.LABELS) {
            throw UnreadableException.tooLarge("The file has more than " + Limits.LABELS + " annotations. Split it.");
        }
        marks.add(trial);
    }

    public List<Corpus.Trial> marks() {
        return marks;
    }
}
