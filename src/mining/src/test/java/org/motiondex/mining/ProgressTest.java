package org.motiondex.mining;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class ProgressTest {
    @Test
    void aFailureIsThrownOnlyWhenNoTaskIsRunning() {
        AtomicInteger running = new AtomicInteger();
        Thread caller = Thread.currentThread();
        assertThatThrownBy(() -> Progress.NONE.map(64, task -> {
                    running.incrementAndGet();
                    LockSupport.parkNanos(Thread.currentThread().equals(caller) ? 20_000_000 : 200_000_000);
                    running.decrementAndGet();
                    throw new IllegalStateException("cancelled");
                }))
                .hasMessage("cancelled");
        assertThat(running).hasValue(0);
    }
}
