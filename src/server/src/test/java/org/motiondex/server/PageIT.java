package org.motiondex.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.motiondex.formats.Read;
import org.motiondex.formats.Samples;
import org.motiondex.mining.Simulation;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Signal;
import org.motiondex.server.support.Api;
import org.motiondex.server.support.Browser;
import org.motiondex.server.support.SimulatedSubject;
import org.motiondex.server.support.TestServer;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import tools.jackson.databind.JsonNode;

class PageIT {
    private static final String LABEL = "<img src=x> squat";

    private final Api api = TestServer.api();

    @TempDir
    private Path folder;

    @Test
    void aNewcomerSignsInUploadsLabelsByExampleAndTrains() throws IOException {
        Simulation.Session session =
                new Simulation(1).session(List.of("squat", "jump", "squat", "walk", "squat", "wave", "squat"), 2.5, 50);
        Path file = Files.write(
                folder.resolve("morning.csv"), Simulation.csv(session.signal().only(name -> name.startsWith("thigh"))));
        try (Browser page = new Browser(1366, 900)) {
            page.driver().get(api.url());
            page.field("Token").sendKeys(api.token("write", null), Keys.ENTER);
            page.field("Name of a collection").sendKeys("newcomer", Keys.ENTER);
            page.field("Or choose them").sendKeys(file.toString());
            page.sees("read as table");
            page.field("Subject").sendKeys("p1", Keys.ENTER);
            page.sees("Stored.");
            train(page, 0);

            page.press("Recordings");
            page.press("morning.csv");
            drag(
                    page,
                    session.trials().get(0).interval(),
                    session.signal().span().end());
            page.press("Find similar");
            for (int hit = 1; hit <= 3; hit++) {
                page.find("(//div[@class='tile match']//input)[" + hit + "]").sendKeys(Keys.SPACE);
            }
            page.find("//main//a[. = 'Compare']").sendKeys(Keys.ENTER);
            page.field("Overlay").sendKeys(Keys.SPACE);
            page.sees("dashed and stretched");
            page.driver().navigate().back();
            page.field("Label for ticked hits").sendKeys(LABEL, Keys.ENTER);
            page.find("(//*[@data-lane='Labels']//button)[4]");
            page.find("(//div[@class='tile match labelled']//input)[2]").sendKeys(Keys.SPACE);
            page.press("Accept");
            page.sees("1 had the label already");
            List<JsonNode> labels = api.get("/recordings/"
                            + api.get("/collections/newcomer/recordings")
                                    .each("id")
                                    .get(0) + "/labels")
                    .items();
            assertThat(labels).hasSize(4);
            for (int l = 0; l < 4; l++) {
                assertThat(labels.get(l).path("start").asDouble())
                        .isCloseTo(session.trials().get(2 * l).interval().start(), within(0.5));
            }

            page.find("(//*[@data-lane='Segments']//button)[2]").sendKeys(Keys.ENTER);
            page.field("Label").sendKeys("jump", Keys.ENTER);
            page.sees("Labelled as jump");
            train(page, 2);
            page.press("Templates");
            page.find("//a[contains(@class, 'hit')]").sendKeys(Keys.ENTER);
            page.find("//*[@data-lane='Matches']//button[contains(@class, 'accepted')]");
            page.press("Classify");
            page.driver().navigate().refresh();
            assertThat(page.find("//b[@class='verdict']").getText()).isEqualTo(LABEL);
            assertThat(page.driver().findElements(By.cssSelector("main img"))).isEmpty();
            assertThat(page.errors()).isEmpty();
        }
    }

    private static void train(Browser page, int labels) {
        page.find("//header//a[. = 'Train']").sendKeys(Keys.ENTER);
        page.find("//main//button[. = 'Train']").sendKeys(Keys.ENTER);
        page.sees("with " + labels + " labels");
    }

    private static void drag(Browser page, Interval interval, double seconds) {
        page.drag(
                page.find("//*[@data-shown]//*[@class='u-over']"),
                interval.start() / seconds,
                interval.end() / seconds);
    }

