package org.motiondex.server.ingest;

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
import org.motiondex.server.collection.Collection;
import org.motiondex.server.database.DataFolder;
import org.motiondex.server.recording.RecordingView;
import org.motiondex.server.recording.Series;
import org.motiondex.server.recording.StartTime;
import org.motiondex.server.service.ReceivedFiles;
import org.motiondex.server.service.Rounding;
import org.motiondex.server.web.FileBodies;
import org.motiondex.server.web.Workload;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
class DryRunRoutes {
    /** The most labels that a dry run shows. A rule of thumb to keep the answer small. */
    private static final int MOST_LABELS = 1000;

    private final DataFolder folder;
    private final Ingester ingester;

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

    DryRunRoutes(DataFolder folder, Ingester ingester) {
        this.folder = folder;
        this.ingester = ingester;
    }

    @Needs(Right.UPLOAD)
    @Workload(Workload.Kind.UPLOAD)
    @PostMapping("/api/v1/collections/{collection}/recordings/dry-run")
    DryRun read(Collection collection, HttpServletRequest request) throws IOException {
        try (ReceivedFiles received = FileBodies.read(request, folder.scratch(), Limits.FILE_BYTES)) {
            return ingester.dryRun(received, DryRunRoutes::view);
        }
    }

    /** The preview is the first 300 samples of each channel: a rule of thumb for a small plot. */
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
