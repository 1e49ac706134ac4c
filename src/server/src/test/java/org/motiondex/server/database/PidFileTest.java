package org.motiondex.server.database;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PidFileTest {
    /** What Java shows of a process on Windows. */
    private record WithoutArguments(Optional<String> command, Optional<Instant> startInstant)
            implements ProcessHandle.Info {
        WithoutArguments(String command, Instant start) {
            this(Optional.of(command), Optional.of(start));
        }

        @Override
        public Optional<String> commandLine() {
            return Optional.empty();
        }

        @Override
        public Optional<String[]> arguments() {
            return Optional.empty();
        }

        @Override
        public Optional<Duration> totalCpuDuration() {
            return Optional.empty();
        }

        @Override
        public Optional<String> user() {
            return Optional.empty();
        }
    }

    @Test
    void aPostmasterIsKnownWithoutItsArgumentsAndNoOtherProcessIs(@TempDir Path data) throws IOException {
        PidFile file = new PidFile(data);
        Instant start = Instant.parse("2024-05-17T09:30:00Z");
        Files.writeString(
                file.path(),
                ProcessHandle.current().pid() + "\r\nC:/data\r\n" + start.getEpochSecond() + "\r\n5432\r\n");

        assertThat(file.describes(new WithoutArguments("C:\\data\\bin\\postgres.exe", start.minusMillis(700))))
                .isTrue();
        assertThat(file.describes(new WithoutArguments("C:\\other\\bin\\postgres.exe", start.plusSeconds(3600))))
                .isFalse();
        assertThat(file.describes(new WithoutArguments("C:\\Windows\\notepad.exe", start)))
                .isFalse();
        assertThat(file.postmaster()).as("the id is this test's own").isEmpty();
    }
}
