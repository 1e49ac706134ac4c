package org.motiondex.agent.spool;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

/** An agent's last reported state, for the status command. Nothing else depends on it, so it may be lost. */
public record Status(String task, int waiting, List<String> firstWaiting, SortedMap<String, String> problems) {
    private static final String FILE = "status.json";

    public static Status read(Path spool) {
        try {
            return JsonMapper.shared().readValue(spool.resolve(FILE), Status.class);
        } catch (JacksonException e) {
            return new Status(
                    "An agent",
                    0,
                    List.of(),
                    new TreeMap<>(Map.of("spool", "The status cannot be read. Start the agent again.")));
        }
    }

    void write(Path spool) throws IOException {
        Files.move(
                Files.write(spool.resolve(FILE + ".next"), JsonMapper.shared().writeValueAsBytes(this)),
                spool.resolve(FILE),
                StandardCopyOption.ATOMIC_MOVE);
    }
}
