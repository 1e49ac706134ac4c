package org.motiondex.server.search;

import java.util.List;
import java.util.Map;
import org.motiondex.mining.signal.Interval;

/** The templates' labels, their places by recording number and label, and what the search had to leave out. */
public record MatchesByRecording(
        List<String> labels, Map<Integer, Map<String, List<Interval>>> places, List<String> warnings) {
    public Map<String, List<Interval>> in(int recording) {
        return places.getOrDefault(recording, Map.of());
    }
}
