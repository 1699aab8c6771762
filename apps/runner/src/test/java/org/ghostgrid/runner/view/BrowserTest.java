package org.ghostgrid.runner.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.ghostgrid.runner.report.ReportWriter;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** The pages, in a real browser. */
@Tag("cluster")
class BrowserTest {
  private static final String DOTS =
      Watched.DOTS + "population.dot=2000; param.speed=0.37; peers=2; ";

  private static Browser browser;

  @TempDir Path folder;

  @BeforeAll
  static void open() {
    browser = new Browser();
  }

  @AfterAll
  static void close() {
    browser.close();
  }

  @BeforeEach
  void forgetTheLastPage() {
    browser.driver.get("about:blank");
    browser.complaints();
  }

  private static void assertClean() {
    assertThat(browser.complaints()).isEmpty();
    assertThat(browser.count("#bold, b")).as("elements made from a model's text").isZero();
  }

  @Test
  void thePictureMovesPausesStepsZoomsAndTellsOfAnAgent() throws Exception {
    try (Watched run = new Watched(folder, DOTS + "steps=100000000; output.frames=none")) {
      browser.driver.get(run.address().toString());
      browser.awaitMap("step", "0");
      int first = browser.pixels();

      browser.awaitText("#pause", "Run");
      browser.find("#pause").click();
      Watched.await(
          "the picture to change",
          () -> !"0".equals(browser.map("step")) && browser.pixels() != first);

      browser.awaitText("#pause", "Pause");
      browser.find("#pause").click();
      browser.awaitText("#status", "paused");
      long step = run.held();
      browser.awaitMap("step", "" + step);
      int paused = browser.pixels();

      browser.find("#step").click();
      browser.awaitMap("step", "" + (step + 1));
      assertThat(browser.pixels()).isNotEqualTo(paused);
      assertThat(run.held()).isEqualTo(step + 1);

      browser.find("#in").click();
      browser.find("#in").click();
      Watched.await("a nearer picture", () -> Double.parseDouble(browser.map("width")) < 40);

      browser.find("#fit").click();
      browser.awaitMap("width", "100");
      browser.find("#map").click();
      browser.awaitText("#agent-name", "dot ");
      assertThat(browser.text("#agent-state")).contains("age\t" + (step + 1), Dots.MARKUP);

      browser.find("#peer option[value='1']").click();
      browser.find("#ghosts").click();
      Watched.await(
          "ghosts", () -> browser.find("#map").getDomAttribute("aria-label").contains("ghost"));
      assertThat(browser.count("#peers tbody tr")).isEqualTo(2);
      assertThat(browser.text("#series")).contains("age");
      browser.photograph("live");
      assertClean();
    }
  }

  @Test
  void keysAloneSteerARunToItsUsualDigest() throws Exception {
    String keys = DOTS + "steps=200";
    try (Watched run = new Watched(folder, keys)) {
      browser.driver.get(run.address().toString());
      browser.awaitMap("step", "0");
      browser.awaitText("#status", "paused");

      browser.find("#map").sendKeys(".");
      browser.awaitMap("step", "1");
      browser.find("#map").sendKeys("+", "+", Keys.ARROW_RIGHT, Keys.ARROW_UP, Keys.ENTER);
      browser.awaitText("#agent-state", "age\t1");
      assertThat(Double.parseDouble(browser.map("width"))).isLessThan(40);
      browser.find("#map").sendKeys(" ");

      assertThat(run.outcome().digest()).isEqualTo(Watched.unwatched(keys).run().digest());
      browser.awaitText("#notice", "The run has finished. Its report is " + folder);
      browser.awaitMap("step", "200");
      assertClean();
    }
  }

  @Test
  void aReportOpensFromDiskAndReplays() throws Exception {
    String digest =
        Watched.unwatched(DOTS + "steps=20; output.frames=5; ghost.depth=1")
            .outputTo(folder)
            .run()
            .digest();

    browser.driver.get(folder.resolve("report.html").toUri().toString());

    browser.awaitMap("step", "20");
    int last = browser.pixels();
    browser.find("#slider").sendKeys(Keys.HOME, Keys.ARROW_RIGHT);
    browser.awaitMap("step", "5");
    assertThat(browser.pixels()).isNotEqualTo(last);
    browser.find("#play").click();
    browser.awaitMap("step", "20");
    assertThat(browser.pixels()).isEqualTo(last);
    assertThat(browser.text("body"))
        .contains(digest, "was cut short", "bytesSent", "param.speed = 0.37");
    assertThat(browser.count("#series canvas")).isOne();
    assertThat(browser.count("#peer-charts canvas")).isEqualTo(3);
    browser.photograph("report");
    assertClean();
  }

  @Test
  void soDoesThatOfARunThatDiedBeforeItsFirstRow() throws Exception {
    Files.writeString(folder.resolve("series.csv"), "step,<b>ant</b>\n");

    browser.driver.get(ReportWriter.write(folder).toUri().toString());

    browser.awaitText("#warnings", "It recorded no step");
    assertThat(browser.text("#series")).contains("<b>ant</b>");
    assertClean();
  }

  @Test
  void aSweepsReportHasMeansAndSpreads() throws Exception {
    ReportTest.writeSweep(folder);

    browser.driver.get(ReportWriter.write(folder).toUri().toString());

    browser.awaitText("#finals", "12 ± 2.83");
    assertThat(browser.text("#warnings")).contains("<b>it threw</b>");
    assertThat(browser.count("canvas")).isEqualTo(2);
    browser.photograph("sweep");
    assertClean();
  }

  @Test
  void aSamplesReportHasACloudForEachKey() throws Exception {
    Files.writeString(
        folder.resolve("trials.csv"),
        "a,b,seed,digest,steps,ant,error,folder\n1,5,1,d,1,9,,t\n2,7,1,d,1,8,,t\n3,6,1,d,1,4,,t\n");

    browser.driver.get(ReportWriter.write(folder).toUri().toString());

    browser.awaitText("#final-charts", "ant");
    assertThat(browser.count("#final-charts canvas")).isEqualTo(2);
    assertClean();
  }
}
