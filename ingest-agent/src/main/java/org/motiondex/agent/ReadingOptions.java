package org.motiondex.agent;

import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Option;

/** The options that become upload parameters of every file. */
final class ReadingOptions {
    private final Map<String, String> parameters = new TreeMap<>();

    @Option(names = "--subject", description = "Who wore the sensors.")
    void subject(String subject) {
        parameters.put("subject", subject);
    }

    @Option(names = "--label", description = "The movement that each whole file shows.")
    void label(String label) {
        parameters.put("label", label);
    }

    @Option(names = "--rate", paramLabel = "HZ", description = "Samples a second.")
    void rate(String rate) {
        parameters.put("rate", rate);
    }

    @Option(names = "--node", description = "Where the sensor was worn, such as left-wrist.")
    void node(String node) {
        parameters.put("node", node);
    }

    @Option(names = "--zone", description = "The zone of the files' local times, such as Europe/Oslo.")
    void zone(String zone) {
        parameters.put("zone", zone);
    }

    @Option(names = "--columns", paramLabel = "NAMES", description = "Such as time,acc.x,acc.y,acc.z; - skips one.")
    void columns(String columns) {
        parameters.put("columns", columns);
    }

    @Option(names = "--units", description = "Such as acc:g,gyro:deg/s, or acc:1/64g for counts.")
    void units(String units) {
        parameters.put("units", units);
    }

    @Option(names = "--offsets", description = "The counts that stand for zero, such as acc:127.")
    void offsets(String offsets) {
        parameters.put("offsets", offsets);
    }

    @Option(
            names = "--date-order",
            paramLabel = "dmy|mdy",
            description = "Whether 01/02/2024 has the day or the month first.")
    void dateOrder(String order) {
        parameters.put("dateOrder", order);
    }

    @Option(
            names = "--bad-rows",
            paramLabel = "skip|refuse",
            description = "What to do with a file that has many unreadable rows.")
    void badRows(String policy) {
        parameters.put("badRows", policy);
    }

    Map<String, String> parameters() {
        return parameters;
    }
}
