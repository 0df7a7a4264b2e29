package dev.rescind.system.pages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Wait;
import dev.rescind.system.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** A headless browser with a profile of its own. */
public final class Chromium implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final ChromeDriver driver;

    public Chromium() {
        ChromeOptions options = new ChromeOptions()
                .setBinary(Tools.require("chromium", "chromium-browser", "google-chrome")
                        .toFile())
                // No other name resolves, so neither a page nor the browser itself can reach past loopback.
                .addArguments(
                        "--headless=new",
                        "--no-sandbox",
                        "--disable-gpu",
                        "--disable-dev-shm-usage",
                        "--no-proxy-server",
                        "--hide-scrollbars",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost");
        options.setAcceptInsecureCerts(true);
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(Tools.require("chromedriver").toFile())
                        .build(),
                options);
    }

    public Chromium open(String url) {
        driver.get(url);
        return this;
    }

    /** By keyboard alone, starting where the page puts the focus. */
    public Chromium logIn(Credentials credentials) {
        until(
                "the focus is on the email field",
                () -> "email".equals(driver.switchTo().activeElement().getDomAttribute("id")));
        driver.switchTo().activeElement().sendKeys(credentials.email(), Keys.TAB);
        driver.switchTo().activeElement().sendKeys(credentials.password(), Keys.ENTER);
        return this;
    }

    public Chromium press(String text) {
        By control = By.xpath("//*[self::button or self::a or self::summary][normalize-space()='" + text + "']");
        until("the page offers " + text, () -> driver.findElement(control).isDisplayed());
        driver.findElement(control).click();
        return this;
    }

    public Chromium type(String id, String text) {
        until(
                "the page has the field " + id,
                () -> driver.findElement(By.id(id)).isDisplayed());
        driver.findElement(By.id(id)).sendKeys(text);
        return this;
    }

    /** An element as it is drawn, in a PNG file. */
    public Path picture(String selector, Path folder) throws IOException {
        return Files.write(
                folder.resolve("element.png"),
                driver.findElement(By.cssSelector(selector)).getScreenshotAs(OutputType.BYTES));
    }

    public Chromium await(String text) {
        until("the page says " + text, () -> text().contains(text));
        return this;
    }

    /** A page may be replaced between any two commands, which fails the second. That only means "not yet". */
    private void until(String expectation, BooleanSupplier condition) {
        boolean met = Wait.until(PATIENCE, () -> {
            try {
                return condition.getAsBoolean() && isLoaded();
            } catch (WebDriverException e) {
                return false;
            }
        });
        assertThat(met)
                .withFailMessage(() -> "Expected that " + expectation + ", but " + url() + " says: " + text())
                .isTrue();
    }

    private boolean isLoaded() {
        return "complete".equals(driver.executeScript("return document.readyState"));
    }

    public String url() {
        return driver.getCurrentUrl();
    }

    public String text() {
        try {
            return driver.findElement(By.tagName("body")).getText();
        } catch (WebDriverException e) {
            // Between two pages.
            return "";
        }
    }

    /** Saves the page under {@code target/screenshots} at two widths, and checks that it fits both and keeps to its policy. */
    public Chromium inspect(String name) throws IOException {
        Path folder = Files.createDirectories(Path.of("target/screenshots"));
        for (int width : new int[] {360, 1100}) {
            driver.executeCdpCommand(
                    "Emulation.setEmulatedMedia",
                    Map.of(
                            "features",
                            List.of(Map.of("name", "prefers-color-scheme", "value", width < 400 ? "dark" : "light"))));
            resize(width, 640);
            assertThat(driver.executeScript("return document.documentElement.scrollWidth"))
                    .as("the width of %s", name)
                    .isEqualTo((long) width);
            resize(width, Math.min(1500, (Long) driver.executeScript("return document.documentElement.scrollHeight")));
            Files.write(folder.resolve(name + "-" + width + ".png"), driver.getScreenshotAs(OutputType.BYTES));
        }
        assertThat(driver.manage().logs().get(LogType.BROWSER).getAll())
                .extracting(LogEntry::getMessage)
                .noneMatch(line -> line.contains("Content Security Policy") || line.contains("/assets/"));
        return this;
    }

    private void resize(int width, long height) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    }

    @Override
    public void close() {
        driver.quit();
    }
}
