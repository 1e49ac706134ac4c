package org.motiondex.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.motiondex.formats.Read;
import org.motiondex.formats.Samples;
import org.motiondex.mining.Simulation;
import org.motiondex.server.support.Api;
import org.motiondex.server.support.Jar;
import org.motiondex.server.support.Proxy;
import org.motiondex.server.support.TestServer;

class AgentUploadIT {
    private final Api api = TestServer.api();
    private final String collection = "/collections/agent-" + UUID.randomUUID();

    @TempDir
    private Path folder;

    private void write(String name, byte[] bytes) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.write(folder.resolve(name), bytes);
    }

    @Test
    void pathsGiveSubjectAndLabelAndARefusalStopsNothing() throws IOException {
        write("in/jump/p1/a.txt", Simulation.csv(new Simulation(1).trial("jump")));
        write("in/jump/p2/broken.txt", "time,acc.x\n0,1\n0.1,what\n0.2,1\n".getBytes(UTF_8));
        write("in/wave/p2/a.txt", Simulation.csv(new Simulation(2).trial("wave")));
        write("in/notes.md", new byte[1]);
        write("in/wave/p2/a.labels.txt", "0\t1\traise\n".getBytes(UTF_8));
        String[] command = {"upload", "in", "--pattern", "{label}/{subject}/*.txt", "--label-offset=0.5"};
        assertThat(Jar.agent(folder, api, collection, command).exits(1))
                .contains("2 stored, 0 already there, 1 refused", "broken.txt", "line 3", "100%");
        assertThat(Jar.agent(folder, api, collection, command).exits(1))
                .contains("0 stored, 2 already there, 1 refused");
        assertThat(api.get(collection + "/recordings").each("subject")).containsExactly("p1", "p2");
        assertThat(api.get(collection + "/recordings").each("label")).containsExactly("jump", "wave");
        assertThat(api.get(collection + "/annotations?label=raise").each("end")).containsExactly("1.5");
    }

    @Test
    void aZippedDataSetBringsItsLabelsAndIsTrainedOn() throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(folder.resolve("set.zip"), Map.of("create", "true"))) {
            Files.write(
                    zip.getPath("s.csv"),
                    Simulation.csv(new Simulation(1)
                            .session(List.of("jump", "wave"), 1, 50)
                            .signal()
                            .only(name -> name.startsWith("wrist.acc"))));
            Files.writeString(
                    zip.getPath("recordings.csv"), "\uFEFFFile;Subject;Label;Split\r\ns.csv;Åse;;train\r\n", UTF_8);
            Files.writeString(
                    zip.getPath("labels.csv"), "file,start,end,label\ns.csv,1,3.5,jump\ns.csv,4.5,7,wave\n", UTF_8);
        }
        assertThat(Jar.agent(folder, api, collection, "upload", "set.zip", "--train")
                        .exits(0))
                .contains("1 stored", "Trained on 1 recordings with 2 labels");
        assertThat(Jar.agent(folder, api, collection, "upload", "set.zip").exits(0))
                .contains("1 already there");
        assertThat(api.get("/recordings/"
                                + api.get(collection + "/recordings?subject=%C3%85se")
                                        .each("id")
                                        .get(0) + "/labels")
                        .each("label"))
                .containsExactly("jump", "wave");
    }

    @Test
    void aWrongTokenIsSaidPlainly() throws IOException {
        write("a.csv", new byte[1]);
        assertThat(Jar.agent(folder, api.as("wrong"), collection, "upload", "a.csv")
                        .exits(1))
                .contains("unknown or has been revoked")
                .hasLineCount(1);
    }

    @Test
    void joinedFilesAndAnExportResumeOverALineThatIsCut() throws IOException {
        Random random = new Random(1);
        byte[] table = Read.table("time [ms],acc.x [g]", 30_000, i -> 10 * i + "," + random.nextDouble())
                .getBytes(UTF_8);
        write("in/walk_hip.csv", table);
        write("in/walk_left-wrist.csv", Samples.gzip(table));
        try (Proxy proxy = new Proxy(URI.create(api.url()).getPort(), () -> 400_000, () -> Long.MAX_VALUE)) {
            Api cut = new Api(proxy.through(api.url()), api.token());
            assertThat(Jar.agent(folder, cut, collection, "upload", "in", "--join", "--pattern", "*_{node}.csv")
                            .exits(0))
                    .contains("1 stored");
            assertThat(api.get(collection + "/recordings").text()).contains("hip.acc.x", "left-wrist.acc.x");

            write("export.zip", api.get(collection + "/export").bytes());
            assertThat(Files.size(folder.resolve("export.zip"))).isGreaterThan(400_000);
            assertThat(Jar.agent(folder, cut, collection + "-copy", "upload", "export.zip")
                            .exits(0))
                    .contains("1 stored");
        }
        String copy = "/recordings/"
                + api.get(collection + "-copy/recordings").each("id").get(0);
        assertThat(Arrays.equals(api.get(copy + "/raw").bytes(), table)).isTrue();
        api.call("PATCH", copy, Map.of("subject", "p1")).ok();
        assertThat(Jar.agent(folder, api, collection + "-copy", "upload", "export.zip")
                        .exits(0))
                .contains("1 already there", "another value of subject");
    }

    @Test
    void aSecondUploadSendsNoFileAndBringsNoDeletedLabelBack() throws IOException {
        byte[] file = Simulation.csv(
                new Simulation(1).session(List.of("jump", "wave"), 1, 50).signal());
        write("set/s.csv", file);
        write("set/recordings.csv", "file\ns.csv\n".getBytes(UTF_8));
        write("set/labels.csv", "file,start,end,label\ns.csv,1,2,wrong\n".getBytes(UTF_8));
        Jar.agent(folder, api, collection, "upload", "set").exits(0);
        String labels =
                "/recordings/" + api.get(collection + "/recordings").each("id").get(0) + "/labels";
        api.call("PUT", labels, List.of()).ok();

        write("set/labels.csv", "file,start,end,label\ns.csv,1,2,wrong\ns.csv,3,4,added\n".getBytes(UTF_8));
        try (Proxy proxy = new Proxy(URI.create(api.url()).getPort(), () -> Long.MAX_VALUE, () -> Long.MAX_VALUE)) {
            assertThat(Jar.agent(folder, new Api(proxy.through(api.url()), api.token()), collection, "upload", "set")
                            .exits(0))
                    .contains("1 already there", "left out: 1");
            assertThat(proxy.passed()).isLessThan(file.length / 5);
        }
        assertThat(api.get(labels).each("label")).containsExactly("added");
    }

    @Test
    void namesAreReadAsUtf8WithoutSuchALocale() throws IOException {
        Path person = Files.createDirectories(Path.of(URI.create(folder.toUri() + "in/%C3%85se")));
        Files.writeString(Path.of(URI.create(person.toUri() + "g%C3%A5.csv")), Samples.TABLE);
        Files.writeString(Path.of(URI.create(person.toUri() + "g%C3%A5.labels.txt")), "0\t1\twalk\n");
        Map<String, String> ascii = Map.of("LC_ALL", "C");
        assertThat(Jar.agent(folder, ascii, api, collection, "upload", "in", "--pattern", "{subject}/*.csv")
                        .exits(0))
                .contains("1 stored");

        Files.writeString(folder.resolve("in/recordings.csv"), "file,subject\nÅse/gå.csv,Åse\n");
        assertThat(Jar.agent(folder, ascii, api, collection, "upload", "in").exits(0))
                .contains("1 already there");
        assertThat(api.get(collection + "/recordings?subject=%C3%85se&label=walk")
                        .each("name"))
                .containsExactly("gå.csv");
    }
}
