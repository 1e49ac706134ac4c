package org.motiondex.server.upload;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.input.Limits;
import org.motiondex.formats.reading.Quality;
import org.motiondex.formats.reading.Reading;
import org.motiondex.mining.signal.Interval;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.capacity.Workload;
import org.motiondex.server.capacity.AdmissionControl;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.database.DataFolder;
import org.motiondex.server.recording.RecordingView;
import org.motiondex.server.recording.Series;
import org.motiondex.server.recording.StartTime;
import org.motiondex.server.web.ReceivedFiles;
import org.motiondex.server.web.Rounding;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
class DryRunRoutes {
    private static final int MOST_LABELS = 1000;

    private final DataFolder folder;
    private final AdmissionControl admission;

    record LabelView(double start, double end, String label) {}

    record DryRun(
            String format,
            @Nullable String startTime,
            @Nullable String zone,
            double durationSeconds,
            List<RecordingView.ChannelView> channels,
            List<String> warnings,
            Quality quality,
            List<LabelView> labels,
            List<Series> preview) {}

    DryRunRoutes(DataFolder folder, AdmissionControl admission) {
        this.folder = folder;
        this.admission = admission;
    }

    @Needs(Right.UPLOAD)
    @Workload(Workload.Kind.UPLOAD)
    @PostMapping("/api/v1/collections/{collection}/recordings/dry-run")
    DryRun read(Collection collection, HttpServletRequest request) throws IOException {
        try (ReceivedFiles received = ReceivedFiles.of(request, folder.scratch(), Limits.FILE_BYTES)) {
            return admission.reading(received.bytes(), () -> {
                try (Reading reading = received.read()) {
                    return view(reading);
                }
            });
        }
    }

    /** The preview is the first few hundred samples of each channel. */
    private static DryRun view(Reading reading) {
        StartTime start = StartTime.of(reading.start());
        double first = reading.covered().get(0).start();
        return new DryRun(
                reading.format(),
                start.time(),
                start.zone(),
                Rounding.seconds(reading.span().end()),
                RecordingView.ChannelView.of(reading.tracks()),
                reading.warnings(),
                reading.quality(),
                reading.labels().stream()
                        .limit(MOST_LABELS)
                        .map(t -> new LabelView(
                                Rounding.seconds(t.interval().start()),
                                Rounding.seconds(t.interval().end()),
                                t.label()))
                        .toList(),
                reading.tracks().stream()
                        .map(track -> Series.exact(
                                reading,
                                track,
                                new Interval(
                                        Math.max(first, track.offset()),
                                        Math.max(first, track.offset()) + 300 / track.rateHz())))
                        .toList());
    }
}
