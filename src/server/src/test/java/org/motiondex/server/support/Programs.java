package org.motiondex.server.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;

/** Programs beyond the JDK. A test that lacks one is skipped, and says so, unless the property programs.required is set. */
public final class Programs {
    private Programs() {}

    /** The first of some programs that is on the path. */
    public static String find(String... names) {
        Optional<Path> found = Arrays.stream(names)
                .flatMap(name -> Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                        .map(folder -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
        if (found.isEmpty()) {
            assertThat(Boolean.getBoolean("programs.required"))
                    .as(names[0] + " is required, but is not on the path")
                    .isFalse();
            System.out.println("SKIPPED: tests that need " + names[0] + ", which is not on the path.");
        }
        assumeTrue(found.isPresent(), names[0] + " is not on the path");
        return found.get().toString();
    }

    /** Runs a program to its end, asserts success, and returns its output. */
    public static String run(Path folder, Map<String, String> environment, String... command) throws IOException {
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        builder.environment().putAll(environment);
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.onExit().join().exitValue()).as(output).isZero();
        return output;
    }
}
