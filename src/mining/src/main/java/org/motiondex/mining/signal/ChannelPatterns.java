package org.motiondex.mining.signal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads a list of channel names with wildcards, such as {@code waist.*,*.gyro.z}. */
public final class ChannelPatterns {
    private ChannelPatterns() {}

    /** A test for channel names. No list means every channel; {@code waist.acc} includes its axes. */
    public static Predicate<String> parse(@Nullable String list) {
        if (list == null || list.isBlank()) {
            return name -> true;
        }
        List<String> patterns =
                Arrays.stream(list.split(",")).map(String::strip).toList();
        return name -> patterns.stream().anyMatch(p -> matches(p, name) || matches(p + ".*", name));
    }

    private static boolean matches(String pattern, String name) {
        String[] parts = pattern.split("\\*", -1);
        if (parts.length == 1 || !name.startsWith(parts[0])) {
            return name.equals(pattern);
        }
        int at = parts[0].length();
        for (int i = 1; i < parts.length - 1; i++) {
            at = name.indexOf(parts[i], at);
            if (at < 0) {
                return false;
            }
            at += parts[i].length();
        }
        return name.substring(at).endsWith(parts[parts.length - 1]);
    }
}
