package org.motiondex.formats.reading;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The quality report of a recording.
 *
 * @param skippedRows rows or blocks that were damaged
 * @param repeatedRows exact repeats that were dropped
 * @param reorderedRows rows that came after a later one
 */
public record Quality(long skippedRows, long repeatedRows, long reorderedRows, List<ChannelQuality> channels) {
    /**
     * The quality report of one channel.
     *
     * @param statedRateHz the rate that the caller or the file states
     * @param measuredRateHz the rate that the time stamps show
     * @param clippedSamples samples in runs at the channel's highest or lowest value
     * @param interpolated whether its stamps were too uneven for the values to be kept as they were
     */
    public record ChannelQuality(
            String name,
            @Nullable Double statedRateHz,
            @Nullable Double measuredRateHz,
            long samples,
            long gaps,
            double gapSeconds,
            long clippedSamples,
            boolean flat,
            boolean interpolated) {}
}
