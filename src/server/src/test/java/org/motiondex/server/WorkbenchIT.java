package org.motiondex.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.motiondex.mining.Simulation;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.signal.Interval;
import org.motiondex.server.support.Api;
import org.motiondex.server.support.Browser;
import org.motiondex.server.support.Eventually;
import org.motiondex.server.support.TestServer;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import tools.jackson.databind.JsonNode;

/** Labelling in a browser: the editor, the review queue and the video. */
class WorkbenchIT {
    private static final Simulation.Session SESSION =
            new Simulation(1).session(List.of("squat", "jump", "squat", "wave", "squat", "jump", "squat"), 2.5, 50);
    private static final double SECONDS = SESSION.signal().span().end();
    private static final String PLOT = "//*[@data-shown]//*[@class='u-over']";
    private static final String PROPOSAL = "//*[@class='stage'][not(@aria-busy)]//*[@class='mark match']";

    /** Records three seconds of a changing canvas, and gives the WebM file in Base64. */
    private static final String FILM = """
            const done = arguments[0];
            const canvas = Object.assign(document.createElement("canvas"), { width: 64, height: 48 });
            const recorder = new MediaRecorder(canvas.captureStream(), { mimeType: "video/webm;codecs=vp8" });
            const pen = canvas.getContext("2d");
            let frames = 0;
            const timer = setInterval(() => {
              pen.fillStyle = `hsl(${5 * frames} 80% 50%)`;
              pen.fillRect(0, 0, 64, 48);
              if (++frames === 80) { clearInterval(timer); recorder.stop(); }
            }, 40);
            recorder.ondataavailable = ({ data }) => {
              const reader = Object.assign(new FileReader(), { onload: () => done(reader.result.split("base64,")[1]) });
              reader.readAsDataURL(data);
            };
            recorder.start();""";

    private final Api api = TestServer.api();
    private final String collection = api.collection();
    private final String id = api.upload(collection, SESSION.signal(), "subject=p1&name=morning.csv");
    private final String recording = "/recordings/" + id;

    @TempDir
    private Path folder;

    private Browser open(String token) {
        Browser page = new Browser(1366, 900);
        page.driver().get(api.url() + "/#token=" + token + "&collection=" + Api.nameOf(collection));
        page.press("morning.csv");
        page.find(PLOT);
        return page;
    }

    /** Waits until the recording has these labels, each as its name and its borders to the second. */
    private void hasLabels(String... expected) {
        Eventually.get(
                () -> api.get(recording + "/labels").items().stream()
                        .map(label -> label.path("label").asString() + " "
                                + Math.round(label.path("start").asDouble()) + "-"
                                + Math.round(label.path("end").asDouble()))
                        .toList(),
                List.of(expected)::equals);
    }

    private static void drag(Browser page, double from, double to) {
        page.drag(page.find(PLOT), from / SECONDS, to / SECONDS);
    }

    private static double number(Browser page, String script) {
        return ((Number) page.driver().executeScript("return " + script)).doubleValue();
    }

    @Test
    void labelsAreDraggedChainedImportedAndUndoneBesideSomeoneElse() throws IOException {
        try (Browser page = open(api.token())) {
            drag(page, 2, 6);
            page.type("l", "sqat", Keys.ENTER);
            hasLabels("sqat 2-6");
            page.sees("Labelled as sqat");
            page.field("Label").sendKeys(Keys.BACK_SPACE, Keys.BACK_SPACE, "uat", Keys.ENTER);
            page.sees("Labelled as squat");
            drag(page, 6, 8);
            hasLabels("squat 2-8");
            page.find("//*[@data-lane='Labels']//button[contains(@title, 'to 8') or contains(@title, 'to 7.9')]");
            page.drag(page.find("//*[@class='draggable']"), 5 / SECONDS, 7 / SECONDS);
            hasLabels("squat 4-10");
            page.type("uu");
            hasLabels("squat 2-6");
            page.press("Redo");
            hasLabels("squat 2-8");
            assertThat(page.driver().switchTo().activeElement().getText()).isEqualTo("Redo");

            page.type("n", "2");
            hasLabels("squat 2-8", "squat 8-14");
            page.field("End (s)").sendKeys(Keys.chord(Keys.CONTROL, "a"), "12", Keys.TAB);
            hasLabels("squat 2-8", "squat 8-12");

            page.choose(
                    "Import labels",
                    Files.writeString(folder.resolve("track.txt"), "3\t5\tdown\n20\t22\tjump\n", UTF_8));
            page.sees("Imported 2 labels");
            page.find("//*[@data-lane='Labels']//*[@class='track'][2]/button[. = 'down']");
            page.press("Undo");
            hasLabels("squat 2-8", "squat 8-12");
            assertThat(page.errors()).isEmpty();

            api.call(
                            "PATCH",
                            recording + "/labels/"
                                    + api.get(recording + "/labels").each("id").get(1),
                            Map.of("label", "theirs"))
                    .ok();
            page.type(Keys.DELETE);
            page.sees("Someone else has changed or removed");
            page.find("//*[@data-lane='Labels']//button[. = 'theirs']");
            hasLabels("squat 2-8", "theirs 8-12");
            page.field("Fully labelled: all other time holds none of the labels")
                    .sendKeys(Keys.SPACE);
            Eventually.get(() -> api.get(recording).ok().path("fullyLabelled").asBoolean(), Boolean::booleanValue);
        }
    }

