package org.ghostgrid.runner.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.ghostgrid.Simulation;
import org.ghostgrid.cluster.hosts.HostFile;
import org.ghostgrid.formats.graph.EdgeList;
import org.ghostgrid.formats.graph.GraphFile;
import org.ghostgrid.formats.text.UnpackedFile;
import org.ghostgrid.model.Ints;
import org.ghostgrid.model.Length;
import org.ghostgrid.model.Model;
import org.ghostgrid.models.GridPredation;
import org.ghostgrid.models.PreyPredator;
import org.ghostgrid.runner.cli.Main;
import org.ghostgrid.runner.fixture.Page;
import org.ghostgrid.runner.fixture.Page.Block;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/**
 * Tries every sample of the manual. {@link TutorialIT} types those of the tutorial, and {@link
 * PortingTest} runs those for NetLogo's primitives. {@link OtherToolsIT} runs those in Python and
 * R, and GdalInputsTest those on files that GDAL makes.
 */
class DocsSamplesTest {
  private static final Path CHECKOUT = Path.of("../..");
  private static final String CELLS = "Cells with several values";
  private static final String AROUND_JAVA =
      """
      import java.util.*;
      import org.ghostgrid.Simulation;
      import org.ghostgrid.model.*;
      import org.ghostgrid.models.Flocking;

      public class Sample implements Model {
        enum Health { WELL, SICK }
        record Person(Health health, boolean rude, long bestFriend) {}
        record Bird(double vx, double vy) {}
        record Grass(int countdown) {}
        record Wolf(int energy) {}
        record Sheep() {}
        record Bite() {}
        enum Prey { SHEEP }

        public void define(Blueprint model) {
          int regrowth = 30;
          Species<Person> people = model.species("person", Person.class, at -> new Person(Health.SICK, at.id() %% 9 == 0, 1));
          Species<Bird> birds = model.species("bird", Bird.class, at -> new Bird(1, 0));
          Species<Grass> grass = model.species("grass", Grass.class, at -> new Grass(3));
          Species<Wolf> wolves = model.species("wolf", Wolf.class, at -> new Wolf(0));
          Species<Sheep> sheep = model.species("sheep", Sheep.class, at -> new Sheep());
          { %s }
          model.observe("energy", model.sum(wolves, Wolf::energy));
        }
      }
      """;

  @TempDir Path folder;

  static Stream<Block> samples() throws IOException {
    List<Block> blocks = new ArrayList<>(Page.blocks("../README.md"));
    for (String page : CHECKOUT.resolve("docs").toFile().list()) {
      if (page.endsWith(".md") && !page.equals("tutorial.md")) {
        blocks.addAll(Page.blocks(page));
      }
    }
    // These show what ghostgrid prints, and what it replaces.
    return blocks.stream()
        .filter(
            block ->
                !List.of("text", "netlogo", "python", "r").contains(block.language())
                    && !block.heading().startsWith("`")
                    && !block.code().matches("(?s).*(town\\.gpkg|rain\\.tif).*")
                    && !block.heading().equals(CELLS));
  }

  @ParameterizedTest
  @MethodSource("samples")
  void works(Block sample) throws Exception {
    Path file = Files.writeString(folder.resolve("sample"), sample.code());
    switch (sample.language()) {
      case "properties", "lines" -> {
        Files.copy(CHECKOUT.resolve("config/town.geojson"), folder.resolve("town.geojson"));
        Files.writeString(folder.resolve("roads.csv"), "source,target\nLyon,Paris\n");
        run(Simulation.of(file));
      }
      case "csv" -> {
        if (sample.heading().equals("agents.file")) {
          assertThat(
                  run(Simulation.of(new PreyPredator())
                          .world(0, 0, 50, 50)
                          .population("sheep", 1)
                          .set("agents.file", file.toString()))
                      .series("wolf"))
              .startsWith(1);
        } else {
          assertThat(graph(file).edges()).isEqualTo(2);
        }
      }
      case "metis" -> assertThat(graph(file).isMetis()).isTrue();
      case "asc" ->
          run(
              Simulation.of(new GridPredation())
                  .world(0, 0, 150, 100)
                  .population("sheep", 9)
                  .population("wolf", 9)
                  .set("layer.grass.file", file.toString()));
      case "hosts" -> assertThat(HostFile.read(file)).hasSize(5);
      case "java" -> runJava(sample);
      case "sh" -> sample.code().lines().forEach(DocsSamplesTest::checkCommand);
      default ->
          throw new AssertionError("no test takes a sample of the kind " + sample.language());
    }
  }