    /** Waits for something of a view, and checks that the view is no wider than the window. */
    private static void fits(Browser page, String xpath) {
        page.find(xpath);
        assertThat(page.driver().executeScript("return document.documentElement.scrollWidth - innerWidth"))
                .as(xpath)
                .matches(excess -> (Long) excess <= 0);
    }

    @Test
    void everyViewFitsAPhone() {
        String collection = TestServer.trained();
        try (Browser page = new Browser(420, 900)) {
            page.driver().get(api.url() + "/#token=" + api.token() + "&collection=" + Api.nameOf(collection));
            page.press("Next page");
            fits(page, "//a[. = 'First page']");
            assertThat(page.driver().getCurrentUrl()).doesNotContain(api.token());
            page.press("Unnamed");
            fits(page, "//*[@data-shown]");
            for (String view : List.of("Upload", "Labels", "Train", "Review")) {
                page.find("//header//a[. = '" + view + "']").sendKeys(Keys.ENTER);
                fits(page, "//h1[. = '" + view + "']");
            }
            page.press("Templates");
            fits(page, "//a[contains(@class, 'hit')]");
            page.press("Patterns");
            page.find("//button[@class='tile']").sendKeys(Keys.ENTER);
            page.press("Search");
            fits(page, "//a[contains(@class, 'hit')]//*[name()='svg']");
            page.find("//header//a[. = 'Compare']").sendKeys(Keys.ENTER);
            page.find("//main//button[. = 'Compare']").sendKeys(Keys.ENTER);
            fits(page, "//*[@class='mark']");
            page.press("Gait");
            fits(page, "//*[@class='trend']//canvas");
            page.press("Evaluate");
            page.field("Method").sendKeys("node");
            page.find("//main//button[. = 'Evaluate']").sendKeys(Keys.ENTER);
            page.sees("36 trials in 8 folds");
            page.find("//table[@class='matrix']//button").sendKeys(Keys.ENTER);
            page.find("//a[contains(@class, 'hit')]");
            fits(page, "//figure//img");
            page.press("Tokens");
            fits(page, "//h1[. = 'Tokens']");
            page.field("Name").sendKeys("ward", Keys.ENTER);
            assertThat(api.as(page.find("//code").getText())
                            .get("/caller")
                            .ok()
                            .path("name")
                            .asString())
                    .isEqualTo("ward");
            page.press("API");
            page.sees("Upload a recording");
            assertThat(page.errors()).isEmpty();
        }
    }

    @Test
    void theActogramLeadsToAMovementAtItsClockTime() {
        SimulatedSubject subject = SimulatedSubject.shared();
        try (Browser page = new Browser(420, 900)) {
            page.driver().get(api.url() + "/#token=" + api.token() + "&collection=" + Api.nameOf(subject.collection()));
            page.press("Days");
            fits(page, "//a[@class='quarter not-worn']");
            WebElement mark = page.find("//*[@class='lane'][a = '2024-03-30']//a[@class='event']");
            String time = mark.getDomAttribute("title").substring("sit-to-stand? 2024-03-30 ".length());
            mark.sendKeys(Keys.ENTER);
            page.find("//*[@data-lane='Matches']//button[contains(@title, 'Match of sit-to-stand, " + time + "')]");
            page.find("//*[@data-lane='2024-03-30']//span[starts-with(., '" + time.substring(0, 3) + "')]");
            page.press("All");
            page.find("//*[@data-lane='Activity']//*[. = 'not worn']");
            assertThat(page.errors()).isEmpty();
        }
    }

