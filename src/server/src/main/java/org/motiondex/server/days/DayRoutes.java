package org.motiondex.server.days;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.mining.diary.Diary;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.recording.Selection;
import org.motiondex.server.web.Page;
import org.motiondex.server.web.Paging;
import org.motiondex.server.web.Problem;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
class DayRoutes {
    private final Days days;

    DayRoutes(Days days) {
        this.days = days;
    }

    /** The cursor is the position of a subject, and of a period among its own. */
    @Needs(Right.READ)
    @GetMapping("/api/v1/collections/{collection}/days")
    Page<PeriodView> list(
            Collection collection, Selection selection, Paging paging, @RequestParam(defaultValue = "day") String by) {
        Diary.Length length = switch (by) {
            case "day" -> Diary.Length.DAY;
            case "hour" -> Diary.Length.HOUR;
            case "quarter-hour" -> Diary.Length.QUARTER_HOUR;
            default ->
                throw Problem.badRequest(
                        "The parameter by is " + UnreadableException.quote(by) + ". Give day, hour or quarter-hour.");
        };
        List<Days.Subject> subjects = days.subjects(collection, selection.subject());
        long[] cursor = paging.numbers(2);
        List<PeriodView> items = new ArrayList<>();
        Set<String> warnings = new LinkedHashSet<>();
        String next = null;
        for (long s = Math.max(0, cursor[0]); s < subjects.size() && next == null; s++) {
            Days.Kept diary = days.of(collection, subjects.get((int) s), length, selection.when());
            int from = (int) Math.max(0, Math.min(diary.periods().size(), s == cursor[0] ? cursor[1] : 0));
            int to = Math.min(diary.periods().size(), from + paging.limit() - items.size());
            items.addAll(diary.periods().subList(from, to));
            warnings.addAll(diary.warnings());
            next = to < diary.periods().size() ? Paging.cursor(s, to) : null;
        }
        return new Page<>(PeriodView.class, items, next, List.copyOf(warnings));
    }
}
