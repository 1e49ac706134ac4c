package org.motiondex.agent;

import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** What the agent prints. */
final class Terminal {
    private Terminal() {}

    /** File names and servers' messages may hold control characters, which must not reach a terminal or a log. */
    static String safe(@Nullable String text) {
        return String.valueOf(text).replaceAll("\\p{Cc}", "?");
    }

    static void say(String line) {
        System.out.println(safe(line));
    }

    static void warn(String line) {
        System.err.println(safe(line));
    }

    /** A bar on standard error.  */
    static ProgressBar bar(String task, long total, String unit, long unitSize) {
        return new ProgressBarBuilder()
                .setTaskName(task)
                .setInitialMax(Math.max(1, total))
                .setUnit(unit, unitSize)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(500)
                .build();
    }
}
