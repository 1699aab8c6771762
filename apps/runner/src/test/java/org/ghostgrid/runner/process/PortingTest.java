package org.ghostgrid.runner.process;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ghostgrid.Simulation;
import org.ghostgrid.Simulation.FinalAgent;
import org.ghostgrid.runner.fixture.Page;
import org.ghostgrid.runner.fixture.Page.Block;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The samples for NetLogo's primitives do what NetLogo's lines would, in one step of 20 turtles.
 */
class PortingTest {
  private static final String AROUND =
      """
      import java.util.*;
      import org.ghostgrid.model.*;
      import org.ghostgrid.runner.process.Turtle;
      public class Sample implements Model {
        static void use(Runnable statement) { statement.run(); }
        static void use(java.util.function.Supplier<?> value) { value.get(); }
        public void define(Blueprint model) {
          Species<Turtle> turtles = model.species("turtle", Turtle.class, at -> new Turtle((int) at.rank())).onePerCell(1);
          Layer<IntCell> grass = model.integerLayer("grass", 1, at -> (int) at.x());
          %s
        }
      }
      """;

  private static final String AROUND_EXPRESSIONS =
      """
      Network<Turtle, Turtle> friends = model.undirectedNetwork("friends", turtles).random(4);
      Tally tried = model.tally();
      model.observe("tried", tried);
      double d = 1, h = 2, r = 3, x = 4, y = 5;
      model.turns("try").each(grass, cell -> {
        if (cell.x() < 1 && cell.y() < 1) {
          Actor<Turtle> me = cell.find(turtles, cell.spawn(turtles, new Turtle(1))).orElseThrow();
          Actor<Turtle> other = cell.find(turtles, cell.spawn(turtles, new Turtle(9))).orElseThrow();
          Group<Actor<Turtle>> group = me.here(turtles);
          switch ((int) cell.step()) { %s }
          cell.add(tried, 1);
        }
      });
      """;

  @TempDir Path folder;

  private Simulation.Result run(String primitive, int steps) throws IOException {
    Block sample =
        Page.blocks("porting.md").stream()
            .filter(block -> block.heading().equals(primitive))
            .findFirst()
            .orElseThrow();
    return runCode(sample.code(), steps);
  }

  private Simulation.Result runCode(String code, int steps) throws IOException {
    Files.writeString(folder.resolve("Sample.java"), AROUND.formatted(code));
    Path config =
        Files.writeString(
            folder.resolve("c.properties"),
            "model = Sample.java\n"
                + "world = 0 0 10 10\n"
                + "population.turtle = 20\n"
                + "peers = 2\n"
                + "output.frames = none\noutput.agents = final");
    Simulation.Result result =
        Simulation.of(config)
            .steps(steps)
            .keepAgents()
            .keepLayers()
            .outputTo(folder.resolve("o" + steps))
            .run();
    assertThat(result.warnings()).isEmpty();
    return result;
  }

  private List<FinalAgent<Turtle>> turtles(String primitive, int steps) throws IOException {
    return run(primitive, steps).agents("turtle", Turtle.class);
  }

  private int[] energies(String primitive) throws IOException {
    return turtles(primitive, 1).stream().mapToInt(one -> one.state().energy()).toArray();
  }

  /** Each is tried in a step of its own, on two new turtles. */
  @Test
  void everyExpressionInTheTablesRuns() throws IOException {
    List<String> expressions = expressionsInTables();
    assertThat(expressions).hasSizeGreaterThan(45);
    String cases =
        IntStream.range(0, expressions.size())
            .mapToObj(k -> "case %d -> use(() -> %s);".formatted(k + 1, expressions.get(k)))
            .collect(joining("\n"));
    double[] tried =
        runCode(AROUND_EXPRESSIONS.formatted(cases), expressions.size()).series("tried");
    assertThat(DoubleStream.of(tried).skip(1)).hasSameSizeAs(expressions).containsOnly(1.0);
  }

  /** The code in the second column, but for NetLogo's words in a remark. */
  private static List<String> expressionsInTables() throws IOException {
    return Files.readAllLines(Path.of("../../docs/porting.md")).stream()
        .dropWhile(line -> !line.equals("## Inside an ask"))
        .takeWhile(line -> !line.equals("## Longer samples"))
        .filter(line -> line.startsWith("| `"))
        .flatMap(row -> Pattern.compile("`([^`]+)`").matcher(row.split("\\|")[2]).results())
        .map(code -> code.group(1))
        .filter(code -> code.contains("("))
        .toList();
  }

