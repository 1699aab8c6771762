package org.ghostgrid.bench.study;

import java.util.List;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;

/** What it costs to send more ghosts than the sights need, on four peers. */
final class GhostDepthStudy implements Study {
  @Override
  public String name() {
    return "ghost-depth";
  }

  @Override
  public Table run(Lab lab) {
    Table table =
        Table.of(
            "model", "ghost.depth", "wall ms/step", "slowest CPU ms/step", "kB/step", "digest");
    sweep(lab, table, "flocking", 100, "auto", "30", "60", "120", "240");
    sweep(lab, table, "prey-predator", 300, "auto", "6", "12", "24", "48");
    return table;
  }

  private static void sweep(Lab lab, Table table, String model, long steps, String... depths) {
    for (String depth : depths) {
      Lab.Trial trial = lab.median(lab.scenario(model, steps).set("ghost.depth", depth));
      table.add(
          model,
          depth,
          trial.wallMs(),
          trial.slowestCpuMs(),
          trial.perStep("bytesSent") / 1e3,
          trial.result().digest().substring(0, 8));
    }
  }

  @Override
  public List<JFreeChart> charts(Table table) {
    return Stream.of("flocking", "prey-predator")
        .map(
            model ->
                Charts.ofColumns(
                    table.where("model", model),
                    model,
                    "ghost.depth",
                    "ms per step",
                    "wall ms/step",
                    "slowest CPU ms/step"))
        .toList();
  }
}
