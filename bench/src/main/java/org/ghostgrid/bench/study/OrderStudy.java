package org.ghostgrid.bench.study;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ghostgrid.Simulation;
import org.ghostgrid.models.Virus;
import org.jfree.chart.JFreeChart;

/** How far virus parts between acting all at once and in turn, from sparse worlds to crowded. */
final class OrderStudy implements Study {
  private static final String CROWD = "people to a cell";
  private static final int PEOPLE = 5000;
  private static final int SEEDS = 10;
  private static final long STEPS = 300;

  @Override
  public String name() {
    return "order";
  }

  @Override
  public Table run(Lab lab) {
    Table table =
        Table.of(CROWD, "acting", "seed", "first cases", "peak sick", "step of peak", "mean sick");
    for (int side : List.of(280, 200, 100, 50, 25)) {
      for (boolean inTurn : List.of(false, true)) {
        for (int seed = 1; seed <= SEEDS; seed++) {
          double[] sick = lab.steps(virus(side, inTurn), STEPS).seed(seed).run().series("sick");
          int peak = IntStream.range(0, sick.length).reduce(0, (a, b) -> sick[b] > sick[a] ? b : a);
          table.add(
              (double) PEOPLE / side / side,
              inTurn ? "in turn" : "at once",
              seed,
              Math.round(sick[1] - sick[0]),
              Math.round(sick[peak]),
              peak,
              Math.round(Arrays.stream(sick).average().orElseThrow()));
        }
      }
    }
    return table;
  }

  private static Simulation virus(int side, boolean inTurn) {
    return Simulation.of(new Virus())
        .world(0, 0, side, side)
        .population("person", PEOPLE)
        .parameter("capacity", 2 * PEOPLE)
        .set("param.in-turn", Boolean.toString(inTurn));
  }

  @Override
  public List<JFreeChart> charts(Table table) {
    return List.of(
        Charts.byGroup(table, "New cases in the first step", CROWD, "acting", "first cases"),
        Charts.byGroup(table, "Most sick at one time", CROWD, "acting", "peak sick"),
        Charts.byGroup(table, "When most are sick", CROWD, "acting", "step of peak"),
        Charts.byGroup(table, "Sick people, over the whole run", CROWD, "acting", "mean sick"));
  }
}
