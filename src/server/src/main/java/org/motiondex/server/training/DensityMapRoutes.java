package org.motiondex.server.training;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.papers.DensityMap;
import org.motiondex.mining.signal.Excerpt;
import org.motiondex.mining.signal.Interval;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.recording.SampleStore;
import org.motiondex.server.service.Checks;
import org.motiondex.server.service.Page;
import org.motiondex.server.service.Rounding;
import org.motiondex.server.service.ServiceException;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
class DensityMapRoutes {
    // The picture's layout, chosen for its look: a cell's side in pixels, and the number of maps in a row.
    private static final int CELL_PIXELS = 16;
    private static final int MAPS_ACROSS = 6;

    private final RecordingStore recordings;
    private final SampleStore samples;

    record MapView(String channel, List<double[]> rows) {}

    DensityMapRoutes(RecordingStore recordings, SampleStore samples) {
        this.recordings = recordings;
        this.samples = samples;
    }

    @Needs(Right.READ)
    @GetMapping("/api/v1/recordings/{recording}/density-maps")
    @Nullable
    Page<MapView> read(
            @PathVariable UUID recording,
            @RequestParam @Nullable Double start,
            @RequestParam @Nullable Double end,
            @RequestParam @Nullable String channels,
            @RequestParam(defaultValue = "" + DensityMap.USUAL_SYMBOL_SECONDS) double symbolSeconds,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        Recording found = recordings.require(recording);
        if (!(symbolSeconds > 0)) {
            throw ServiceException.invalid(
                    "The parameter symbolSeconds is " + symbolSeconds + ". Give seconds above zero.");
        }
        Interval interval = Checks.interval(start, end, found.span());
        DensityMap map = new DensityMap(symbolSeconds, interval.length());
        List<MapView> maps = Excerpt.of(samples.of(found), interval).only(found.channels(channels)).channels().stream()
                .flatMap(channel -> Stream.ofNullable(map.describe(channel, 0))
                        .map(cells -> new MapView(
                                channel.name(),
                                IntStream.range(0, DensityMap.SIDE)
                                        .mapToObj(row -> IntStream.range(0, DensityMap.SIDE)
                                                .mapToDouble(
                                                        column -> Rounding.score(cells[DensityMap.SIDE * row + column]))
                                                .toArray())
                                        .toList())))
                .toList();
        if (maps.isEmpty()) {
            throw ServiceException.unusable(
                    "The interval is too short for a word of three symbols. Give a longer one, or fewer symbolSeconds.");
        }
        if (!requireNonNullElse(request.getHeader("Accept"), "").matches("(?is)(?:(?!json).)*image/.*")) {
            return Page.whole(MapView.class, maps);
        }
        response.setContentType(MediaType.IMAGE_PNG_VALUE);
        ImageIO.write(picture(maps), "png", response.getOutputStream());
        return null;
    }

    /**
     * Draws the maps in a grid, one cell apart. A cell is white for a word that is absent, and dark blue for the map's
     * commonest word.
     */
    private static BufferedImage picture(List<MapView> maps) {
        int pitch = (DensityMap.SIDE + 1) * CELL_PIXELS;
        int side = DensityMap.SIDE * CELL_PIXELS;
        BufferedImage image = new BufferedImage(
                Math.min(MAPS_ACROSS, maps.size()) * pitch - CELL_PIXELS,
                ((maps.size() - 1) / MAPS_ACROSS + 1) * pitch - CELL_PIXELS,
                BufferedImage.TYPE_INT_ARGB);
        for (int m = 0; m < maps.size(); m++) {
            List<double[]> rows = maps.get(m).rows();
            double most = rows.stream().flatMapToDouble(Arrays::stream).max().orElseThrow();
            for (int pixel = 0; pixel < side * side; pixel++) {
                double depth = Math.sqrt(rows.get(pixel / side / CELL_PIXELS)[pixel % side / CELL_PIXELS] / most);
                image.setRGB(
                        m % MAPS_ACROSS * pitch + pixel % side,
                        m / MAPS_ACROSS * pitch + pixel / side,
                        0xff << 24
                                | (int) (247 - 239 * depth) << 16
                                | (int) (251 - 203 * depth) << 8
                                | (int) (255 - 148 * depth));
            }
        }
        return image;
    }
}
