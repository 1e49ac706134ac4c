package org.motiondex.agent.console;

import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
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

    /** A bar on standard error.  */
    public static ProgressBar bar(String task, long total, String unit, long unitSize) {
        return new ProgressBarBuilder()
                .setTaskName(task)
                .setInitialMax(Math.max(1, total))
                .setUnit(unit, unitSize)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(500)
                .build();
    }
}
