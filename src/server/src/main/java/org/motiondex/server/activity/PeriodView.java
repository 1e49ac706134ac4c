package org.motiondex.server.activity;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.activity.LocalClock;
import org.motiondex.mining.activity.Period;
import org.motiondex.server.service.Tabular;
import tools.jackson.databind.node.ObjectNode;

/**
 * A subject's day, hour or quarter of an hour as the API shows it.
 *
 * @param date null, as is the start time, for the recordings that have no start time
 * @param recordingId a recording that has samples in the period; {@code start} is a time in it that lies in the period
 */
record PeriodView(
        @Nullable String subject,
        @Nullable String date,
        @Nullable String startTime,
        double recordedSeconds,
        double wornSeconds,
        @Nullable Double enmoMg,
        int steps,
        double walkingSeconds,
        UUID recordingId,
        double start,
        Map<String, Period.Amount> labels)
        implements Tabular {
    static PeriodView of(@Nullable String subject, Period period, UUID recording, List<String> labels) {
        LocalClock start = period.start();
        Double enmo = period.enmoMg();
        Map<String, Period.Amount> amounts = new LinkedHashMap<>();
        labels.forEach(label -> amounts.put(
                label,
                new Period.Amount(
                        period.of(label).count(), hundredths(period.of(label).seconds()))));
        return new PeriodView(
                subject,
                start == null ? null : start.start().toLocalDate().toString(),
                LocalClock.timeAt(start, 0),
                hundredths(period.recordedSeconds()),
                hundredths(period.wornSeconds()),
                enmo == null ? null : hundredths(enmo),
                period.steps(),
                hundredths(period.walkingSeconds()),
                recording,
                hundredths(period.first().seconds()),
                amounts);
    }

    private static double hundredths(double value) {
        return Math.rint(100 * value) / 100;
    }

    @Override
    public void spread(ObjectNode fields) {
        fields.remove("labels");
        labels.forEach((label, amount) ->
                fields.put(label + " count", amount.count()).put(label + " seconds", amount.seconds()));
    }
}
