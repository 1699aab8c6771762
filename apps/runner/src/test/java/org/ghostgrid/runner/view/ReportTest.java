package org.ghostgrid.runner.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.io.file.PathUtils;
import org.ghostgrid.runner.fixture.Configs;
import org.ghostgrid.runner.output.OutputFolder;
import org.ghostgrid.runner.report.ReportWriter;
import org.ghostgrid.viewer.page.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportTest {
  private static final String KEYS =
      Watched.DOTS
          + "population.dot=10; peers=2; steps=6; output.frames=2; output.frames.pixels=100; ";

  @TempDir Path folder;

  /** What the page of a folder is given to show. */
  static Map<String, Object> data(Path folder) throws IOException {
    String page = Files.readString(folder.resolve("report.html"));
    int start = page.indexOf('{', page.indexOf("<script id=\"data\""));
    return Json.read(page.substring(start, page.indexOf("</script>", start)));
  }

  /** The text of a part of it, by a path such as "series/lines/0". */
  private String at(String path) throws IOException {
    Object part = data(folder);
    for (String name : path.split("/")) {
      part =
          part instanceof List<?> list
              ? list.get(Integer.parseInt(name))
              : ((Map<?, ?>) part).get(name);
    }
    return String.valueOf(part);
  }

  private List<Object> frameSteps() throws IOException {
    List<Object> steps = new ArrayList<>();
    for (Object frame : (List<?>) data(folder).get("frames")) {
      steps.add(((Map<?, ?>) ((Map<?, ?>) frame).get("caption")).get("step"));
    }
    return steps;
  }

  private String run(String more) {
    return Watched.unwatched(KEYS + more).outputTo(folder).run().digest();
  }

  @Test
  void everyRunEndsWithOneThatCanBeMadeAgain() throws IOException {
    String digest = run("");

    assertThat(at("summary/digest")).isEqualTo(digest);
    assertThat(at("series/lines/1")).contains("name=age, values=[0, 10, 20, 30, 40, 50, 60]");
    assertThat(at("config")).contains("output.frames = 2");
    assertThat(at("warnings")).isEqualTo("[]");
    assertThat(frameSteps()).containsExactly(0, 2, 4, 6);
    String page = Files.readString(folder.resolve("report.html"));
    Files.delete(folder.resolve("report.html"));
    assertThat(ReportWriter.write(folder)).hasContent(page);
  }

  @Test
  void framesCanBeTurnedOff() throws IOException {
    run("output.frames=none");

    assertThat(folder.resolve("frames")).doesNotExist();
    assertThat(at("step")).isEqualTo("6");
  }

  @Test
  void aRunWhoseModelThrewHasOne() throws IOException {
    assertThatThrownBy(() -> run("param.fatal=4")).hasMessageContaining("fatal");

    assertThat(at("warnings")).contains("did not finish", "up to step 3");
    assertThat(frameSteps()).containsExactly(0, 2);
  }

  @Test
  void soHasOneThatWasKilledInTheMiddleOfWriting() throws IOException {
    run("");
    Files.delete(folder.resolve("summary.json"));
    Files.writeString(
        folder.resolve("series.csv"), Files.readString(folder.resolve("series.csv")) + "7,1");
    Files.writeString(
        folder.resolve("peers.csv"), Files.readString(folder.resolve("peers.csv")) + "7,0,7");
    Path frame = folder.resolve("frames/step-0000004.png");
    Files.write(frame, Arrays.copyOf(Files.readAllBytes(frame), 100));

    ReportWriter.write(folder);

    assertThat(at("warnings")).contains("up to step 6", "step-0000004.png is left out");
    assertThat(at("counters/bytesSent")).matches("[1-9]\\d+");
    assertThat(frameSteps()).containsExactly(0, 2, 6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "clock=none | will not repeat",
        "writes=ghost | never reached the owner",
        "writes=async | answered from a copy",
        "ghost.depth=2 | sight of 10 was cut short",
        "ghost.depth=10 | []",
        "clock=window; clock.window=0 | []",
        "clock=none; peers=1 | []"
      })
  void looseSettingsAreWarnedOf(String keys, String warning) throws IOException {
    run(keys);

    assertThat(at("warnings")).contains(warning);
  }

  @Test
  void aSignalEndsAPauseAndTheResumedRunsReportIsWhole() throws Exception {
    String keys = KEYS + "steps=20; peers=3";
    long stop;
    try (Watched run = new Watched(folder, keys)) {
      run.held();
      run.post("step");
      run.held();
      stop = run.stop().steps();
    }
    assertThat(at("warnings")).contains("did not finish", "up to step " + stop);
    Files.copy(
        folder.resolve("frames/step-0000000.png"), folder.resolve("frames/step-0000099.png"));

    try (Watched run = new Watched(OutputFolder.toContinue(folder), keys + "; peers=2")) {
      assertThat(run.held()).isEqualTo(stop);
      assertThat(run.text("GET", "status?curves")).contains("\"steps\":[0,1");
      run.finish();
    }

    assertThat(at("warnings")).isEqualTo("[]");
    assertThat(frameSteps())
        .isSorted()
        .doesNotHaveDuplicates()
        .contains(0, 2, 4, 6, 8, 10, 12, 14, 16, 18)
        .endsWith(20);
    assertThat(at("series/steps"))
        .isEqualTo(IntStream.rangeClosed(0, 20).boxed().toList().toString());
    assertThat((List<?>) data(folder).get("peers")).hasSize(2);
  }

  @Test
  void looseSettingsFromBeforeAResumeAreWarnedOf() throws IOException {
    run("");
    Path summary = folder.resolve("summary.json");
    Files.writeString(
        summary, Files.readString(summary).replace("\"lostWrites\": 0", "\"lostWrites\": 5"));

    ReportWriter.write(folder);

    assertThat(at("warnings")).contains("Before it was resumed", "lostWrites");
  }

  @Test
  void aMillionStepsMakeASmallPage() throws IOException {
    try (Writer out = Files.newBufferedWriter(folder.resolve("series.csv"))) {
      out.write("step,ant\n");
      for (int step = 0; step <= 1_000_000; step++) {
        out.write(step + "," + (step == 654_321 ? 999 : step % 7) + "\n");
      }
    }

    assertThat(Files.size(ReportWriter.write(folder))).isLessThan(150_000);
    assertThat(at("step")).isEqualTo("1000000");
    assertThat(at("series/lines/0/high")).containsOnlyOnce("999");
  }

  @Test
  void theStoredFormatsAreStillRead() throws IOException {
    PathUtils.copyDirectory(Path.of("src/test/resources/format-1"), folder);
    PathUtils.copyDirectory(Path.of("src/test/resources/frames-1"), folder.resolve("frames"));

    ReportWriter.write(folder);

    assertThat(at("summary/digest")).isEqualTo("e3d41280b50eee4ab69734b70e8f158f");
    assertThat(at("frames/0/caption/legend")).contains("bird");
    assertThat(at("warnings")).isEqualTo("[]");
  }

  @Test
  void aTableThatASpreadsheetSavedReadsLikeAClean() throws IOException {
    Files.writeString(
        folder.resolve("series.csv"),
        "My run\r\n\r\nStep;ant\r\n0;1,5\r\n;\r\n1;2,25\r\n",
        StandardCharsets.UTF_16);

    ReportWriter.write(folder);

    assertThat(at("series/lines/0")).contains("name=ant, values=[1.5, 2.25]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "notes.txt | hello | no series.csv or trials.csv",
        "series.csv | time,ant/0,1/ | series.csv: it has no header with the column step",
        "series.csv | step,ant/0,1/1,many/ | series.csv:3: ant:",
        "series.csv | step,ant/1,1/0,1/ | series.csv:3: step 0 comes after step 1",
        "series.csv | step,ant/0/1,1/ | series.csv:2: it has 1 cell",
        "trials.csv | seed,digest,steps,error,folder/1,abc,3,,../ | is not inside the sweep's"
      })
  void aBadFolderIsRefusedAndKeepsItsReport(String file, String rows, String why)
      throws IOException {
    Files.writeString(folder.resolve(file), rows.replace('/', '\n'));
    Path earlier = Files.writeString(folder.resolve("report.html"), "earlier");

    assertThat(Configs.refusal(() -> ReportWriter.write(folder))).contains(why);
    assertThat(earlier).hasContent("earlier");
  }

  /** Two values with two seeds each, of which one trial failed. */
  static void writeSweep(Path folder) throws IOException {
    Files.writeString(
        folder.resolve("trials.csv"),
        """
        param.gain,seed,digest,steps,ant,error,folder
        1,1,aa,1,10,,trials/a
        1,2,bb,1,14,,trials/b
        2,1,cc,1,30,,trials/c
        2,2,,,,<b>it threw</b>,trials/d
        """);
    for (Map.Entry<String, Integer> trial : Map.of("a", 10, "b", 14, "c", 30).entrySet()) {
      Path its = Files.createDirectories(folder.resolve("trials/" + trial.getKey()));
      Files.writeString(its.resolve("series.csv"), "step,ant\n0,5\n1," + trial.getValue() + "\n");
    }
  }

  @Test
  void aSweepShowsMeanAndSpreadPerValue() throws IOException {
    writeSweep(folder);

    ReportWriter.write(folder);

    assertThat(at("variants/0/finals/mean")).isEqualTo("[12]");
    assertThat(at("variants/0/finals/sd")).isEqualTo("[" + Math.sqrt(8) + "]");
    assertThat(at("variants/0/curves/ant/mean")).isEqualTo("[5, 12]");
    assertThat(at("variants/1")).contains("values=[2]", "trials=1", "failed=1");
    assertThat(at("warnings")).contains("trials/d failed", "it threw");
  }
}
