package org.motiondex.agent.record;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.motiondex.agent.console.Failure;

/**
 * The options that turn lines into recordings. Each capture stores the recipe that was in force when it began.
 *
 * @param parameters those of the upload, among them columns, rate and units
 * @param send raw, features or changes
 */
public record RecordOptions(
        Map<String, String> parameters,
        double cutSeconds,
        String send,
        @Nullable NodeTreeModel tree,
        double probeSeconds) {
    public RecordOptions checked() {
        if (!(cutSeconds >= 1 && probeSeconds >= Windows.HOP_SECONDS)) {
            throw new Failure("--cut or --probe is too short. Give at least 1 and 2 seconds.");
        }
        if (!send.matches("raw|features|changes") || send.equals("changes") == (tree == null)) {
            throw new Failure("--send is " + send + ". Give raw, features, or changes together with --tree.");
        }
        if (!parameters.getOrDefault("rate", "1").matches("(?=.*[1-9])\\d{0,5}\\.?\\d+")) {
            throw new Failure("--rate is " + parameters.get("rate") + ". Give the samples a second, such as 51.2.");
        }
        if (!parameters.getOrDefault("offsets", "").matches("([^:,]+: ?-?\\d*\\.?\\d+ ?(,|$))*")) {
            throw new Failure("--offsets is " + parameters.get("offsets")
                    + ". Give each sensor with the count that stands for zero, such as acc:127.");
        }
        if (!isRaw() && !parameters.containsKey("units")) {
            throw new Failure(
                    "Only raw samples can be sent without their units. Give --units, as in acc:g,gyro:deg/s.");
        }
        if (!isRaw() && parameters.getOrDefault("offsets", "").matches("(.*,)?[^:,]*\\.[^:,]*:.*")) {
            throw new Failure(
                    "--offsets is " + parameters.get("offsets")
                            + ". Features take one offset for each kind of sensor, such as acc:127, and none for a node or an axis.");
        }
        return this;
    }

    boolean isRaw() {
        return send.equals("raw");
    }

    /** The given rate in hertz, or NaN. */
    double rate() {
        return Double.parseDouble(parameters.getOrDefault("rate", "NaN"));
    }

    /**
     * Merges in the reading options of the current run, so that a restart with better options can mend a refusal. The
     * flag says whether they replace this recipe's own, or only fill in missing ones.
     */
    RecordOptions completed(RecordOptions now, boolean nowWins) {
        Map<String, String> all = new TreeMap<>(parameters);
        now.parameters.forEach((key, value) -> {
            if (key.matches("rate|columns|units|offsets|badRows")) {
                all.merge(key, value, (then, given) -> nowWins ? given : then);
            }
        });
        return new RecordOptions(all, cutSeconds, send, tree, probeSeconds);
    }

    /** The given unit of a sensor, or empty. */
    String unit(String sensor) {
        return given("units", sensor);
    }

    /** The count that stands for zero in a sensor. */
    double offset(String sensor) {
        return given("offsets", sensor).isEmpty() ? 0 : Double.parseDouble(given("offsets", sensor));
    }

    private String given(String parameter, String sensor) {
        return Arrays.stream(parameters.getOrDefault(parameter, "").split(","))
                .map(String::strip)
                .filter(pair -> pair.startsWith(sensor + ":"))
                .map(pair -> pair.substring(sensor.length() + 1).strip())
                .findFirst()
                .orElse("");
    }
}
