package org.motiondex.server.search;

import java.util.List;
import java.util.Map;
import org.motiondex.mining.signal.Interval;

/**
 * The matches of all templates in some recordings.
 *
 * @param labels the labels that have a template
 * @param places the matches by recording number, and then by label
 * @param warnings what the search had to leave out
 */
public record MatchesByRecording(
        List<String> labels, Map<Integer, Map<String, List<Interval>>> places, List<String> warnings) {
    public Map<String, List<Interval>> in(int recording) {
        return places.getOrDefault(recording, Map.of());
    }
}
