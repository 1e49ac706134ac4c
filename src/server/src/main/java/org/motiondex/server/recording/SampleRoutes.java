package org.motiondex.server.recording;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.UUID;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.signal.ChunkedSource;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Track;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.service.Checks;
import org.motiondex.server.service.ServiceException;
import org.motiondex.server.web.Downloads;
import org.motiondex.server.web.Requests;
import org.motiondex.server.web.Workload;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
class SampleRoutes {
    /** The most values in a JSON answer, which is built whole in the heap. A rule of thumb. CSV is streamed. */
    private static final int MOST_VALUES = 2_000_000;

    private final RecordingStore recordings;
    private final SampleStore samples;

    record Samples(List<Series> channels) {}

    SampleRoutes(RecordingStore recordings, SampleStore samples) {
        this.recordings = recordings;
        this.samples = samples;
    }

    @Needs(Right.READ)
    @Workload(Workload.Kind.CSV_DOWNLOAD)
    @GetMapping("/api/v1/recordings/{recording}/samples")
    @Nullable
    Samples read(
            @PathVariable UUID recording,
            @RequestParam @Nullable Double start,
            @RequestParam @Nullable Double end,
            @RequestParam @Nullable String channels,
            @RequestParam @Nullable Integer maxPoints,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        Recording found = recordings.require(recording);
        ChunkedSource source = samples.of(found);
        Predicate<String> wanted = found.channels(channels);
        Interval interval = Checks.interval(start, end, source.span());
        if (Requests.wantsCsv(request)) {
            if (maxPoints != null) {
                throw ServiceException.invalid("CSV holds every sample. Leave out maxPoints, or ask for JSON.");
            }
            SampleCsv.write(
                    source, interval, wanted, Downloads.open(response, "samples.csv", "text/csv;charset=UTF-8"));
            return null;
        }
        List<Track> tracks = source.tracks().stream()
                .filter(track -> wanted.test(track.name()))
                .toList();
        int most = maxPoints == null ? Integer.MAX_VALUE : Checks.within("maxPoints", maxPoints, 2, MOST_VALUES);
        if (tracks.stream()
                        .mapToLong(track -> Math.min(most, Series.count(track, interval)))
                        .sum()
                > MOST_VALUES) {
            throw ServiceException.unusable("The answer would hold over " + MOST_VALUES
                    + " values. Give maxPoints, a shorter interval or fewer channels, or ask for CSV.");
        }
        return new Samples(tracks.stream()
                .map(track -> Series.count(track, interval) > most
                        ? Series.summary(source, track, interval, most / 2)
                        : Series.exact(source, track, interval))
                .toList());
    }
}
