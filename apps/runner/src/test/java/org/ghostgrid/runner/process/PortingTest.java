package org.ghostgrid.runner.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostgrid.Simulation;
import org.ghostgrid.Simulation.FinalAgent;
import org.ghostgrid.runner.process.Page.Block;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The samples for NetLogo's primitives do what NetLogo's lines would, in one step of 20 turtles.
 */
class PortingTest {
  private static final String AROUND =
      """
      import org.ghostgrid.model.*;
      import org.ghostgrid.runner.process.Turtle;
      public class Sample implements Model {
        record Call() {}
        public void define(Blueprint model) {
          Species<Turtle> turtles = model.species("turtle", Turtle.class, at -> new Turtle((int) at.rank())).onePerCell(1);
          Layer<IntCell> grass = model.integerLayer("grass", 1, at -> (int) at.x());
          %s
        }
      }
      """;

  @TempDir Path folder;

  private Simulation.Result run(String primitive, int steps) throws IOException {
    Block sample =
        Page.blocks("porting.md").stream()
            .filter(block -> block.heading().equals(primitive))
            .findFirst()
            .orElseThrow();
    Files.writeString(folder.resolve("Sample.java"), AROUND.formatted(sample.code()));
    Path config =
        Files.writeString(
            folder.resolve("c.properties"),
            "model = Sample.java\nworld = 0 0 10 10\npopulation.turtle = 20\npeers = 2\noutput.frames = none");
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

  @Test
  void oneOf() throws IOException {
    assertThat(energies("`one-of`")).hasSize(20).containsOnlyOnce(100);
  }

  @Test
  void oneOfInARule() throws IOException {
    int[] energies = energies("`one-of`, in a rule");
    assertThat(energies).startsWith(IntStream.range(0, 15).toArray());
    assertThat(IntStream.of(energies).sum()).isEqualTo(190 + 20);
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
    assertThat(Stream.concat(turtles("`move-to`", 0).stream(), turtles("`move-to`", 1).stream()))
        .map(one -> List.of(one.x(), one.y()))
        .hasSize(40)
        .doesNotHaveDuplicates();
  }

  @Test
  void patchAt() throws IOException {
    assertThat(turtles("`patch-at`", 1))
        .allMatch(one -> one.state().energy() == (int) (one.x() + 1) % 10);
  }

  @Test
  void fourNeighbours() throws IOException {
    assertThat(run("`neighbors4`", 1).layer("grass")[0])
        .containsExactly(10, 4, 8, 12, 16, 20, 24, 28, 32, 26);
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
