package org.motiondex.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.motiondex.mining.Simulation;
import org.motiondex.server.support.Api;
import org.motiondex.server.support.Eventually;
import org.motiondex.server.support.Jar;
import org.motiondex.server.support.Proxy;
import org.motiondex.server.support.TestServer;
import tools.jackson.databind.JsonNode;

/** Kills the agent, the server and PostgreSQL in mid-work, behind a proxy that cuts connections. The property chaos.rounds sets how often. */
class ChaosIT {
    private static final String COLLECTION = "/collections/chaos";

    private final Random random = new Random(Long.getLong("chaos.seed", 1));
    private final Map<String, byte[]> sources = new TreeMap<>();

    @TempDir
    private Path folder;

    private Jar server;
    private Jar agent;

    private Jar serve(int port) throws IOException {
        Jar started = Jar.server(
                folder, Map.of("MOTIONDEX_ADMIN_TOKEN", TestServer.ADMIN_TOKEN), "serve", "--port", "" + port);
        started.url();
        return started;
    }

    private Jar watch(Api api) throws IOException {
        return Jar.agent(folder, api, COLLECTION, "watch", "in", "--settle", "0.2");
    }

    private void addFiles(int round) throws IOException {
        for (int walks : new int[] {1, 20}) {
            String name = round + "-" + walks + ".csv";
            sources.put(
                    name,
                    Simulation.csv(new Simulation(round)
                            .session(Collections.nCopies(walks, "walk"), 1, 50)
                            .signal()));
            Files.move(
                    Files.write(folder.resolve(name), sources.get(name)),
                    folder.resolve("in").resolve(name));
        }
    }

    private void killDatabase() throws IOException {
        ProcessHandle postmaster = ProcessHandle.of(
                        Long.parseLong(Files.readAllLines(folder.resolve("data/postgres/postmaster.pid"))
                                .get(0)))
                .orElseThrow();
        List<ProcessHandle> workers = postmaster.descendants().toList();
        postmaster.destroyForcibly();
        workers.forEach(ProcessHandle::destroyForcibly);
    }

    @Test
    void everyFileIsStoredExactlyOnce() throws IOException {
        int port = Proxy.freePort();
        Random cuts = new Random(random.nextLong());
        Files.createDirectory(folder.resolve("in"));
        server = serve(port);
        Api api = new Api(server.url(), TestServer.ADMIN_TOKEN);
        api.call("PUT", COLLECTION, null).expect(201);
        api.upload(COLLECTION, new Simulation(1).trial("wave"), "subject=first");
        try (Proxy proxy = new Proxy(port, () -> 1 + cuts.nextInt(1_500_000), () -> 1 + cuts.nextInt(8000))) {
            Api flaky = new Api(proxy.through(api.url()), api.token());
            agent = watch(flaky);
            for (int round = 0; round < Integer.getInteger("chaos.rounds", 3); round++) {
                addFiles(round);
                long target = proxy.passed() + 1 + random.nextInt(sources.get(round + "-20.csv").length);
                Eventually.holds(() -> proxy.passed() >= target);
                if (round % 30 == 1) {
                    api.startTraining(COLLECTION, Map.of());
                }
                LockSupport.parkNanos(random.nextInt(200_000_000));
                switch (round % 3) {
                    case 0 -> {
                        agent.kill();
                        agent = watch(flaky);
                    }
                    case 1 -> {
                        server.kill();
                        server = serve(port);
                    }
                    default -> {
                        killDatabase();
                        Eventually.holds(() -> api.get(COLLECTION).status() == 200);
                    }
                }
            }
            IntStream.rangeClosed(1, sources.size())
                    .forEach(count -> Eventually.holds(
                            () -> api.get(COLLECTION).ok().path("recordings").asInt() > count));
            Eventually.holds(
                    () -> !api.get(COLLECTION + "/jobs").each("finishedAt").contains(null));
            assertStored(api);
            assertThat(proxy.cuts()).isPositive();
            assertThat(Jar.server(folder, Map.of(), "check").exits(0))
                    .contains(sources.size() + 1 + " recordings checked, 0 repaired, 0 faults");
            System.out.println(sources.size() + " files were stored through " + proxy.cuts() + " cut connections.");
        } finally {
            Stream.of(agent, server).filter(Objects::nonNull).forEach(Jar::close);
        }
    }

    private void assertStored(Api api) {
        List<JsonNode> stored =
                api.get(COLLECTION + "/recordings").items().stream().skip(1).toList();
        assertThat(stored.stream().map(recording -> recording.path("name").asString()))
                .containsExactlyInAnyOrderElementsOf(sources.keySet());
        for (JsonNode recording : stored) {
            assertThat(Arrays.equals(
                            api.get("/recordings/" + recording.path("id").asString() + "/raw")
                                    .bytes(),
                            sources.get(recording.path("name").asString())))
                    .isTrue();
        }
        assertThat(api.get(COLLECTION + "/jobs").each("state")).contains("succeeded");
    }
}
