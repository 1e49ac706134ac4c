package org.motiondex.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.motiondex.mining.Simulation;
import org.motiondex.server.support.Api;
import org.motiondex.server.support.Eventually;
import org.motiondex.server.support.Jar;
import org.motiondex.server.support.Programs;
import org.motiondex.server.support.TestServer;

/** Fifty agents upload while eight clients search. It runs for the seconds in the property load.seconds. */
@EnabledIfSystemProperty(named = "load.seconds", matches = "\\d+")
class LoadIT {
    private static final int AGENTS = 50;
    private static final int CLIENTS = 8;

    @TempDir
    private Path folder;

    @Test
    void nothingIsLostNothingFailsAndTheHeapStaysLevel() throws IOException {
        List<Jar> agents = new ArrayList<>();
        try (Jar server = Jar.server(
                folder,
                Jar.optimised(Map.of("MOTIONDEX_ADMIN_TOKEN", TestServer.ADMIN_TOKEN)),
                "serve",
                "--port",
                "0")) {
            Api api = new Api(server.url(), TestServer.ADMIN_TOKEN);
            String collection = api.collectionOf(Simulation.corpus(2, 1));
            api.train(collection, Map.of());
            for (int a = 0; a < AGENTS; a++) {
                agents.add(Jar.agent(
                        folder,
                        api,
                        collection,
                        "watch",
                        Files.createDirectory(folder.resolve("in" + a)).toString(),
                        "--settle",
                        "1"));
                agents.get(a).await("Watching");
            }
            Instant end = Instant.now().plusSeconds(Long.getLong("load.seconds"));
            Map<Integer, Integer> statuses = new ConcurrentHashMap<>();
            List<CompletableFuture<Void>> clients = IntStream.range(0, CLIENTS)
                    .mapToObj(c -> CompletableFuture.runAsync(
                            () -> {
                                byte[] query = Simulation.csv(new Simulation(c).trial("squat"));
                                while (Instant.now().isBefore(end)) {
                                    statuses.merge(
                                            api.post(collection + "/search/similar", query)
                                                    .status(),
                                            1,
                                            Integer::sum);
                                }
                            },
                            work -> new Thread(work).start()))
                    .toList();

            List<Long> heaps = new ArrayList<>();
            int files = 0;
            while (Instant.now().isBefore(end)) {
                Files.write(
                        folder.resolve("in" + files % AGENTS).resolve(files + ".csv"),
                        Simulation.csv(new Simulation(files)
                                .session(List.of("walk", "squat", "jump"), 2, 50)
                                .signal()));
                LockSupport.parkNanos(200_000_000);
                if (++files % (2 * AGENTS) == 0) {
                    heaps.add(liveHeap(server));
                }
            }
            clients.forEach(CompletableFuture::join);
            int written = files;
            Eventually.holds(() -> api.get(collection).ok().path("recordings").asInt() == 12 + written);
            System.out.println(written + " files; searches by status " + statuses + "; live heap in MiB " + heaps);
            assertThat(statuses.keySet()).contains(200).isSubsetOf(200, 429);
            assertThat(api.outside("GET", "/actuator/prometheus", null).text())
                    .contains("status=\"201\"")
                    .doesNotContain("status=\"500\"");
            // The index itself grows by some kilobytes for each file.
            assertThat(heaps.get(heaps.size() - 1)).isLessThan(heaps.get(0) + 32 + written / 16);
        } finally {
            agents.forEach(Jar::close);
        }
    }

    private long liveHeap(Jar server) throws IOException {
        String histogram = Programs.run(
                folder,
                Map.of(),
                Path.of(System.getProperty("java.home"), "bin", "jcmd").toString(),
                "" + server.process().pid(),
                "GC.class_histogram");
        return Long.parseLong(histogram.strip().replaceFirst("(?s).*\\s", "")) >> 20;
    }
}
