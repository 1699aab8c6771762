package org.ghostgrid.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostgrid.core.report.Outcome;
import org.ghostgrid.core.report.StepReport;
import org.ghostgrid.model.Model;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.config.ConfigUse;
import org.ghostgrid.runner.fixture.Configs;
import org.ghostgrid.runner.output.FolderState;
import org.ghostgrid.runner.output.OutputFolder;
import org.ghostgrid.runner.output.Summary;
import org.ghostgrid.runner.run.Run;
import org.ghostgrid.runner.run.RunListener;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checkpoints as a user meets them, with all peers in this process. */
class ResumeTest extends InFolder {
  private static final Path CONFIGS = Path.of("../../config");
  private static final String ZOO =
      Configs.ZOO
          + "population.ant = 300\nsteps = 12\ncheckpoint.every = 4\npeers = 2\noutput.agents = 2\n";

  static Stream<String> scenarios() {
    return Stream.concat(
        ServiceLoader.load(Model.class).stream().map(model -> model.get().name()),
        Stream.of("flocking-3d"));
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void everyShippedModelStopsAndResumesOnOtherPeers(String scenario) throws IOException {
    ConfigOptions input = new ConfigOptions();
    input.file = CONFIGS.resolve(scenario + ".properties");
    input.classpath = new ClasspathOption();
    input.settings =
        Stream.concat(
                Stream.of("steps=12", "output.agents=final"), Configs.shrinking(scenario).stream())
            .toList();
    input.peers = "1";
    String digest = runUntil(input, "whole", Long.MAX_VALUE).digest();
    input.peers = "3";

    Outcome stopped = runUntil(input, "broken", 5);
    assertThat(stopped.exitStatus()).isEqualTo(99);
    assertThat(stopped.steps()).isBetween(5L, 7L);
    assertThat(FolderState.of(folder.resolve("broken"))).isEqualTo(FolderState.SAVED);
    // As after a power cut, so that every kind of key and input is restored from a checkpoint.
    Files.write(folder.resolve("broken/config.properties"), new byte[0]);
    succeeds("resume @broken --peers 2");

    assertThat(out).contains("digest " + digest);
    assertSameResults("broken");
  }

  private Outcome runUntil(ConfigOptions input, String name, long step) {
    Config config = input.read(ConfigUse.allPeers(), new PrintWriter(new StringWriter()));
    AtomicLong reached = new AtomicLong();
    return new Run(
            config, OutputFolder.at(folder.resolve(name)), report -> reached.set(report.step()))
        .stoppedBy(() -> reached.get() >= step)
        .allPeers();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--peers 5 --threads 2",
        "--set distribution=agents",
        "--peers 3 --set distribution=agents --set distribution.division=proximity --set balance.every=1",
        "--peers 1 --set clock=none --set output.agents=final"
      })
  void aFinishedRunGoesFurtherInAnyMode(String options) throws IOException {
    whole();
    succeeds("run @c --steps 10 --out @o");

    succeeds("resume @o --steps 12 " + options);

    assertThat(err).contains("resuming from the checkpoint of step 10");
    assertThat(folder.resolve("o/series.csv"))
        .hasSameBinaryContentAs(folder.resolve("whole/series.csv"));
    assertThat(Summary.read(folder.resolve("o"))).isEqualTo(Summary.read(folder.resolve("whole")));
    assertThat(folder.resolve("o/config.properties")).content().contains("steps = 12");
    assertThat(slots("o")).containsExactly(10L, 12L);
  }

