package org.motiondex.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.motiondex.formats.Read;
import org.motiondex.mining.Simulation;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Moments;
import org.motiondex.mining.signal.Signal;
import org.motiondex.server.support.Api;
import org.motiondex.server.support.Programs;
import org.motiondex.server.support.TestServer;
import tools.jackson.databind.JsonNode;

class MethodRoutesIT {
    private final Api api = TestServer.api();

    @Test
    void anEvaluationGivesJsonAndCsvAndRanksPlacements() {
        String job = "/jobs/"
                + api.post(
                                TestServer.trained() + "/evaluations",
                                Map.of(
                                        "method",
                                        "neuro-fuzzy",
                                        "protocol",
                                        "leave-one-subject-out",
                                        "labels",
                                        List.of("wave", "=seat"),
                                        "merge",
                                        Map.of("=seat", List.of("sit-to-stand", "stand-to-sit")),
                                        "study",
                                        "placement",
                                        "mostNodes",
                                        2))
                        .expect(202)
                        .path("id")
                        .asString();
        assertThat(api.succeeded(job).path("confusion")).hasToString("[[12,0],[0,6]]");
        String results = job.replace("jobs", "evaluations");
        assertThat(api.get(results).ok().path("variants").findValuesAsString("setting"))
                .hasSize(6)
                .contains("thigh + waist");
        assertThat(api.get(results + "?table=confusion", "Accept", "text/csv")
                        .text()
                        .lines())
                .containsExactly("label,'=seat,wave", "'=seat,12,0", "wave,0,6");
        assertThat(api.get(results + "?table=summary", "Accept", "text/csv").text())
                .startsWith("folds,trials,unanswered,accuracy")
                .contains("\n3,18,0,1.0,");
        assertThat(api.post(TestServer.trained() + "/evaluations", Map.of("protocol", "guess"))
                        .problem(422))
                .contains("k-fold");
    }

    @Test
    void anEvaluationWarnsOfALabelOfOneSubjectAndListsItsTrials() {
        String collection = api.collectionOf(Simulation.corpus(2, 1));
        String id = api.upload(collection, new Simulation(3).trial("wave"), "subject=p3&label=greet");
        JsonNode result = api.succeeded("/jobs/"
                + api.post(
                                collection + "/evaluations",
                                Map.of("method", "node-tree", "protocol", "leave-one-subject-out"))
                        .expect(202)
                        .path("id")
                        .asString());
        assertThat(result.path("warnings")).singleElement().asString().contains("one subject", "[greet]");
        assertThat(result.path("answers"))
                .hasSize(13)
                .filteredOn(trial -> trial.path("label").asString().equals("greet"))
                .singleElement()
                .matches(trial -> trial.path("recordingId").asString().equals(id)
                        && !trial.path("answer").asString().equals("greet"));
    }

    @Test
    void aDensityMapComesAsNumbersAndAsAPicture() throws IOException {
        String maps = "/recordings/"
                + api.get(TestServer.trained() + "/recordings").each("id").get(0) + "/density-maps?channels=waist.acc";
        assertThat(api.get(maps).items())
                .hasSize(3)
                .allSatisfy(map -> assertThat(map.path("rows")
                                .valueStream()
                                .flatMap(JsonNode::valueStream)
                                .mapToDouble(JsonNode::asDouble)
                                .sum())
                        .isCloseTo(1, within(0.01)));
        BufferedImage picture = ImageIO.read(
                new ByteArrayInputStream(api.get(maps, "Accept", "image/png").bytes()));
        assertThat(List.of(picture.getWidth(), picture.getHeight())).containsExactly(416, 128);
    }

    @Test
    void thePapersInputsGiveItsBandwidth() {
        JsonNode report = api.get(api.collection() + "/bandwidth?channelCount=12&remoteFeatures=3&accuracy=0.88")
                .ok();
        assertThat(Stream.of("raw", "features", "onNode")
                        .map(way -> report.path(way).asDouble()))
                .containsExactly(1200.0, 24.0, 3.1394);
    }

    @Test
    void theCompiledTreeAnswersAsTheServerDoes(@TempDir Path folder) throws IOException {
        String collection = api.collectionOf(Simulation.corpus(2, 2));
        for (int person = 1; person <= 7; person++) {
            api.upload(
                    collection,
                    new Simulation(person).trial(Simulation.REST),
                    "label=" + Api.encode("\"*/ hvile på ??/"));
        }
        api.train(collection, Map.of("method", "node-tree"));
        assertThat(api.get(collection + "/templates").problem(409)).contains("multiscale");
        JsonNode features = api.get(collection + "/model/tree").ok().path("features");
        Signal day = new Simulation(7).session(Simulation.MOVEMENTS, 6, 50).signal();
        StringBuilder calls = new StringBuilder();
        List<String> expected = new ArrayList<>();
        for (int second = 0; second + 4 < day.span().end(); second++) {
            byte[] window =
                    Simulation.csv(day.read(new Interval(second, second + 4)).fromZero());
            Read read = Read.of(window, "");
            expected.add(api.post(collection + "/classify", window)
                    .ok()
                    .path("label")
                    .asString());
            calls.append(features.valueStream()
                    .map(feature -> {
                        Moments moments =
                                Moments.of(read.values(feature.path("channel").asString()));
                        return ""
                                + Math.round(feature.path("scale").asDouble()
                                        * (feature.path("statistic").asString().equals("mean")
                                                ? moments.mean()
                                                : moments.deviation()));
                    })
                    .collect(Collectors.joining(
                            ",", "puts(motiondex_labels[motiondex_classify((int16_t[]){", "})]);\n")));
        }
        Files.write(
                folder.resolve("tree.h"), api.get(collection + "/model/tree.h").bytes());
        Files.writeString(
                folder.resolve("main.c"),
                "#include <stdio.h>\n#include \"tree.h\"\nint main(void) {\n" + calls + "}\n");
        Programs.run(
                folder,
                Map.of(),
                Programs.find("cc", "gcc"),
                "-std=c99",
                "-pedantic",
                "-Wall",
                "-Werror",
                "main.c",
                "-o",
                "main");
        assertThat(Programs.run(folder, Map.of(), folder.resolve("main").toString())
                        .lines())
                .isEqualTo(expected)
                .contains("\"*/ hvile på ??/", "walk");
    }
}
