package org.motiondex.server.recording;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.activity.LocalClock;
import org.motiondex.server.service.Page;

/** A label or a rejection as the API shows it, with its local times when the recording has a start. */
public record LabelView(
        UUID id,
        double start,
        double end,
        String label,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String startTime,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String endTime) {
    static List<LabelView> of(List<Label> labels, Recording recording) {
        LocalClock clock = recording.start().clock();
        return labels.stream()
                .map(label -> new LabelView(
                        label.id(),
                        label.start(),
                        label.end(),
                        label.label(),
                        LocalClock.timeAt(clock, label.start()),
                        LocalClock.timeAt(clock, label.end())))
                .toList();
    }

    public static Page<LabelView> page(List<Label> labels, Recording recording) {
        return Page.whole(LabelView.class, of(labels, recording));
    }

    static LabelView of(Label label, Recording recording) {
        return of(List.of(label), recording).get(0);
    }
}
