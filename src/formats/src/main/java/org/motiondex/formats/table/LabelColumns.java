package org.motiondex.formats.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.motiondex.formats.draft.Draft;
import org.motiondex.formats.text.LineCells;

/**
 * Reads each row's labels, either as the text of a label column or from one-hot columns such as {@code label_walk}. A
 * <em>tick</em> is a mark in such a column, like x, 1 or true.
 */
final class LabelColumns {
    private static final Pattern TITLE =
            Pattern.compile("(?i)(?:(?:labels?|activity|class|is)[ _:-]+)+(?!(?:id|name)$)(.+)");
    private static final Pattern TICK = Pattern.compile("(?i)x|1(\\.0+)?|true|yes|y");
    private static final Pattern NO_TICK = Pattern.compile("(?i)|0(\\.0+)?|false|no|n|nan|-");
    private static final Pattern NO_LABEL = Pattern.compile("(?i)|nan|na|n/a|null|none|-");

    private final Draft draft;
    private final int[] columns;

    /** For each column, its label if it is one-hot, and otherwise empty. */
    private final List<Optional<String>> ticked;

    private final String[] texts;
    private float code = Float.NaN;

    LabelColumns(int[] columns, Layout layout, Draft draft) {
        this.draft = draft;
        this.columns = columns;
        ticked = Arrays.stream(columns).mapToObj(c -> tickedLabel(layout, c)).toList();
        texts = new String[columns.length];
        Arrays.fill(texts, "");
    }

    /** The label of a column such as {@code label_walk} that holds only ticks. */
    static Optional<String> tickedLabel(Layout layout, int column) {
        return Optional.of(TITLE.matcher(layout.titles().get(column)))
                .filter(title -> title.matches()
                        && layout.head()
                                .column(column)
                                .allMatch(TICK.asMatchPredicate().or(NO_TICK.asMatchPredicate())))
                .map(title -> title.group(1));
    }

    /** The row's {@link Draft#label} code, or NaN. */
    float read(LineCells cells) {
        boolean changed = false;
        for (int i = 0; i < columns.length; i++) {
            String text = cells.text(columns[i]);
            if (!text.equals(texts[i]) && !cells.isUtf8(columns[i])) {
                draft.warn(
                        "The labels are not in UTF-8, and were read as Western European text. If they look wrong, save the file as UTF-8.");
            }
            changed |= !text.equals(texts[i]);
            texts[i] = text;
        }
        if (changed) {
            String[] labels = IntStream.range(0, texts.length)
                    .filter(i -> !(ticked.get(i).isPresent() ? NO_TICK : NO_LABEL)
                            .matcher(texts[i])
                            .matches())
                    .mapToObj(i -> ticked.get(i).orElse(texts[i]))
                    .toArray(String[]::new);
            code = labels.length == 0 ? Float.NaN : draft.label(labels);
        }
        return code;
    }
}
