package org.motiondex.server.support;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.stream.Collectors;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium, which reaches only loopback. Elements are found as a person finds them: by their text. */
public final class Browser implements AutoCloseable {
    private static final int LEAST_WINDOW_WIDTH = 500;

    private final ChromeDriver driver;

    public Browser(int width, int height) {
        ChromeOptions options = new ChromeOptions()
                .setBinary(Programs.find("chromium", "chromium-browser", "google-chrome"))
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                        "--window-size=" + width + "," + height);
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL"));
        if (width < LEAST_WINDOW_WIDTH) {
            options.setExperimentalOption(
                    "mobileEmulation",
                    Map.of("deviceMetrics", Map.of("width", width, "height", height, "mobile", false, "touch", false)));
        }
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(new File(Programs.find("chromedriver")))
                        .build(),
                options);
    }

    public ChromeDriver driver() {
        return driver;
    }

    /** Waits for the first visible element of an XPath. */
    public WebElement find(String xpath) {
        return Eventually.get(
                                () -> {
                                    try {
                                        return driver.findElements(By.xpath(xpath)).stream()
                                                .filter(WebElement::isDisplayed)
                                                .findFirst()
                                                .map(Object.class::cast)
                                                .orElseGet(() -> xpath + " is not in: "
                                                        + driver.findElement(By.tagName("body"))
                                                                .getText());
                                    } catch (StaleElementReferenceException e) {
                                        return e;
                                    }
                                },
                                WebElement.class::isInstance)
                        instanceof WebElement found
                ? found
                : null;
    }

    public void sees(String text) {
        find("//body//*[text()[contains(., \"" + text + "\")]]");
    }

    /** Presses a button or link by the keyboard. */
    public void press(String text) {
        find("(//main//button | //main//a | //header//*)[normalize-space() = \"" + text
                        + "\"][self::a or self::button]")
                .sendKeys(Keys.ENTER);
    }

    public WebElement field(String title) {
        return find("//label[span = \"" + title + "\"]//*[self::input or self::select]");
    }

    /** Presses keys wherever the focus is. */
    public void type(CharSequence... keys) {
        new Actions(driver).sendKeys(keys).perform();
    }

    /** Drags across an element, between two shares of its width. */
    public void drag(WebElement element, double from, double to) {
        int width = element.getRect().width;
        new Actions(driver)
                .moveToElement(element, (int) Math.round(width * (from - 0.5)), 0)
                .clickAndHold()
                .moveByOffset((int) Math.round(width * (to - from)), 0)
                .release()
                .perform();
    }

    /** Gives files to a button that opens the choice of them. */
    public void choose(String text, Path... files) {
        field(text).sendKeys(Arrays.stream(files).map(Path::toString).collect(Collectors.joining("\n")));
    }

    /** What the console has shown as errors since the last call. */
    public List<String> errors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .filter(entry -> entry.getLevel().equals(Level.SEVERE))
                .map(LogEntry::getMessage)
                .toList();
    }

    @Override
    public void close() {
        driver.quit();
    }
}
