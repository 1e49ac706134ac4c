package org.motiondex.server;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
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
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.motiondex.mining.Simulation;
import org.motiondex.server.database.EmbeddedDatabase;
import org.motiondex.server.support.Api;
import org.motiondex.server.support.Eventually;
import org.motiondex.server.support.Jar;
import org.motiondex.server.support.Proxy;
import org.motiondex.server.support.TestDatabase;
import org.motiondex.server.support.TestServer;
import tools.jackson.databind.JsonNode;

/** Kills the agent, the server and PostgreSQL in uploads, and the server in reindexing and in merges, behind a proxy that cuts connections. The property chaos.rounds sets how often. */
class ChaosIT {
    private static final String COLLECTION = "/collections/chaos";

    private final int rounds = Integer.getInteger("chaos.rounds", 3);
    private final Random random = new Random(Long.getLong("chaos.seed", 1));
    private final Map<String, byte[]> sources = new TreeMap<>();

    @TempDir
    private Path folder;

    private Jar server;
    private Jar agent;
    private int killsInReindexing;
    private int killsInMerges;

    private Jar serve(int port, boolean trains) throws IOException {
        Map<String, String> admin = Map.of("MOTIONDEX_ADMIN_TOKEN", TestServer.ADMIN_TOKEN);
        Jar started = Jar.server(folder, trains ? Jar.optimised(admin) : admin, "serve", "--port", "" + port);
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

    /** A killed server's PostgreSQL runs on, so this also tells how things stood at the kill. */
    private boolean isReindexing() {
        try {
            return TestDatabase.sql(EmbeddedDatabase.jdbcUrl(folder.resolve("data")))
                    .sql(
                            "SELECT EXISTS (SELECT FROM job j JOIN model m ON m.pending_job = j.id JOIN index_entry USING (vocabulary) WHERE j.state = 'running')")
                    .query(Boolean.class)
                    .single();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean isIdle(Api api) {
        return !api.get(COLLECTION + "/jobs").each("finishedAt").contains(null);
    }

    private void killInReindexing(Api api) {
        api.startTraining(COLLECTION, Map.of("refit", true));
        Eventually.holds(() -> isReindexing() || isIdle(api));
        server.kill();
        killsInReindexing += isReindexing() ? 1 : 0;
    }

    private boolean isWritingIndexFile() {
        return Arrays.stream(requireNonNull(
                        folder.resolve("data/motiondex-index").toFile().listFiles()))
                .flatMap(vocabulary -> Stream.ofNullable(vocabulary.list()).flatMap(Arrays::stream))
                .anyMatch(name -> name.endsWith(".tmp"));
    }

    /** With no job and no upload in hand, only a merge writes an index file. Small uploads make one due. */
    private void killInMerge(Api api, int round) {
        awaitAllStored(api);
        for (int upload = 0; upload < 24 && server.process().isAlive(); upload++) {
            String name = round + "-merged-" + upload + ".csv";
            sources.put(name, Simulation.csv(new Simulation(upload).trial("wave")));
            api.store(COLLECTION, sources.get(name), "name=" + name);
            for (long end = System.nanoTime() + 600_000_000;
                    System.nanoTime() < end && server.process().isAlive(); ) {
                if (isWritingIndexFile()) {
                    server.kill();
                    killsInMerges += isWritingIndexFile() ? 1 : 0;
                }
            }
        }
        server.kill();
    }

    private void awaitAllStored(Api api) {
        for (int stored = 0; stored <= sources.size(); ) {
            int before = stored;
            stored = Eventually.get(
                    () -> api.get(COLLECTION).ok().path("recordings").asInt(), count -> count > before);
        }
        Eventually.holds(() -> isIdle(api));
    }

    @Test
    void everyFileIsStoredExactlyOnce() throws IOException {
        int port = Proxy.freePort();
        Random cuts = new Random(random.nextLong());
        Files.createDirectory(folder.resolve("in"));
        server = serve(port, false);
        Api api = new Api(server.url(), TestServer.ADMIN_TOKEN);
        api.call("PUT", COLLECTION, null).expect(201);
        api.upload(COLLECTION, new Simulation(1).trial("wave"), "subject=first");
        api.train(COLLECTION, Map.of("channels", "wrist.acc"));
        try (Proxy proxy = new Proxy(port, () -> 1 + cuts.nextInt(1_500_000), () -> 1 + cuts.nextInt(8000))) {
            Api flaky = new Api(proxy.through(api.url()), api.token());
            agent = watch(flaky);
            for (int round = 0; round < rounds; round++) {
                addFiles(round);
                long target = proxy.passed() + 1 + random.nextInt(sources.get(round + "-20.csv").length);
                Eventually.holds(() -> proxy.passed() >= target);

                LockSupport.parkNanos(random.nextInt(200_000_000));
                if (round % 40 == 3) {
                    killInReindexing(api);
                    server = serve(port, true);
                    Eventually.holds(() -> isIdle(api));
                    continue;
                }
                if (round % 20 == 4) {
                    killInMerge(api, round);
                    server = serve(port, false);
                    continue;
                }
                switch (round % 3) {
                    case 0 -> {
                        agent.kill();
                        agent = watch(flaky);
                    }
                    case 1 -> {
                        server.kill();
                        server = serve(port, round % 40 < 3 && rounds > 3);
                    }
                    default -> {
                        killDatabase();
                        Eventually.holds(() -> api.get(COLLECTION).status() == 200);
                    }
                }
            }
            awaitAllStored(api);
            assertStored(api);
            assertThat(proxy.cuts()).isPositive();
            // One kill can miss its moment, but not all of a long run's.
            if (rounds >= 100) {
                assertThat(List.of(killsInReindexing, killsInMerges)).doesNotContain(0);
            }
            assertThat(Jar.server(folder, Map.of(), "check").exits(0))
                    .contains(sources.size() + 1 + " recordings checked, 0 repaired, 0 faults");
            System.out.println(sources.size() + " files were stored through " + proxy.cuts() + " cut connections, "
                    + killsInReindexing + " kills in reindexing and " + killsInMerges + " in a half-written merge.");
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
        JsonNode similar = api.post(COLLECTION + "/search/similar?k=1", Simulation.csv(new Simulation(1).trial("wave")))
                .ok();
        assertThat(similar.path("items")).hasSize(1);
        assertThat(similar.path("warnings")).isEmpty();
    }
}