  @Test
  void aFinishedRunOnlyRepeatsItsDigest() throws IOException {
    whole();
    String ending = out;
    Map<Path, String> before = snapshot("whole");
    succeeds("resume @whole");
    assertThat(out).isEqualTo(ending);
    assertThat(execute("resume @whole --steps 10")).isEqualTo(2);
    assertThat(err).contains("already gone further, to step 12");
    assertThat(execute("resume @whole --set seed=2")).isEqualTo(2);
    assertThat(snapshot("whole")).isEqualTo(before);

    Files.delete(folder.resolve("whole/report.html"));
    succeeds("resume @whole");
    assertThat(folder.resolve("whole/report.html")).exists();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      part-1   | flip   | part-1 fails its checksum
      part-0   | cut    | part-0 has
      part-1   | delete | part-1 is missing
      outputs  | flip   | outputs fails its checksum
      manifest | flip   | its manifest fails its checksum
      manifest | cut    | its manifest fails its checksum
      manifest | delete | it was never completed
      """)
  void aDamagedCheckpointFallsBackAndSaysSo(String file, String harm, String why)
      throws IOException {
    killed();
    harm(slot(12).resolve(file), harm);

    succeeds("resume @o --peers 3 --quiet");

    assertThat(err)
        .contains("the checkpoint of step 12 cannot be used: " + why, "checkpoint of step 8");
    assertSameResults("o");
    assertThat(slots("o")).containsExactly(8L, 12L);
  }

  @Test
  void withNoGoodCheckpointNothingIsTouched() throws IOException {
    killed();
    harm(slot(12).resolve("part-0"), "flip");
    harm(slot(8).resolve("manifest"), "cut");
    refuses("resume @o", "no good checkpoint", "step 12", "step 8");
    refuses("run @c --out @o --resume", "no good checkpoint");
  }

  @Test
  void aGivenGraphKeepsItsLinksOnAnyPartition() throws IOException {
    Configs.write(
        folder,
        "edges",
        IntStream.range(0, 60)
            .mapToObj(k -> "c" + k + " c" + (7 * k + 1) % 60 + "\n")
            .collect(Collectors.joining()));
    Configs.write(
        folder,
        "c",
        "model = city-sir\ngraph.file = edges\ncheckpoint.every = 9\noutput.agents = final\n");
    succeeds("run @c --steps 6 --out @whole");
    succeeds("run @c --steps 2 --peers 2 --out @o");

    succeeds("resume @o --steps 4");
    Files.write(folder.resolve("o/config.properties"), new byte[0]);
    succeeds("resume @o --steps 6 --peers 3");

    assertSameResults("o");
  }

  @Test
  void anotherRunIsRefused() throws IOException {
    killed();
    refuses("resume @o --set seed=2", "seed was \"1\", and is now \"2\"");
    refuses("resume @o --set param.sight=3", "param.Sight was");
    refuses("run @c --out @o --resume --set population.ant=5", "population.ant was");
    refuses("resume @o --steps 11", "it has come to step 12");
    refuses("run @c --out @o", "add --resume");
  }

  @Test
  void aChangedSeriesIsRefused() throws IOException {
    killed();
    Path series = folder.resolve("o/series.csv");
    Files.writeString(series, Files.readString(series).replace("\n", "\r\n"));
    refuses("resume @o", "series.csv has been changed");
  }

  @Test
  void aRunThatDiedBeforeItsFirstCheckpointStartsAgain() throws IOException {
    killed();
    Files.delete(slot(8).resolve("manifest"));
    Files.delete(slot(12).resolve("manifest"));
    assertThat(FolderState.of(folder.resolve("o"))).isEqualTo(FolderState.UNSAVED);
    refuses("resume @o", "no complete checkpoint", "--resume");

    Path mine = Files.writeString(folder.resolve("o/layer-age.csv"), "mine");

    succeeds("run @o/config.properties --out @o --resume");
    assertThat(mine).hasContent("mine");

    assertThat(err).contains("starting from step 0");
    assertSameResults("o");
  }

  @ParameterizedTest
  @CsvSource({
    "summary.json, 0, run @c --out @o --resume",
    "summary.json, 400, resume @o",
    "agents.csv, 0, resume @o",
    "summary.json config.properties agents.csv, 0, resume @o",
    "summary.json config.properties, 400, run @c --out @o --resume"
  })
  void filesThatAPowerCutLeftBlankAreWrittenAgain(String names, int zeros, String line)
      throws IOException {
    whole();
    succeeds("run @c --out @o");
    for (String name : names.split(" ")) {
      Files.write(folder.resolve("o").resolve(name), new byte[zeros]);
    }
    succeeds(line);
    assertSameResults("o");
    assertThat(folder.resolve("o/config.properties"))
        .hasSameTextualContentAs(folder.resolve("whole/config.properties"));
  }

  @Test
  void aBlankConfigWithNoCheckpointMustBeGivenAgain() throws IOException {
    killed();
    Files.delete(slot(8).resolve("manifest"));
    Files.delete(slot(12).resolve("manifest"));
    Files.write(folder.resolve("o/config.properties"), new byte[0]);
    refuses("resume @o", "config.properties is empty", "run CONFIG --resume");
    succeeds("run @c --out @o --resume");
    assertSameResults("o");
  }

  @Test
  void aFolderOfOtherFilesIsNeverTakenOver() throws IOException {
    whole();
    Files.writeString(Files.createDirectory(folder.resolve("o")).resolve("series.csv"), "mine");
    refuses("resume @o", "not the output folder of a run");
    refuses("run @c --out @o --resume", "not the output folder of a run");
    refuses("run @c --resume", "--resume needs --out");
  }

  @Test
  void aFolderInUseIsRefused() throws IOException {
    killed();
    Config config = Configs.read(folder.resolve("c"));
    Path o = folder.resolve("o");
    List<Integer> statuses = new ArrayList<>();
    RunListener intruder =
        new RunListener() {
          @Override
          public void started(Optional<Path> results) {
            if (statuses.isEmpty()) {
              statuses.add(execute("resume @o --peers 1 --set timeout.connect=0.3"));
            }
          }

          @Override
          public void step(StepReport report) {}
        };

    new Run(config, OutputFolder.toContinue(o), intruder).allPeers();

    assertThat(statuses).containsExactly(2);
    assertThat(err).contains("another run is writing there");
    assertSameResults("o");
  }

  private void whole() {
    Configs.write(folder, "c", ZOO);
    succeeds("run @c --out @whole");
  }

  /** Leaves the folder "o" as a kill would, with a torn row and no summary. */
  private void killed() throws IOException {
    whole();
    succeeds("run @c --out @o");
    Files.delete(folder.resolve("o/summary.json"));
    Files.writeString(folder.resolve("o/series.csv"), "13,30", StandardOpenOption.APPEND);
  }

  private static void harm(Path file, String how) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    bytes[bytes.length / 2] ^= 1;
    switch (how) {
      case "flip" -> Files.write(file, bytes);
      case "cut" -> Files.write(file, Arrays.copyOf(bytes, bytes.length / 2));
      default -> Files.delete(file);
    }
  }

  private void assertSameResults(String name) throws IOException {
    assertThat(Summary.read(folder.resolve(name)))
        .isPresent()
        .isEqualTo(Summary.read(folder.resolve("whole")));
    for (Path file : list("whole")) {
      if (file.getFileName().toString().matches("(series|agents|layer|links|events|histogram).*")) {
        assertThat(folder.resolve(name).resolve(file.getFileName())).hasSameBinaryContentAs(file);
      }
    }
    assertThat(folder.resolve(name).resolve("running.lock")).doesNotExist();
  }

  private List<Path> list(String name) throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve(name))) {
      return files.toList();
    }
  }

  private static long stepOf(Path slot) {
    return Long.parseLong(slot.getFileName().toString().split("-")[1]);
  }

  private List<Long> slots(String name) throws IOException {
    return list(name + "/checkpoints").stream().map(ResumeTest::stepOf).sorted().toList();
  }

  private Path slot(long step) throws IOException {
    return list("o/checkpoints").stream()
        .filter(slot -> stepOf(slot) == step)
        .findFirst()
        .orElseThrow();
  }
}