    @Test
    void theQueueIsWorkedByKeyboardAlone() {
        api.label(id, List.of(new Corpus.Trial(SESSION.trials().get(0).interval(), "..")));
        api.train(collection, Map.of("channels", "thigh.acc"));
        try (Browser page = new Browser(1366, 900)) {
            page.driver().get(api.url() + "/#token=" + api.token() + "&collection=" + Api.nameOf(collection));
            page.press("Review");
            page.press("..");
            page.sees("Nearest example");
            JsonNode proposed = api.get(collection + "/templates/-/proposals?name=..")
                    .items()
                    .get(0);
            page.find(PROPOSAL);
            page.type("pa");
            page.find("//*[@class='figures']/div[1]/b[. = 2]");
            JsonNode accepted = api.get(recording + "/labels").items().get(1);
            assertThat(accepted.path("start").asDouble())
                    .isEqualTo(proposed.path("start").asDouble());
            assertThat(accepted.path("end").asDouble() - proposed.path("end").asDouble())
                    .isBetween(0.05, 0.25);

            page.find(PROPOSAL);
            page.type("r");
            page.find("//*[@class='figures']/div[4]/b[. = '50.0%']");
            page.find(PROPOSAL);
            page.type("u");
            page.find("//*[@class='figures']/div[2]/b[. = 0]");
            assertThat(api.get(recording + "/rejections").items()).isEmpty();
            page.find(PROPOSAL);
            String place = page.find("//*[@class='stage']//h2/a").getText();
            page.type("s");
            page.find("//*[@class='stage']/section[1]//h2/a[. != '" + place + "']");

            page.type("t");
            page.sees("4 matches");
            page.find("//a[contains(@class, 'hit')]").sendKeys(Keys.ENTER);
            page.press("Accept 2 matches");
            page.sees("Accept 0 matches");
            assertThat(api.get(recording + "/labels").items()).hasSize(4);
            assertThat(page.errors()).isEmpty();
        }
    }

    @Test
    void aVideoIsLinedUpByOneMomentAndStaysInStepWithThePlot() throws IOException {
        Interval second = SESSION.trials().get(2).interval();
        try (Browser page = open(api.token())) {
            page.choose(
                    "Open a video",
                    Files.write(
                            folder.resolve("morning.webm"),
                            Base64.getDecoder().decode((String) page.driver().executeAsyncScript(FILM))));
            String time = "document.querySelector('video').currentTime";
            String playhead = "parseFloat(document.querySelector('.playhead').style.left) / 100 * " + SECONDS;
            Eventually.get(() -> number(page, "document.querySelector('video').readyState"), state -> state >= 2);
            page.find("//*[@aria-label='The signal']").sendKeys("......");
            assertThat(number(page, time)).isCloseTo(0.2, within(0.01));
            page.press("Mark this moment");
            drag(page, second.start(), second.start());
            double offset = Eventually.get(() -> api.get(recording).ok().path("videoOffsetSeconds"), JsonNode::isNumber)
                    .asDouble();
            assertThat(offset).isCloseTo(second.start() - 0.2, within(0.1));

            Eventually.get(() -> number(page, playhead), at -> at > 1);
            drag(page, offset + 1, offset + 1);
            assertThat(number(page, time)).isCloseTo(1, within(0.1));
            page.find("//*[@aria-label='The signal']").sendKeys(Keys.SPACE);
            Eventually.get(() -> number(page, playhead), at -> at > offset + 1.5);
            page.type(",");
            Eventually.get(() -> number(page, playhead + " - " + time), apart -> Math.abs(apart - offset) < 0.01);
            assertThat(page.errors()).isEmpty();
        }
    }

    @Test
    void aReaderSeesNoFormThatChangesAnything() {
        api.label(id, SESSION.trials());
        try (Browser page = open(api.token("read", collection))) {
            page.find("//*[@data-lane='Labels']//button").sendKeys(Keys.ENTER, Keys.DELETE);
            page.sees("Label, ");
            assertThat(page.driver().findElements(By.cssSelector("main input")))
                    .extracting(input -> input.getDomAttribute("type").equals("file")
                            ? input.getDomAttribute("accept")
                            : input.getDomAttribute("name"))
                    .containsExactly("video/*", "start", "end");
            page.driver().get(api.url() + "/#/" + Api.nameOf(collection) + "/upload");
            page.sees("The role read has no use of this view");
            assertThat(page.errors()).isEmpty();
        }
    }
}