  enum Crop {
    WHEAT,
    BEANS
  }

  record Ground(Crop crop, double height, @Length(3) Ints prices) {}

  /** Its two samples go together: the keys, and the table that they name. */
  @Test
  void cellsAreFilledFromATableAndARaster() throws IOException {
    List<Block> blocks =
        Page.blocks("maps.md").stream().filter(block -> block.heading().equals(CELLS)).toList();
    Files.writeString(folder.resolve("plots.csv"), blocks.get(1).code());
    Files.writeString(
        folder.resolve("elevation.tif"),
        "ncols 2\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\n7 8\n");
    Ground bare = new Ground(Crop.WHEAT, 0, Ints.filled(3, 0));
    Simulation simulation =
        Simulation.of(model -> model.layer("ground", 1, Ground.class, at -> bare))
            .world(0, 0, 2, 1);
    for (String line : blocks.get(0).code().split("\n")) {
      simulation.set(line.split(" = ")[0], folder.resolve(line.split(" = ")[1]).toString());
    }
    assertThat(run(simulation.keepLayers()).cells("ground", Ground.class).get(0))
        .containsExactly(
            new Ground(Crop.WHEAT, 7, Ints.of(3, 1, 4)),
            new Ground(Crop.BEANS, 8, Ints.of(1, 5, 9)));
  }

  private static Simulation.Result run(Simulation simulation) {
    Simulation.Result result = simulation.steps(2).run();
    assertThat(result.steps()).isEqualTo(2);
    assertThat(result.warnings()).isEmpty();
    return result;
  }

  private static EdgeList graph(Path file) throws IOException {
    return GraphFile.read(UnpackedFile.of(file));
  }

  private void runJava(Block sample) throws Exception {
    // One sample has variables of its own with these names.
    String source = AROUND_JAVA.formatted(sample.code().replace("> birds =", "> found ="));
    Path file = Files.writeString(folder.resolve("Sample.java"), source);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", file.toString()))
        .isZero();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      Model model = (Model) loader.loadClass("Sample").getConstructor().newInstance();
      Simulation simulation = Simulation.of(model);
      if (sample.code().contains("model.table")) {
        simulation.set(
            "table.costs.file",
            Files.writeString(folder.resolve("costs.csv"), "season,energy\n1,5").toString());
      }
      if (sample.code().contains("learners")) {
        simulation.population("learner", 5);
      }
      Simulation.Result result =
          run(
              simulation
                  .world(0, 0, 1, 1)
                  .population("person", 40)
                  .population("bird", 1)
                  .population("grass", 1)
                  .population("wolf", 60)
                  .population("sheep", 30)
                  .peers(2));
      assertThat(result.series("energy")[2]).isEqualTo(20 * (30 - result.series("sheep")[2]));
    }
  }

  /** The files of the checkout that a line names must exist, and a command must parse. */
  private static void checkCommand(String line) {
    List<String> words = List.of(line.replaceFirst("\\s*#.*", "").replace("\"", "").split(" +"));
    assertThat(words.stream().filter(word -> word.matches("(config|bench|apps)/.*")))
        .allMatch(word -> Files.exists(CHECKOUT.resolve(word)));
    if (words.get(0).equals("./ghostgrid")) {
      assertThat(
              new CommandLine(Main.class)
                  .parseArgs(words.stream().skip(1).toArray(String[]::new))
                  .hasSubcommand())
          .isTrue();
    }
  }
}
