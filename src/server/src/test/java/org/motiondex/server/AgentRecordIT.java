package org.motiondex.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.motiondex.formats.Read;
import org.motiondex.mining.Simulation;
import org.motiondex.mining.signal.Signal;
import org.motiondex.server.support.Api;
import org.motiondex.server.support.Eventually;
import org.motiondex.server.support.Jar;
import org.motiondex.server.support.Programs;
import org.motiondex.server.support.TestServer;
import org.springframework.util.FileSystemUtils;

class AgentRecordIT {
    private static final String COLUMNS = "--columns=node,counter,acc.x,acc.y,acc.z";

    /** Makes a pseudo-terminal under a name, and copies its own input to it. */
    private static final String TERMINAL = """
            import os, pty, sys, tty
            master, slave = pty.openpty()
            tty.setraw(slave)
            os.symlink(os.ttyname(slave), sys.argv[1])
            for line in sys.stdin.buffer:
                os.write(master, line)
            """;

    private final Api api = TestServer.api();
    private final String collection = api.collection();

    @TempDir
    private Path folder;

    /** Two nodes by turns. Each x is the number of its sample, from 1. */
    private static byte[] lines(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(i -> i == 70
                        ? "hip,70,7#~\n"
                        : Read.f("hip,%d,%d,0,1\r\n", i % 256, i + 1)
                                + (i / 10 == 30 ? "" : Read.f("wrist,%d,%d,0,1\n", (i + 9) % 256, i + 1)))
                .collect(Collectors.joining())
                .getBytes(UTF_8);
    }

    /** The values of a channel through all recordings; zero in a gap. */
    private List<Integer> values(String channel) {
        return api.get(collection + "/recordings").each("id").stream()
                .flatMap(id -> api.get("/recordings/" + id + "/samples?channels=" + channel)
                        .ok()
                        .at("/channels/0/values")
                        .valueStream())
                .map(value -> value.asInt(0))
                .toList();
    }

    private static List<Integer> expected(int count, IntPredicate lost) {
        return IntStream.range(0, count).mapToObj(i -> lost.test(i) ? 0 : i + 1).toList();
    }

    private static Jar fed(Jar agent, byte[] input) throws IOException {
        try (OutputStream in = agent.process().getOutputStream()) {
            in.write(input);
        }
        return agent;
    }

    @Test
    void interleavedNodesAreCutByTimeAndLostPacketsAreGaps() throws IOException {
        assertThat(fed(
                                Jar.agent(
                                        folder,
                                        api,
                                        collection,
                                        "record",
                                        COLUMNS,
                                        "--units=acc:m/s^2",
                                        "--rate=50",
                                        "--cut=4",
                                        "--subject=p1"),
                                lines(0, 600))
                        .exits(0))
                .contains("Left out 1 garbled");
        assertThat(api.get(collection + "/recordings?subject=p1").each("durationSeconds"))
                .containsExactly("4.0", "4.0", "4.0");
        assertThat(values("hip.acc.x")).isEqualTo(expected(600, i -> i == 70));
        assertThat(values("wrist.acc.x")).isEqualTo(expected(600, i -> i == 70 || i / 10 == 30));
    }

    @Test
    void linesThatShowNoRateWaitInTheSpoolForOne() throws IOException {
        assertThat(fed(
                                Jar.agent(folder, api, collection, "record"),
                                Read.table("aX,aY,aZ", 50, i -> i + 1 + ",0,1").getBytes(UTF_8))
                        .exits(1))
                .contains("--rate");
        fed(Jar.agent(folder, api, collection, "record", "--rate=25", "--units=acc:m/s^2"), new byte[0])
                .exits(0);
        assertThat(values("body.acc.x")).isEqualTo(expected(50, i -> false));
    }

    @Test
    void linesThatDoNotFitTheColumnsAreKeptUntilTheRightOnesAreGiven() throws IOException {
        byte[] lines = Read.table("", 200, i -> i + 1 + (i % 50 == 0 ? ",0" : ",3e-05,1"))
                .getBytes(UTF_8);
        assertThat(fed(Jar.agent(folder, api, collection, "record", "--rate=25", "--columns=acc.x,acc.y"), lines)
                        .exits(1))
                .contains("196 of 200 lines");
        fed(
                        Jar.agent(
                                folder, api, collection, "record", "--columns=acc.x,acc.y,acc.z", "--units=acc:m/s^2"),
                        new byte[0])
                .exits(0);
        assertThat(values("body.acc.x")).hasSize(196).endsWith(200);
        assertThat(fed(Jar.agent(folder, api, collection, "record", "--columns=acc.x,acc.y,acc.z"), lines)
                        .exits(1))
                .as("the last run's rate is not taken for another file's")
                .contains("--rate");
    }

    @Test
    void aFullSpoolHoldsTheSenderBackAndAKillLosesNothingSpooled() throws IOException {
        try (ServerSocket sender = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            String[] command = {
                "record",
                "--tcp=127.0.0.1:" + sender.getLocalPort(),
                COLUMNS,
                "--units=acc:m/s^2",
                "--rate=50",
                "--spool-limit=0.01",
                "--token-file=token"
            };
            Files.writeString(folder.resolve("token"), "wrong");
            try (Jar agent = Jar.agent(folder, api, collection, command);
                    Socket line = sender.accept()) {
                line.getOutputStream().write(lines(0, 290));
                agent.await("spool is full");
                Files.writeString(folder.resolve("token"), api.token());
                Eventually.holds(() -> spooled(",290,0,1\n", 2));
                agent.kill();
            }
            try (Jar again = Jar.agent(folder, api, collection, command)) {
                Eventually.get(() -> values("hip.acc.x"), values -> values.contains(290));
                assertThat(again.process().isAlive()).isTrue();
            }
        }
        assertThat(values("hip.acc.x")).isEqualTo(expected(290, i -> i == 70));
    }

