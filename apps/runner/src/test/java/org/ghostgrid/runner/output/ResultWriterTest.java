package org.ghostgrid.runner.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ghostgrid.runner.fixture.Configs.refusal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.ghostgrid.Simulation;
import org.ghostgrid.core.report.Counter;
import org.ghostgrid.model.Model;
import org.ghostgrid.runner.fixture.Configs;
import org.ghostgrid.runner.fixture.Zoo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultWriterTest {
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

  private static Simulation fedBack(Path results) {
    return Simulation.of(new Zoo())
        .world(0, 0, 100, 100)
        .steps(0)
        .set("agents.file", results.resolve("agents.csv").toString())
        .set("layer.age.file", results.resolve("layer-age.asc").toString())
        .set("layer.scent.file", results.resolve("layer-Scent.asc").toString());
  }

  /** Past nine peers some hear the roll call second hand, while the viewer's orders come direct. */
  @Test
  void manyPeersAreFilmedToTheEnd() {
    assertThat(zoo(folder.resolve("many")).peers(20).run().digest())
        .isEqualTo(zoo(folder.resolve("one")).peers(1).run().digest());
    assertThat(folder.resolve("many/frames")).isNotEmptyDirectory();
  }

  @Test
  void writesEveryFile() throws IOException {
    String digest = zoo(folder).set("output.agents", "2").run().digest();
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder(
            "config.properties",
            "series.csv",
            "peers.csv",
            "frames",
            "report.html",
            "summary.json",
            "agents.csv",
            "agents-0.csv",
            "agents-2.csv",
            "agents-4.csv",
            "layer-age.asc",
            "layer-age-0.asc",
            "layer-age-2.asc",
            "layer-age-4.asc",
            "layer-Scent.asc",
            "layer-Scent-0.asc",
            "layer-Scent-2.asc",
            "layer-Scent-4.asc");
    assertThat(Files.readAllLines(folder.resolve("series.csv")))
        .hasSize(7)
        .startsWith("step,ant,Cat,seen", "0,30,420,0");

    assertThat(Files.readAllLines(folder.resolve("peers.csv")))
        .hasSize(13)
        .startsWith(
            "step,peer,ownStep,agents,ghosts,computeNs,exchangeNs,waitNs,cpuNs,bytesSent,messagesSent,migrations,interactions,externalInteractions,invalidStepInteractions,lostWrites,incoherentAnswers,droppedMessages,externalShare");
    assertThat(folder.resolve("summary.json"))
        .content()
        .contains(
            "\"format\": 1",
            digest,
            "incoherentAnswers",
            "droppedMessages",
            "undeliveredMessages",
            "\"agentSteps\": 2250",
            "\"peers\": 2");
  }

  @Test
  void agentsReadBackToTheSameDigest() {
    String digest = zoo(folder).run().digest();
    assertThat(fedBack(folder).peers(3).run().digest()).isEqualTo(digest);
  }

  record Hoarder(List<Long> items, String diary) {}

  @Test
  void soDoesOneWithAListOf600000Items() {
    Model hoarding =
        model ->
            model.species(
                "hoarder",
                Hoarder.class,
                born ->
                    new Hoarder(
                        LongStream.range(1_000_000, 1_600_000).boxed().toList(),
                        "a \"day\",\n".repeat(500_000)));
    Supplier<Simulation> empty = () -> Simulation.of(hoarding).world(0, 0, 9, 9).steps(0);
    String digest =
        empty
            .get()
            .population("hoarder", 2)
            .set("output.agents", "final")
            .outputTo(folder)
            .run()
            .digest();

    assertThat(empty.get().set("agents.file", folder + "/agents.csv").run().digest())
        .isEqualTo(digest);
  }

  @Test
  void aPeersFileThatIsCarriedOnKeepsItsColumns() {
    assertThat(OutputTables.countersIn("step,peer,migrations,cpuNs,externalShare"))
        .containsExactly(Counter.MIGRATIONS, Counter.CPU_NS);
  }

  @Test
  void aDeepWorldWithStretchedCellsReadsBackToo() throws IOException {
    UnaryOperator<Simulation> deep =
        run -> run.world(-7, 3, 703, 456).set("world.depth", "9").set("world.wrap", "xz");
    Simulation.Result result = deep.apply(zoo(folder)).keepAgents().keepLayers().run();

    assertThat(deep.apply(fedBack(folder)).peers(3).run().digest()).isEqualTo(result.digest());
    assertThat(folder.resolve("agents.csv")).content().startsWith("id,species,x,y,z,load");
    assertThat(folder.resolve("layer-age.asc")).content().contains("\ndx ", "\ndy ");
    assertThat(result.layer("age")).hasDimensions(18, 28);
    assertThat(result.agents("ant", Zoo.Ant.class)).allMatch(ant -> ant.z() > 0 && ant.z() < 9);
    assertThat(Files.readAllLines(folder.resolve("config.properties")))
        .contains("world.depth = 9", "world.wrap = xz");
  }

  @Test
  void eachPeerLogsItsStartSliceProgressAndEnd() {
    String digest = zoo(folder).set("output.log", "true").run().digest();

    assertThat(folder.resolve("peer-1.log"))
        .content()
        .containsSubsequence("peer 1 of 2 starts", "slice 50 0 100 100", "step 1/5", digest);
    assertThat(folder.resolve("peer-0.log")).content().contains("slice 0 0 50 100");
  }

  @Test
  void aLogTellsOfAFailure() {
    Model broken =
        model ->
            model
                .stage("s")
                .each(
                    model.species("ant", Zoo.Ant.class, at -> new Zoo.Ant(0, 0)),
                    me -> me.moveBy(Double.NaN, 0));
    Simulation run =
        Simulation.of(broken)
            .world(0, 0, 9, 9)
            .population("ant", 1)
            .peers(2)
            .set("output.log", "true")
            .outputTo(folder);

    assertThatThrownBy(run::run).isInstanceOf(Simulation.Failure.class);
    assertThat(folder.resolve("peer-0.log")).content().contains("failed with exit status 1");
  }

  @Test
  void anotherPeersLogDoesNotSpoilAnEmptyFolder() {
    Configs.write(folder, "peer-1.log", "earlier\n");
    zoo(folder).set("output.log", "true").run();

    assertThat(folder.resolve("peer-1.log")).content().startsWith("earlier\n").contains("done");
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
    assertThat(summary).contains(fedBack(SAMPLE).run().digest());
    assertThat(summary)
        .contains(
            Simulation.of(SAMPLE.resolve("config.properties")).outputTo(folder).run().digest());
    for (String name : List.of("series.csv", "agents.csv", "layer-age.asc", "layer-Scent.asc")) {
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
