package org.motiondex.formats.container;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.motiondex.formats.draft.Draft;
import org.motiondex.formats.input.DeviceFile;
import org.motiondex.formats.input.Limits;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.formats.naming.Heading;
import org.motiondex.formats.naming.Units;
import org.motiondex.formats.text.Numbers;

/** The named arrays of one file. Arrays with the same trial and the same length become the columns of one table. */
final class Variables {
    private static final Pattern TRIAL = Pattern.compile("(?i)(?<![a-z])(trial|run|rep|take|session|test)[ _]?\\d+");

    private final Map<String, List<Variable>> groups = new LinkedHashMap<>();
    private final Set<String> rates = new LinkedHashSet<>();
    private int count;

    /** Gives the text of the value in a row and a column. */
    @FunctionalInterface
    interface Values {
        String at(int row, int column);
    }

    /** A matrix. Its longer dimension is taken as time. */
    private record Variable(String name, int rows, int columns, Values values) {
        int length() {
            return Math.max(rows, columns);
        }

        int width() {
            return Math.min(rows, columns);
        }

        Stream<String> texts(int sample) {
            return IntStream.range(0, width())
                    .mapToObj(c -> rows >= columns ? values.at(sample, c) : values.at(c, sample));
        }

        Stream<String> titles() {
            return IntStream.range(0, width())
                    .mapToObj(c -> width() == 1
                            ? name
                            : name + " " + (width() == 3 ? "xyz".substring(c, c + 1) : Integer.toString(c + 1)));
        }

        /** Whether it is a matrix whose name says nothing of its columns. */
        boolean isUnnamed() {
            return width() > 1
                    && Units.standard(Heading.parse(titles().findFirst().orElseThrow())
                                    .sensor())
                            == null;
        }
    }

    static String text(double value) {
        return value == (long) value ? Long.toString((long) value) : Double.toString(value);
    }

    /** Counts a variable of any kind against the limit. */
    void note() {
        if (++count > Limits.MEMBERS) {
            throw UnreadableException.tooLarge(
                    "The file has more than " + Limits.MEMBERS + " variables. Save one recording in each file.");
        }
    }

    /** Adds a matrix. A scalar is not a column, but may state the sample rate. */
    void add(String name, int rows, int columns, Values values) {
        Variable variable = new Variable(name, rows, columns, values);
        if (variable.width() > Limits.CHANNELS) {
            throw Draft.tooManyChannels();
        }
        if (rows == 1 && columns == 1) {
            TsvBuilder.rateLine(name, Numbers.of(values.at(0, 0))).ifPresent(rates::add);
        } else if (variable.width() > 0) {
            String trial = TRIAL.matcher(name)
                    .results()
                    .findFirst()
                    .map(MatchResult::group)
                    .orElse("");
            groups.computeIfAbsent(trial + "/" + variable.length(), key -> new ArrayList<>())
                    .add(variable);
        }
    }

    List<DeviceFile> tables(DeviceFile file, Draft draft) throws IOException {
        // When the columns parameter fits the width of every matrix, each matrix is a table of its own.
        List<List<Variable>> all = groups.values().stream()
                .flatMap(group -> group.stream()
                                .allMatch(v -> v.width() > 1
                                        && v.width() == file.hints().columns().size())
                        ? group.stream().map(List::of)
                        : Stream.of(group))
                .toList();
        List<DeviceFile> tables = new ArrayList<>();
        for (List<Variable> group : all) {
            tables.add(file.unpacked(
                    table(group, draft), all.size() == 1 ? file.hints().name() : group.get(0).name));
        }
        return tables;
    }

    /**
     * Writes a group as a table. A lone matrix whose name gives no sensor gets no header, so the caller must name its
     * columns.
     */
    private Path table(List<Variable> group, Draft draft) throws IOException {
        try (TsvBuilder sheet = new TsvBuilder(draft.scratch())) {
            for (int i = 0; i < group.get(0).length(); i++) {
                int sample = i;
                sheet.add(group.stream()
                        .flatMap(variable -> variable.texts(sample))
                        .toList());
            }
            return sheet.finish(
                    rates.size() == 1 ? rates : Set.of(),
                    group.size() == 1 && group.get(0).isUnnamed()
                            ? List.of()
                            : group.stream().flatMap(Variable::titles).toList());
        }
    }
}
