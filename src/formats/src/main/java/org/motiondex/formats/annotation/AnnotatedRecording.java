package org.motiondex.formats.annotation;

import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * What a file of labels needs to know of its recording.
 *
 * @param name its file's name, or empty
 * @param rateHz the rate of its fastest channel
 * @param start its start in ISO 8601, with an offset when one is known; null when it has no start time
 * @param zone where it was recorded; null when that is unknown
 */
public record AnnotatedRecording(
        String id,
        String name,
        double seconds,
        double rateHz,
        @Nullable String start,
        @Nullable ZoneId zone) {
    /**
     * Whether a name, path or URL refers to this recording. Ignores the hexadecimal prefix that Label Studio gives an
     * uploaded file.
     */
    boolean isNamedBy(String text) {
        String file = text.replaceAll("[?#].*", "").replaceAll(".*[/\\\\]", "").replaceFirst("^\\p{XDigit}{8}-", "");
        return text.equals(id)
                || (!name.isEmpty() && (text.equals(name) || stem(file).equals(stem(name)) || file.equals(stem(name))));
    }

    private static String stem(String file) {
        return file.replaceFirst("\\.\\w{1,7}(\\.gz)?$", "");
    }
}
