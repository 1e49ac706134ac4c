package org.motiondex.server.activity;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.activity.Bout;
import org.motiondex.mining.activity.LocalClock;
import org.motiondex.server.access.Caller;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.service.Checks;
import org.motiondex.server.service.Page;
import org.motiondex.server.service.Paging;
import org.motiondex.server.service.Rounding;
import org.motiondex.server.web.Requests;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1")
class GaitRoutes {

    private final RecordingStore recordings;
    private final GaitAnalyser gait;

    record BoutView(
            double start,
            double end,
            String node,
            int steps,
            double cadence,
            double stepTime,
            double strideTime,
            double stepTimeVariability,
            double strideTimeVariability,
            double stepRegularity,
            double strideRegularity,
            double symmetry,
            double[] contacts,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String startTime,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String endTime) {
        static BoutView of(Bout b, @Nullable LocalClock clock) {
            return new BoutView(
                    Rounding.score(b.interval().start()),
                    Rounding.score(b.interval().end()),
                    b.node(),
                    b.steps(),
                    Rounding.score(b.cadence()),
                    Rounding.score(b.stepTime()),
                    Rounding.score(b.strideTime()),
                    Rounding.score(b.stepTimeVariability()),
                    Rounding.score(b.strideTimeVariability()),
                    Rounding.score(b.stepRegularity()),
                    Rounding.score(b.strideRegularity()),
                    Rounding.score(b.symmetry()),
                    Arrays.stream(b.contacts())
                            .map(time -> Math.rint(1000 * time) / 1000)
                            .toArray(),
                    LocalClock.timeAt(clock, b.interval().start()),
                    LocalClock.timeAt(clock, b.interval().end()));
        }
    }

    GaitRoutes(RecordingStore recordings, GaitAnalyser gait) {
        this.recordings = recordings;
        this.gait = gait;
    }

    @Needs(Right.READ)
    @GetMapping("/recordings/{recording}/gait")
    Page<BoutView> bouts(
            @PathVariable UUID recording,
            @RequestParam @Nullable Double start,
            @RequestParam @Nullable Double end,
            @RequestParam @Nullable String node,
            @RequestParam @Nullable String template,
            Paging paging) {
        Recording found = recordings.require(recording);
        List<Bout> bouts =
                gait.bouts(found, Checks.interval(start, end, found.span()), new GaitAnalyser.Choice(node, template));
        LocalClock clock = found.start().clock();
        return paging.slice(Bout.class, bouts).map(BoutView.class, bout -> BoutView.of(bout, clock));
    }

    @Needs(Right.READ)
    @GetMapping("/collections/{collection}/subjects/{subject}/gait")
    Page<GaitDay> trend(
            Collection collection,
            @PathVariable String subject,
            @RequestParam @Nullable String node,
            @RequestParam @Nullable String template,
            @RequestParam @Nullable String name,
            Paging paging,
            Caller caller) {
        String asked = Checks.requiredText("subject", Requests.named(subject, name));
        return gait.trend(collection, asked, new GaitAnalyser.Choice(node, template), paging, caller);
    }
}
