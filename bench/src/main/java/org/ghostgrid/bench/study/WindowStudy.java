package org.ghostgrid.bench.study;

import java.util.Arrays;
import java.util.List;
import org.jfree.chart.JFreeChart;

/** What a looser clock gains and changes in prey-predator, on four peers. */
final class WindowStudy implements Study {
  @Override
  public String name() {
    return "window";
  }

  @Override
  public Table run(Lab lab) {
    Table table =
        Table.of(
            "W",
            "seed",
            "wall ms/step",
            "slowest CPU ms/step",
            "external",
            "invalid-step",
            "maxStepSpread",
            "fewest wolves",
            "fewest sheep");
    // For the JIT.
    lab.once(lab.scenario("prey-predator", 500, "0"));
    lab.once(lab.scenario("prey-predator", 500, "2"));
    for (String window : List.of("0", "2", "10", "100", "none")) {
      for (int seed = 1; seed <= 3; seed++) {
        Lab.Trial trial = lab.once(lab.scenario("prey-predator", 1000, window).seed(seed));
        table.add(
            window,
            seed,
            trial.wallMs(),
            trial.slowestCpuMs(),
            trial.perStep("externalInteractions"),
            trial.perStep("invalidStepInteractions"),
            trial.result().counters().getOrDefault("maxStepSpread", 0L),
            fewest(trial, "wolf"),
            fewest(trial, "sheep"));
      }
    }
    return table;
  }

  private static long fewest(Lab.Trial trial, String species) {
    return (long) Arrays.stream(trial.result().series(species)).min().orElseThrow();
  }

  @Override
  public List<JFreeChart> charts(Table table) {
    return List.of(
        Charts.ofColumns(table, "Time", "W", "ms per step", "wall ms/step", "slowest CPU ms/step"),
        Charts.ofColumns(table, "Survival", "W", "agents", "fewest sheep", "fewest wolves"),
        Charts.ofColumns(table, "Interactions across borders", "W", "per step", "external"),
        Charts.ofColumns(
            table, "Interactions between unequal step counts", "W", "per step", "invalid-step"));
  }
}
