package org.motiondex.server.activity;

import org.motiondex.formats.input.UnreadableException;
import org.motiondex.mining.activity.Diary;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.recording.Selection;
import org.motiondex.server.service.Page;
import org.motiondex.server.service.Paging;
import org.motiondex.server.service.ServiceException;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
class DayRoutes {
    private final Days days;

    DayRoutes(Days days) {
        this.days = days;
    }

    @Needs(Right.READ)
    @GetMapping("/api/v1/collections/{collection}/days")
    Page<PeriodView> list(
            Collection collection, Selection selection, Paging paging, @RequestParam(defaultValue = "day") String by) {
        Diary.Length length = switch (by) {
            case "day" -> Diary.Length.DAY;
            case "hour" -> Diary.Length.HOUR;
            case "quarter-hour" -> Diary.Length.QUARTER_HOUR;
            default ->
                throw ServiceException.invalid(
                        "The parameter by is " + UnreadableException.quote(by) + ". Give day, hour or quarter-hour.");
        };
        return days.page(collection, selection, length, paging);
    }
}
