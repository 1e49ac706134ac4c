package org.motiondex.agent.console;

import org.jspecify.annotations.Nullable;

/** What the agent prints. */
public final class Terminal {
    private Terminal() {}

    /** File names and servers' messages may hold control characters, which must not reach a terminal or a log. */
    public static String safe(@Nullable String text) {
        return String.valueOf(text).replaceAll("\\p{Cc}", "?");
    }

    public static void say(String line) {
        System.out.println(safe(line));
    }

    public static void warn(String line) {
        System.err.println(safe(line));
    }
}
