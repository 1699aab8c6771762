package org.ghostgrid.bench.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ghostgrid.Simulation;
import org.jfree.chart.JFreeChart;

/** What each write mode, and having no ghosts at all, costs and changes, on four peers. */
final class WritesStudy implements Study {
  private static final String NO_GHOSTS = "depth 0";

  /** A model, and the curve to watch. */
  private record Case(String model, String curve) {}

  private static final List<Case> CASES =
      List.of(new Case("virus", "sick"), new Case("prey-predator", "sheep"));

  @Override
  public String name() {
    return "writes";
  }

  @Override
  public Table run(Lab lab) {
    Table table =
        Table.of(
            "model",
            "writes",
            "seed",
            "wall ms/step",
            "slowest CPU ms/step",
            "external",
            "incoherent",
            "curve",
            "mean",
            "peak",
            "trough");
    for (Case one : CASES) {
      for (String mode : List.of("agreed", "blocking", "async", "ghost", NO_GHOSTS)) {
        // For the JIT.
        lab.once(scenario(lab, one, mode, 100));
        for (int seed = 1; seed <= 3; seed++) {
          Lab.Trial trial = lab.once(scenario(lab, one, mode, 500).seed(seed));
          double[] curve = trial.result().series(one.curve);
          table.add(
              one.model,
              mode,
              seed,
              trial.wallMs(),
              trial.slowestCpuMs(),
              trial.perStep("externalInteractions"),
              trial.perStep("lostWrites") + trial.perStep("incoherentAnswers"),
              one.curve,
              Math.round(Arrays.stream(curve).average().orElseThrow()),
              Math.round(Arrays.stream(curve).max().orElseThrow()),
              Math.round(Arrays.stream(curve).min().orElseThrow()));
        }
      }
    }
    return table;
  }

  private static Simulation scenario(Lab lab, Case one, String mode, long steps) {
    Simulation run = lab.scenario(one.model, steps);
    return mode.equals(NO_GHOSTS) ? run.set("ghost.depth", "0") : run.set("writes", mode);
  }

  @Override
  public List<JFreeChart> charts(Table table) {
    List<JFreeChart> charts = new ArrayList<>();
    CASES.forEach(
        one ->
            charts.add(
                Charts.ofColumns(
                    table.where("model", one.model),
                    one.model + ": time",
                    "writes",
                    "ms per step",
                    "wall ms/step",
                    "slowest CPU ms/step")));
    CASES.forEach(
        one ->
            charts.add(
                Charts.ofColumns(
                    table.where("model", one.model),
                    one.model + ": requests across borders",
                    "writes",
                    "per step",
                    "external",
                    "incoherent")));
    CASES.forEach(
        one ->
            charts.add(
                Charts.ofColumns(
                    table.where("model", one.model),
                    one.model + ": " + one.curve,
                    "writes",
                    "agents",
                    "peak",
                    "mean",
                    "trough")));
    return charts;
  }
}
