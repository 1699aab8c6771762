package org.ghostgrid.bench.study;

import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import org.ghostgrid.Simulation;
import org.ghostgrid.models.Flocking;
import org.ghostgrid.models.PreyPredator;
import org.jfree.chart.JFreeChart;

/** What grows with the number of peers, when each has the same load. */
final class ScalingStudy implements Study {
  private static final List<String> MODELS = List.of("flocking", "prey-predator");
  private static final int FIRST_TIMED_STEP = 6;

  @Override
  public String name() {
    return "scaling";
  }

  @Override
  public Table run(Lab lab) {
    Table table =
        Table.of(
            "model",
            "peers",
            "mean kB",
            "most kB",
            "mean frames",
            "most frames",
            "mean CPU ms",
            "slowest CPU ms");
    for (String model : MODELS) {
      // For the JIT.
      lab.once(scenario(lab, model, 16).steps(Math.round(200 * lab.length())));
      for (int peers = 2; peers <= (lab.length() < 1 ? 32 : 128); peers *= 2) {
        Lab.Trial trial = lab.once(scenario(lab, model, peers));
        table.add(
            model,
            peers,
            trial.over(FIRST_TIMED_STEP, "bytesSent", LongSummaryStatistics::getAverage) / 1e3,
            trial.over(FIRST_TIMED_STEP, "bytesSent", LongSummaryStatistics::getMax) / 1e3,
            trial.over(FIRST_TIMED_STEP, "messagesSent", LongSummaryStatistics::getAverage),
            trial.over(FIRST_TIMED_STEP, "messagesSent", LongSummaryStatistics::getMax),
            trial.over(FIRST_TIMED_STEP, "cpuNs", LongSummaryStatistics::getAverage) / 1e6,
            trial.over(FIRST_TIMED_STEP, "cpuNs", LongSummaryStatistics::getMax) / 1e6);
      }
    }
    return table;
  }

  /** Each peer has a square slice: of 40,000 birds, or of half the prey-predator scenario. */
  private static Simulation scenario(Lab lab, String model, int peers) {
    boolean birds = model.equals("flocking");
    int rows = 1 << (Integer.numberOfTrailingZeros(peers) / 2);
    int columns = peers / rows;
    int side = birds ? 1500 : 200;
    Simulation run =
        lab.steps(Simulation.of(birds ? new Flocking() : new PreyPredator()), 30)
            .world(0, 0, columns * side, rows * side);
    for (int peer = 0; peer < peers; peer++) {
      int x = peer % columns * side;
      int y = peer / columns * side;
      run.set("peer." + peer + ".slice", x + " " + y + " " + (x + side) + " " + (y + side));
    }
    return birds
        ? run.population("bird", 40_000L * peers)
        : run.population("wolf", 150L * peers)
            .population("sheep", 2_000L * peers)
            .population("grass", 15_000L * peers);
  }

  @Override
  public List<JFreeChart> charts(Table table) {
    List<JFreeChart> charts = new ArrayList<>();
    for (String model : MODELS) {
      Table rows = table.where("model", model);
      charts.add(
          Charts.ofColumns(
              rows, model + ": time", "peers", "ms per step", "mean CPU ms", "slowest CPU ms"));
      charts.add(
          Charts.ofColumns(
              rows, model + ": frames", "peers", "sent per step", "mean frames", "most frames"));
    }
    return charts;
  }
}
