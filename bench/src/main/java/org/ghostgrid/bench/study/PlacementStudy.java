package org.ghostgrid.bench.study;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.ghostgrid.Simulation;
import org.ghostgrid.core.link.InitialLinks;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.start.GivenAgents;
import org.ghostgrid.core.start.InitialState;
import org.ghostgrid.core.start.Population;
import org.ghostgrid.core.work.Workers;
import org.ghostgrid.models.CodeHosting;
import org.ghostgrid.policies.partition.Partitioner;
import org.ghostgrid.policies.partition.WeightedGraph;
import org.jfree.chart.JFreeChart;

/** Random against multilevel placement of a generated code-hosting graph, on 2 to 16 peers. */
final class PlacementStudy implements Study {
  private static final long USERS = 90_000;
  private static final long REPOSITORIES = 160_000;
  private static final long SEED = 1;

  @Override
  public String name() {
    return "placement";
  }

  @Override
  public Table run(Lab lab) {
    Table table =
        Table.of(
            "peers",
            "placement",
            "links cut %",
            "events across %",
            "wall ms/step",
            "slowest CPU ms/step",
            "kB/step",
            "digest");
    // For the JIT.
    lab.once(scenario(lab).set("graph.partition", "random"));
    for (int peers : lab.length() < 1 ? List.of(2) : List.of(2, 4, 8, 16)) {
      for (String placement : List.of("random", "multilevel")) {
        Lab.Trial trial = lab.once(scenario(lab).peers(peers).set("graph.partition", placement));
        double events =
            Arrays.stream(trial.result().series("events")).sum() / trial.result().steps();
        table.add(
            peers,
            placement,
            100 * cutShare(peers, placement),
            100 * trial.perStep("externalInteractions") / events,
            trial.wallMs(),
            trial.slowestCpuMs(),
            trial.perStep("bytesSent") / 1e3,
            trial.result().digest().substring(0, 8));
      }
    }
    return table;
  }

  private static Simulation scenario(Lab lab) {
    return lab.scenario("code-hosting", 40)
        .seed(SEED)
        .population("user", USERS)
        .population("repository", REPOSITORIES);
  }

  /** The share of the initial links whose ends start on different peers. */
  private static double cutShare(int peers, String placement) {
    Plan plan = Plan.of(new CodeHosting(), new Space(new Rect(0, 0, 1, 1), true, true), Map.of());
    Rect world = plan.space().bounds();
    InitialState initial =
        new InitialState(
            GivenAgents.NONE,
            List.of(new Population(0, USERS, world), new Population(1, REPOSITORIES, world)),
            Map.of());
    WeightedGraph.Builder builder = new WeightedGraph.Builder((int) (USERS + REPOSITORIES));
    long[] links = {0};
    try (Workers alone = new Workers("wiring", 1)) {
      new InitialLinks(plan, initial, SEED, 1)
          .forEach(
              plan.networks().get(0),
              id -> true,
              alone,
              (from, to, weight) -> {
                builder.edge((int) from, (int) to, 1);
                links[0]++;
              });
    }
    // The graph is small enough for peer 0 to cut it whole, as here.
    WeightedGraph graph = builder.build();
    int[] parts =
        placement.equals("random")
            ? new SplittableRandom(SEED).ints(graph.vertices(), 0, peers).toArray()
            : Partitioner.split(graph, peers, SEED);
    return (double) graph.cut(parts) / (double) links[0];
  }

  @Override
  public List<JFreeChart> charts(Table table) {
    return Stream.of("links cut %", "events across %", "wall ms/step", "slowest CPU ms/step")
        .map(column -> Charts.byGroup(table, column, "peers", "placement", column))
        .toList();
  }
}
