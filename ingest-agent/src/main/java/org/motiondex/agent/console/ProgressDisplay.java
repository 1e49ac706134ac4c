package org.motiondex.agent.console;

import java.io.Console;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Shows how far a task is: as a bar on a terminal, and as a plain line now and then in a log or a pipe. */
public final class ProgressDisplay implements AutoCloseable {
    /** At least 10 s between plain lines. A rule of thumb that shows progress without flooding a log. */
    private static final long LINE_NANOS = 10_000_000_000L;

    private final String task;
    private final long total;
    private final @Nullable ProgressBar bar;
    private long done;
    private long shownNanos = System.nanoTime();

    public ProgressDisplay(String task, long total, String unit, long unitSize) {
        this.task = task;
        this.total = Math.max(1, total);
        bar = isTerminal()
                ? new ProgressBarBuilder()
                        .setTaskName(task)
                        .setInitialMax(this.total)
                        .setUnit(unit, unitSize)
                        .setStyle(ProgressBarStyle.ASCII)
                        .setConsumer(new ConsoleProgressBarConsumer(System.out))
                        .setUpdateIntervalMillis(500)
                        .build()
                : null;
    }

    /**
     * Whether standard output is a terminal. Java 22 to 24 return a console even without one, so from 22 on this asks
     * its isTerminal method.
     */
    @SuppressWarnings("SystemConsoleNull") // The other releases give null.
    private static boolean isTerminal() {
        try {
            Console console = System.console();
            return console != null
                    && (Runtime.version().feature() < 22
                            || Boolean.TRUE.equals(
                                    Console.class.getMethod("isTerminal").invoke(console)));
        } catch (ReflectiveOperationException e) {
            return false;
        }
    }

    public long done() {
        return done;
    }

    public void stepTo(long reached) {
        done = reached;
        if (bar != null) {
            bar.stepTo(reached);
        } else if (System.nanoTime() - shownNanos >= LINE_NANOS) {
            printLine();
        }
    }

    private void printLine() {
        shownNanos = System.nanoTime();
        Terminal.warn(task + ": " + 100 * done / total + "%");
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
        } else {
            printLine();
        }
    }
}
