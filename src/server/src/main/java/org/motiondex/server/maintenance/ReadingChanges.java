package org.motiondex.server.maintenance;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.Track;

/** Says how a new reading of a recording's files differs from the stored one. */
final class ReadingChanges {
    private ReadingChanges() {}

    /** A sentence for each sensor that comes, goes or changes. */
    static String of(List<Track> stored, List<Track> read) {
        SortedMap<String, String> before = bySensor(stored);
        SortedMap<String, String> after = bySensor(read);
        List<String> changes = new ArrayList<>();
        before.forEach((sensor, form) -> {
            if (!after.containsKey(sensor)) {
                changes.add(sensor + " goes.");
            } else if (!form.equals(after.get(sensor))) {
                changes.add(sensor + " changes from " + form + " to " + after.get(sensor) + ".");
            }
        });
        after.forEach((sensor, form) -> {
            if (!before.containsKey(sensor)) {
                changes.add(sensor + " comes, with " + form + ".");
            }
        });
        return changes.isEmpty() ? "The channels stay, and their values or gaps change." : String.join(" ", changes);
    }

    private static SortedMap<String, String> bySensor(List<Track> tracks) {
        SortedMap<String, String> forms = new TreeMap<>();
        tracks.forEach(track -> forms.putIfAbsent(
                Channel.sensorOf(track.name()),
                String.format(
                        Locale.ROOT,
                        "%d samples at %.5g Hz from %.3f s%s",
                        track.length(),
                        track.rateHz(),
                        track.offset(),
                        track.unit().isEmpty() ? "" : " in " + track.unit())));
        return forms;
    }
}
