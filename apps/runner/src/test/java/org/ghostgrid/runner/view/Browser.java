package org.ghostgrid.runner.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Debian's Chromium, headless. Nothing is downloaded, and no name resolves. */
final class Browser implements AutoCloseable {
  final ChromeDriver driver;

  Browser() {
    File program = new File("/usr/bin/chromedriver");
    assertThat(program).as("apt-get install chromium chromium-driver").exists();
    ChromeOptions options =
        new ChromeOptions()
            .setBinary("/usr/bin/chromium")
            .addArguments(
                "--headless",
                "--no-sandbox",
                "--disable-gpu",
                "--disable-dev-shm-usage",
                "--disable-component-update",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--window-size=1400,900");
    options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "WARNING"));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(program).build(), options);
  }

  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  int count(String selector) {
    return driver.findElements(By.cssSelector(selector)).size();
  }

  /** Read in one go, since the live page keeps replacing its elements. */
  String text(String selector) {
    return (String)
        driver.executeScript("return document.querySelector(arguments[0]).innerText", selector);
  }

  void awaitText(String selector, String part) throws Exception {
    Watched.await(selector + " to say " + part, () -> text(selector).contains(part));
  }

  /** Waits for the map to have a value, such as its "step". */
  void awaitMap(String name, String value) throws Exception {
    Watched.await("a map with " + name + " " + value, () -> value.equals(map(name)));
  }

  String map(String name) {
    return find("#map").getDomAttribute("data-" + name);
  }

  /** The map's pixels below its title, which has the step. */
  int pixels() {
    String script =
        """
        const map = document.getElementById("map");
        return map.getContext("2d").getImageData(0, 30, map.width, map.height - 30).data.reduce((hash, byte) => (31 * hash + byte) | 0);
        """;
    return ((Number) driver.executeScript(script)).intValue();
  }

  /** The console's errors and warnings since the last call, but for that on {@link #pixels}. */
  List<String> complaints() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .filter(message -> !message.contains("willReadFrequently"))
        .toList();
  }

  /** Leaves a screenshot in {@code target/screenshots}, to be looked at. */
  void photograph(String name) throws IOException {
    Path folder = Files.createDirectories(Path.of("target", "screenshots"));
    Files.write(folder.resolve(name + ".png"), driver.getScreenshotAs(OutputType.BYTES));
  }

  @Override
  public void close() {
    driver.quit();
  }
}