    @Test
    void aRecordingThatIsNotSearchableSaysSoAndItsNodeCanBeRenamed() {
        String collection = api.collection();
        Signal squat = new Simulation(1).trial("squat");
        api.upload(collection, squat.only(name -> name.startsWith("waist")), "label=squat");
        api.train(collection, Map.of());
        api.upload(collection, squat.only(name -> name.startsWith("thigh")), "name=other.csv");
        try (Browser page = new Browser(1366, 900)) {
            page.driver().get(api.url() + "/#token=" + api.token() + "&collection=" + Api.nameOf(collection));
            page.sees("1 of 2 recordings cannot be searched");
            page.press("other.csv");
            page.sees("The recording is not searchable");
            page.field("To").sendKeys("waist", Keys.ENTER);
            page.field("Transcript of");
            assertThat(api.get(collection).ok().path("unsearchable").asInt()).isZero();
            assertThat(page.errors()).isEmpty();
        }
    }

    @Test
    void manyFilesAreUploadedWithTheirLabelsAndChangedTogether() throws IOException {
        String collection = api.collection();
        try (Browser page = new Browser(1366, 900)) {
            page.driver().get(api.url() + "/#token=" + api.token() + "&collection=" + Api.nameOf(collection));
            page.press("Upload");
            page.choose(
                    "Or choose them",
                    Files.writeString(
                            folder.resolve("p2_day.labels.csv"),
                            "start,end,label\n0,0.4,Walk\n0.4,0.8,walk\n0.8,1,walk",
                            UTF_8),
                    Files.writeString(folder.resolve("p10_day.csv"), Samples.TABLE, UTF_8),
                    Files.writeString(folder.resolve("p2_day.csv"), Samples.TABLE, UTF_8));
            page.sees("2 ready, 1 of labels");
            page.field("Subject from the name").sendKeys("{subject}_*", Keys.ENTER);
            page.sees("Done. 3 files: 2 stored, 1 of labels added.");
            assertThat(api.get(collection + "/annotations").each("subject")).containsOnly("p2");

            page.press("Labels");
            page.press("Merge into walk");
            page.driver().switchTo().alert().accept();
            page.sees("1 label of Walk is now walk");
            page.press("Recordings");
            page.press("Subject");
            page.find("//tbody/tr[1][contains(., 'walk ×3')]//input").sendKeys(Keys.SPACE);
            page.field("New subject").sendKeys("p3", Keys.ENTER);
            page.find("//td[. = 'p3']");

            String copy = api.collection();
            page.driver().get(api.url() + "/#/" + Api.nameOf(copy) + "/upload");
            page.choose(
                    "Import an export",
                    Files.write(
                            folder.resolve("export.zip"),
                            api.get(collection + "/export").bytes()));
            page.sees("2 recordings imported");
            assertThat(api.get(copy + "/recordings").each("subject")).containsExactly("p10", "p3");
        }
    }

    @Test
    void aWrongTokenAndAFileWithoutARateSayWhatToDo() throws IOException {
        String collection = api.collection();
        try (Browser page = new Browser(1366, 900)) {
            page.driver().get(api.url() + "/#/" + Api.nameOf(collection) + "/upload");
            page.field("Token").sendKeys("wrong", Keys.ENTER);
            page.sees("unknown or has been revoked");
            page.field("Token").sendKeys(api.token("upload-only", collection), Keys.ENTER);
            page.driver()
                    .executeScript(
                            "const data = new DataTransfer(); data.items.add(new File([arguments[1]], 'a.csv')); arguments[0].dispatchEvent(new DragEvent('drop', {dataTransfer: data}))",
                            page.find("//*[contains(@class, 'drop')]"),
                            Read.table("ax,ay,az", 50, i -> "0.1,0,1"));
            page.sees("with the Rate field, such as 100");
            page.field("Rate (Hz)").sendKeys("25");
            page.press("Upload all");
            page.sees("Done. 1 file: 1 stored.");
            assertThat(page.driver().findElements(By.xpath("//*[. = 'Import an export']")))
                    .isEmpty();
            assertThat(page.errors())
                    .satisfiesExactly(
                            error -> assertThat(error).contains("401"),
                            error -> assertThat(error).contains("422"));
        }
        assertThat(api.get(collection + "/recordings").each("durationSeconds")).containsExactly("2.0");
    }
}
