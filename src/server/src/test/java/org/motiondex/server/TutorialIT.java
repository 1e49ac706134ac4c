package org.motiondex.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.motiondex.server.support.Api;
import org.motiondex.server.support.Jar;
import org.motiondex.server.support.Programs;
import org.motiondex.server.support.TestServer;

/** Runs the commands of docs/tutorial.md, and expects the output that it shows. */
class TutorialIT {
    /** The first two blocks start a server and name its token and address, which the test does itself. */
    private static final int SET_UP_BLOCKS = 2;

    @TempDir
    private Path folder;

    private static List<String> blocks(String language) throws IOException {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(Files.readString(TestServer.ROOT.resolve("docs/tutorial.md")))
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    /** The launcher beside the packaged agent and no source, so that it finds nothing to build. */
    private void layOutCheckout() throws IOException {
        Path target = Files.createDirectories(folder.resolve("ingest-agent/target"));
        Files.copy(Jar.AGENT, target.resolve("motiondex-agent.jar"));
        Files.copy(TestServer.ROOT.resolve("motiondex"), folder.resolve("motiondex"));
        Files.createFile(folder.resolve("pom.xml"));
        Files.createFile(target.resolve("motiondex-agent.jar.built"));
        Files.createSymbolicLink(folder.resolve("sample-data"), TestServer.ROOT.resolve("sample-data"));
    }

    @Test
    void theCommandsPrintWhatItShows() throws IOException {
        Programs.find("curl");
        Programs.find("jq");
        layOutCheckout();
        Api api = TestServer.api();
        List<String> commands = blocks("sh");
        String output = Programs.run(
                folder,
                Map.of(
                        "SERVER",
                        api.url(),
                        "MOTIONDEX_TOKEN",
                        api.token(),
                        "HOME",
                        folder.toString(),
                        "JAVA_HOME",
                        System.getProperty("java.home"),
                        "JAVA_OPTS",
                        "-XX:TieredStopAtLevel=1"),
                Programs.find("sh"),
                "-ec",
                String.join("", commands.subList(SET_UP_BLOCKS, commands.size())));
        assertThat(output.lines())
                .containsSubsequence(
                        blocks("text").stream().flatMap(String::lines).toList());
        assertThat(Files.readAllLines(folder.resolve("days.csv"))).hasSize(7);
    }
}
