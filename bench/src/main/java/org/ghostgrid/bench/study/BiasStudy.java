package org.ghostgrid.bench.study;

import java.util.List;
import org.ghostgrid.Simulation;
import org.jfree.chart.JFreeChart;

/** How soon a loose clock decides capture-the-flag between equal teams on unequal peers. */
final class BiasStudy implements Study {
  private static final long STEPS = 6000;

  @Override
  public String name() {
    return "bias";
  }

  @Override
  public Table run(Lab lab) {
    Table table =
        Table.of("flags", "W", "seed", "steps", "fallen", "red flags left", "blue flags left");
    for (String flags : List.of("5", "10", "40")) {
      for (String window : List.of("0", "10", "100", "1000", "none")) {
        for (int seed = 1; seed <= 2; seed++) {
          Simulation.Result result =
              lab.scenario("capture-the-flag-biased", STEPS, window)
                  .set("region.0.population.blue-flag", flags)
                  .set("region.1.population.red-flag", flags)
                  .seed(seed)
                  .run();
          long red = last(result, "red-flag");
          long blue = last(result, "blue-flag");
          table.add(
              flags,
              window,
              seed,
              result.steps(),
              blue == 0 ? "blue" : red == 0 ? "red" : "neither",
              red,
              blue);
        }
      }
    }
    return table;
  }

  private static long last(Simulation.Result result, String species) {
    double[] counts = result.series(species);
    return (long) counts[counts.length - 1];
  }

  @Override
  public List<JFreeChart> charts(Table table) {
    return List.of(
        Charts.byGroup(table, "Steps until a team falls, or the run ends", "W", "flags", "steps"),
        Charts.byGroup(table, "Blue flags at the end", "W", "flags", "blue flags left"));
  }
}