  @Test
  void oneOfAPool() throws IOException {
    int[] energies = energies("`one-of turtles with`");
    assertThat(energies).startsWith(IntStream.range(0, 15).toArray());
    assertThat(IntStream.of(energies).sum()).isEqualTo(190 + 20);
  }

  @Test
  void oneOfItsOwnKind() throws IOException {
    int[] energies = energies("`with [color = [color] of myself]`");
    assertThat(IntStream.of(energies).filter(energy -> energy % 2 == 0).sum()).isEqualTo(90 + 20);
    assertThat(IntStream.of(energies).sum()).isEqualTo(190 + 40);
  }

  @Test
  void weightedOneOf() throws IOException {
    run("`rnd:weighted-one-of`", 50);
    List<String> links = Files.readAllLines(folder.resolve("o50/links-friends.csv"));
    assertThat(links).hasSize(1 + 50 * 20);
    // Turtle 0 weighs nothing, so it has only the links that it made. Turtle 19 is a tenth of the
    // pool.
    assertThat(links).filteredOn(link -> link.startsWith("0,")).hasSize(50);
    assertThat(links).filteredOn(link -> link.contains(",19,")).hasSizeBetween(50 + 70, 50 + 130);
  }

  @Test
  void someOf() throws IOException {
    assertThat(energies("`n-of`")).hasSize(13).endsWith(IntStream.range(10, 20).toArray());
  }

  @Test
  void highestOf() throws IOException {
    assertThat(energies("`max-n-of`")).endsWith(15, 16, 0, 0, 0);
  }

  @Test
  void moveTo() throws IOException {
    List<FinalAgent<Turtle>> moved = turtles("`move-to`", 1);
    assertThat(moved).doesNotContainAnyElementsOf(turtles("`move-to`", 0));
    assertThat(moved).map(one -> List.of(one.x(), one.y())).hasSize(20).doesNotHaveDuplicates();
  }

  @Test
  void patchesOwn() throws IOException {
    assertThat(turtles("`patches-own`", 2).stream().mapToInt(one -> one.state().energy()))
        .containsExactlyElementsOf(IntStream.range(3, 23).boxed().toList());
  }

  @Test
  void votersComeToAgree() throws IOException {
    List<List<Record>> rows =
        run("`ask one-of patches`, over and over", 1000).cells("voter", Record.class);
    assertThat(
            rows.stream()
                .flatMap(List::stream)
                .map(voter -> voter.toString().split(",")[0])
                .distinct())
        .hasSize(1);
  }

  @Test
  void aCellularAutomaton() throws IOException {
    assertThat(run("`ask patches`, twice", 1).layer("grass")[0])
        .containsExactly(10, 4, 8, 12, 16, 20, 24, 28, 32, 26);
  }

  @Test
  void aLayerOfOneCellIsACommonStock() throws IOException {
    String code =
        """
        Layer<IntCell> stock = model.integerLayer("stock", 10, at -> 0);
        model.turns("queue").each(turtles, me -> {
          me.become(new Turtle(me.cell(stock).state().value()));
          me.cell(stock).become(new IntCell(me.state().energy() + 1));
        });
        """;
    assertThat(runCode(code, 1).agents("turtle", Turtle.class))
        .map(one -> one.state().energy())
        .containsExactlyInAnyOrderElementsOf(IntStream.range(0, 20).boxed().toList());
  }

  @Test
  void globals() throws IOException {
    assertThat(run("`globals`", 2).series("peak")).containsExactly(19, 19, 19);
  }

  @Test
  void setup() throws IOException {
    assertThat(turtles("`setup`", 0)).allMatch(one -> one.state().energy() == (int) one.x());
  }

  @Test
  void histogram() throws IOException {
    run("`histogram`", 0);
    assertThat(folder.resolve("o0/histogram-energy.csv"))
        .hasContent("step,from,to,count\n0,0,5,5\n0,5,10,5\n0,10,15,5\n0,15,20,5");
  }
}
