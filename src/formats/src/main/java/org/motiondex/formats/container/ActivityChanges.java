package org.motiondex.formats.container;

import java.io.IOException;
import java.util.List;
import org.motiondex.formats.draft.Draft;
import org.motiondex.formats.input.DeviceFile;
import org.motiondex.formats.input.Limits;
import org.motiondex.formats.input.UnpackBudget;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.formats.text.LineCells;
import org.motiondex.formats.text.Lines;
import org.motiondex.formats.text.Numbers;

/**
 * Reads the changes of activity that the agent sends in place of samples. A row's activity lasts until the next row,
 * and a row without one only ends the previous activity. The result is a table with a row every 2 s, whose label is the
 * activity and whose one channel is a numeric code for it.
 */
public final class ActivityChanges {
    /** The hop between the windows that the agent classifies. */
    private static final double HOP_SECONDS = 2;

    private ActivityChanges() {}

    public static boolean recognises(String head) {
        return head.startsWith("# Motiondex changes");
    }

    public static List<DeviceFile> unpack(DeviceFile file, Draft draft) throws IOException {
        draft.format("changes");
        LineCells cells = new LineCells(',');
        UnpackBudget budget = new UnpackBudget(file);
        String activity = "";
        double since = 0;
        try (Lines lines = Lines.of(file.path());
                TsvBuilder sheet = new TsvBuilder(draft.scratch())) {
            while (lines.next()) {
                if (lines.number() > 2 && cells.split(lines).filled() > 0) {
                    double time = Numbers.of(cells.text(0));
                    if (!(time >= since && time < Limits.SECONDS)) {
                        throw UnreadableException.at(
                                lines.number(),
                                1,
                                "the time is no number of seconds, or is before the last. Send the file as the agent wrote it.");
                    }
                    for (; !activity.isEmpty() && since < time; since += HOP_SECONDS) {
                        budget.use(activity.length() + 16L);
                        sheet.add(List.of(
                                Double.toString(since),
                                Integer.toString(draft.label(activity)),
                                '"' + activity.replace("\"", "\"\"") + '"'));
                    }
                    activity = cells.text(1);
                    since = time;
                }
            }
            return List.of(file.unpacked(
                    sheet.finish(List.of("# Sample rate: 0.5"), List.of("time [s]", "body.activity", "label")),
                    file.hints().name()));
        }
    }
}
