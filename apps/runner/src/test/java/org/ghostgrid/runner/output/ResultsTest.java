package org.ghostgrid.runner.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ghostgrid.runner.fixture.Configs.refusal;

import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.ghostgrid.Simulation;
import org.ghostgrid.core.report.PeerStats;
import org.ghostgrid.runner.fixture.Configs;
import org.ghostgrid.runner.fixture.Zoo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultsTest {
  private static final Path SAMPLE = Path.of("src/test/resources/format-1");

  @TempDir Path folder;

  private Simulation zoo(Path out) {
    return Simulation.of(new Zoo())
        .world(0, 0, 100, 100)
        .population("ant", 30)
        .population("cat", 420)
        .steps(5)
        .peers(2)
        .set("output.agents", "final")
        .outputTo(out);
  }

  private static Simulation fedBack(Path agents) {
    return Simulation.of(new Zoo())
        .world(0, 0, 100, 100)
        .steps(0)
        .set("agents.file", agents.toString());
  }

  @Test
  void writesEveryFile() throws IOException {
    String digest = zoo(folder).set("output.agents", "2").run().digest();
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder(
            "config.properties",
            "series.csv",
            "peers.csv",
            "summary.json",
            "agents.csv",
            "agents-0.csv",
            "agents-2.csv",
            "agents-4.csv");
    assertThat(Files.readAllLines(folder.resolve("series.csv")))
        .hasSize(7)
        .startsWith("step,ant,Cat,seen", "0,30,420,0");
    List<String> stats =
        Arrays.stream(PeerStats.class.getRecordComponents()).map(RecordComponent::getName).toList();
    assertThat(Files.readAllLines(folder.resolve("peers.csv")))
        .hasSize(13)
        .startsWith("step," + String.join(",", stats));
    assertThat(folder.resolve("summary.json"))
        .content()
        .contains("\"format\": 1", digest, "\"agentSteps\": 2250", "\"peers\": 2");
  }

  @Test
  void agentsReadBackToTheSameDigest() {
    String digest = zoo(folder).run().digest();
    assertThat(fedBack(folder.resolve("agents.csv")).peers(3).run().digest()).isEqualTo(digest);
  }

  @Test
  void textStaysTextAndRowsStayLines() throws IOException {
    zoo(folder).run();
    String csv = Files.readString(folder.resolve("agents.csv"));
    assertThat(csv).hasLineCount(451);
    try (CSVParser rows = CSVParser.parse(csv, CSVFormat.RFC4180.builder().setHeader().get())) {
      assertThat(rows.stream().map(row -> row.get("name")).toList())
          .contains("Tom", "a,b;c", "say \"hi\"", "it's", "'=1+1'")
          .noneMatch(name -> name.matches("[-=+@\\s].*"));
    }
  }

  @Test
  void theResolvedConfigRepeatsTheRunFromAnywhere() throws IOException {
    Path agents =
        Files.writeString(folder.resolve("a.csv"), "species;x;y;load;seen\nant;1,5;2;0;0\n");
    Path config =
        Configs.write(
            folder,
            Configs.ZOO
                + "agents.file = a.csv\npeers = 2\npeer.1.population.ant = 40\n"
                + "population.ant = 9\nparam.sight = 7.25\nworld.wrap = y\nseed = -3\nsteps = 4\n");
    String digest = Simulation.of(config).peers(3).outputTo(folder.resolve("out")).run().digest();
    Files.delete(agents);
    Path moved = Files.move(folder.resolve("out"), folder.resolve("moved"));

    Path again = folder.resolve("again");
    assertThat(Simulation.of(moved.resolve("config.properties")).outputTo(again).run().digest())
        .isEqualTo(digest);
    assertThat(again.resolve("config.properties"))
        .hasSameTextualContentAs(moved.resolve("config.properties"));
  }

  @Test
  void aStoredFolderOfFormatOneStillLoads() throws IOException {
    String summary = Files.readString(SAMPLE.resolve("summary.json"));
    assertThat(summary).contains(fedBack(SAMPLE.resolve("agents.csv")).run().digest());
    assertThat(summary)
        .contains(
            Simulation.of(SAMPLE.resolve("config.properties")).outputTo(folder).run().digest());
    for (String name : List.of("series.csv", "agents.csv")) {
      assertThat(folder.resolve(name)).hasSameBinaryContentAs(SAMPLE.resolve(name));
    }
  }

  @Test
  void leavesOtherFilesAlone() throws IOException {
    Path file = Files.writeString(folder.resolve("thesis"), "mine");
    assertThat(refusal(() -> OutputFolder.at(folder))).contains("not empty");
    assertThat(refusal(() -> OutputFolder.at(file))).contains("not a folder");
    assertThat(refusal(() -> OutputFolder.at(file.resolve("below")).create()))
        .contains("cannot put the results in");
    assertThat(file).hasContent("mine");
  }

  @Test
  void runsThatStartTogetherGetAFolderEach() {
    OutputFolder wanted = OutputFolder.under(folder.resolve("out"), "a.b.Model");
    assertThat(IntStream.range(0, 20).parallel().mapToObj(run -> wanted.create()).toList())
        .doesNotHaveDuplicates()
        .allMatch(Files::isDirectory);
  }
}
