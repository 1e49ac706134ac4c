package org.motiondex.server.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Waits for what must happen. The limit only keeps a broken build from hanging; no test measures time. */
public final class Eventually {
    private static final Duration LIMIT = Duration.ofMinutes(Long.getLong("patience.minutes", 3));

    private Eventually() {}

    public static <T> T get(Supplier<T> look, Predicate<T> done) {
        Instant deadline = Instant.now().plus(LIMIT);
        // A look costs time on the cores that do the awaited work, so the pauses grow.
        long pauseMillis = 20;
        for (T seen = look.get(); true; seen = look.get()) {
            if (done.test(seen)) {
                return seen;
            }
            assertThat(Instant.now()).as("waiting, and last saw %s", seen).isBefore(deadline);
            LockSupport.parkNanos(pauseMillis * 1_000_000);
            pauseMillis = Math.min(pauseMillis + 10, 250);
        }
    }

    public static void holds(BooleanSupplier condition) {
        get(condition::getAsBoolean, Boolean::booleanValue);
    }
}