    private boolean spooled(String text, int times) {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(path -> path.endsWith("lines.txt")).toList()) {
                if (Pattern.compile(text)
                                .matcher(Files.readString(file, UTF_8))
                                .results()
                                .count()
                        >= times) {
                    return true;
                }
            }
            return false;
        } catch (IOException | UncheckedIOException deletedMeanwhile) {
            return false;
        }
    }

    @Test
    void aSerialPortMayBeUnpluggedAndComeBack() throws IOException {
        String python = Programs.find("python3");
        Path port = folder.resolve("tty");
        try (Jar agent = Jar.agent(
                folder, api, collection, "record", "--serial=" + port, COLUMNS, "--units=acc:m/s^2", "--rate=50")) {
            for (int plug = 0; plug < 2; plug++) {
                agent.await("(?s)" + "cannot be read.*".repeat(plug + 1));
                Process terminal = new ProcessBuilder(python, "-c", TERMINAL, port.toString()).start();
                try (OutputStream out = terminal.getOutputStream()) {
                    int connections = plug + 1;
                    Eventually.holds(() -> greet(out) && agent.output().split("works again", -1).length > connections);
                    out.write(lines(100 * plug, 100 * plug + 100));
                    out.flush();
                    Eventually.holds(() -> spooled("," + 100 * connections + ",0,1\n", 2));
                }
                terminal.onExit().join();
                Files.delete(port);
            }
        }
        assertThat(Jar.agent(folder, Map.of(), "status").exits(0))
                .as("after a clean stop")
                .doesNotContain("Problem");
        assertThat(values("hip.acc.x").stream().filter(value -> value > 0))
                .containsExactlyElementsOf(expected(200, i -> i == 70).stream()
                        .filter(value -> value > 0)
                        .toList());
    }

    @Test
    void aSerialLibraryThatCannotLoadEndsTheAgent() throws IOException {
        Map<String, String> foreign =
                Map.of("JDK_JAVA_OPTIONS", "-Dos.arch_full=none -Djava.io.tmpdir=" + folder + " -Duser.home=" + folder);
        assertThat(Jar.agent(
                                folder,
                                foreign,
                                api,
                                collection,
                                "record",
                                "--serial=" + folder.resolve("tty"),
                                "--spool=spool")
                        .exits(1))
                .contains("serial library cannot load");
        assertThat(Jar.agent(folder, Map.of(), "status", "--spool=spool").exits(1))
                .contains("not running", "serial library cannot load");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void onAFullDiskWhatIsSealedIsSentAndTheRestWaits() throws IOException {
        FileSystemUtils.copyRecursively(
                TestServer.ROOT.resolve("src/server/src/test/stored/0.1.0/spool"), folder.resolve("spool"));
        Path full = Files.createSymbolicLink(
                folder.resolve("spool/captures/unsealed/sealed.json.next"), Path.of("/dev/full"));
        assertThat(fed(Jar.agent(folder, api, collection, "record", "--spool=spool"), new byte[0])
                        .exits(1))
                .contains("Sent", "Check the disk");
        assertThat(api.get(collection + "/recordings").items()).hasSize(1);

        Files.delete(full);
        fed(Jar.agent(folder, api, collection, "record", "--spool=spool"), new byte[0])
                .exits(0);
        assertThat(api.get(collection + "/recordings").each("durationSeconds")).containsExactly("2.0", "2.0");
    }

    private static boolean greet(OutputStream out) {
        try {
            out.write("booting\n".getBytes(UTF_8));
            out.flush();
            return true;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"features", "changes"})
    void aSummaryGivesTheTimelineThatTheSamplesWould(String send) throws IOException {
        Simulation person = new Simulation(1);
        for (String movement : List.of("walk", "walk", Simulation.REST, Simulation.REST)) {
            api.upload(
                    collection, person.trial(movement).only(name -> name.startsWith("thigh.acc")), "label=" + movement);
        }
        api.train(collection, Map.of("method", "node-tree"));
        Files.write(
                folder.resolve("tree.json"), api.get(collection + "/model/tree").bytes());
        Signal day =
                person.session(List.of("walk", "walk"), 14, 50).signal().only(name -> name.startsWith("thigh.acc"));
        byte[] counts = Simulation.csv(day.map(c -> {
            float[] values = c.values().clone();
            for (int i = 0; i < values.length; i++) {
                values[i] = values[i] / Read.G * 256 + 512;
            }
            return c.with(values);
        }));
        fed(
                        Jar.agent(
                                folder,
                                api,
                                collection,
                                "record",
                                "--columns=-,acc.x,acc.y,acc.z",
                                "--node=thigh",
                                "--units=acc:1/256g",
                                "--offsets=acc:512",
                                "--rate=50",
                                "--subject=sent",
                                "--probe=6",
                                "--send=" + send,
                                send.equals("changes") ? "--tree=tree.json" : "--cut=600"),
                        counts)
                .exits(0);
        String recording = "/recordings/"
                + api.get(collection + "/recordings?subject=sent").each("id").get(0);
        assertThat(api.get(recording + "/raw").bytes().length).isLessThan(counts.length / 20);
        assertThat(api.get(recording + "/labels").each("label"))
                .containsExactly("rest", "walk", "rest", "walk", "rest")
                .isEqualTo(api.get(recording + "/segments").each("label"))
                .isEqualTo(api.get("/recordings/" + api.upload(collection, day, "") + "/segments?rests=true")
                        .each("label"));
    }
}
