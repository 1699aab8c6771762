package org.ghostgrid.bench.study;

import java.util.ArrayList;
import java.util.List;
import org.ghostgrid.Simulation;
import org.jfree.chart.JFreeChart;

/** Dividing the world against dividing the agents, with and without balancing, on four peers. */
final class DistributionStudy implements Study {
  private static final String CORNER = "flocking from a corner";
  private static final List<String> CASES = List.of("flocking", CORNER, "prey-predator");

  @Override
  public String name() {
    return "distribution";
  }

  @Override
  public Table run(Lab lab) {
    Table table =
        Table.of(
            "case",
            "distribution",
            "balance.every",
            "wall ms/step",
            "slowest CPU ms/step",
            "busiest/mean",
            "kB/step",
            "digest");
    for (String name : CASES) {
      // For the JIT.
      lab.once(scenario(lab, name).set("balance.every", "10"));
      lab.once(scenario(lab, name).set("distribution", "agents"));
      for (String mode : List.of("environment", "proximity", "type", "random", "cost")) {
        for (String every : List.of("0", "10")) {
          Simulation run = scenario(lab, name).set("balance.every", every);
          if (!mode.equals("environment")) {
            run.set("distribution", "agents").set("distribution.division", mode);
          }
          Lab.Trial trial = lab.once(run);
          table.add(
              name,
              mode,
              every,
              trial.wallMs(),
              trial.slowestCpuMs(),
              // From the step after the first balancing.
              trial.imbalance(11),
              trial.perStep("bytesSent") / 1e3,
              trial.result().digest().substring(0, 8));
        }
      }
    }
    return table;
  }

  private static Simulation scenario(Lab lab, String name) {
    return switch (name) {
      case CORNER ->
          lab.scenario("flocking", 100)
              .population("bird", 0)
              .set("region.0", "90 90 1095 1095")
              .set("region.0.population.bird", "30000");
      case "flocking" -> lab.scenario(name, 100);
      default -> lab.scenario(name, 300);
    };
  }

  @Override
  public List<JFreeChart> charts(Table table) {
    List<JFreeChart> charts = new ArrayList<>();
    for (String name : CASES) {
      Table rows = table.where("case", name);
      charts.add(
          Charts.byGroup(
              rows, name + ": time", "distribution", "balance.every", "slowest CPU ms/step"));
      charts.add(
          Charts.byGroup(rows, name + ": traffic", "distribution", "balance.every", "kB/step"));
    }
    return charts;
  }
}
