package org.ghostgrid.sim;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ghostgrid.core.link.InitialLinks;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.policy.Distribution;
import org.ghostgrid.core.policy.PeerContext;
import org.ghostgrid.core.policy.Policies;
import org.ghostgrid.oracle.Scenario;
import org.ghostgrid.policies.clock.WindowClock;
import org.ghostgrid.policies.distribution.AgentDivision;
import org.ghostgrid.policies.distribution.AgentsDistribution;
import org.ghostgrid.policies.distribution.BalanceSchedule;
import org.ghostgrid.policies.distribution.Division;
import org.ghostgrid.policies.distribution.EnvironmentDistribution;
import org.ghostgrid.policies.distribution.GraphPlacement;
import org.ghostgrid.policies.writes.AgreedWrites;
import org.jspecify.annotations.Nullable;

/**
 * A distribution, with or without balancing.
 *
 * @param division null for environment distribution
 */
public record Mode(@Nullable Division division, long balanceEvery) {
  public static final List<Mode> ALL =
      Stream.concat(Stream.of((Division) null), Stream.of(Division.values()))
          .flatMap(division -> Stream.of(new Mode(division, 0), new Mode(division, 1)))
          .toList();

  /** This mode, or the nearest that can run the scenario: under a loose clock, links stay put. */
  public Mode fittedTo(Scenario scenario, long window) {
    boolean linked = !Plan.of(scenario.model(), scenario.space(), Map.of()).networks().isEmpty();
    return linked && window > 0
        ? new Mode(division == null ? Division.PROXIMITY : division, 0)
        : this;
  }

  /** The cluster in this mode, under the clock of a window. */
  public Cluster on(Cluster cluster, Scenario scenario, long window) {
    return cluster.withPolicies(
        new Policies(WindowClock.of(window), distribution(cluster, scenario), AgreedWrites::new));
  }

  /**
   * The cluster with its linked agents placed at random or by their links, and perhaps regrouped.
   */
  public static Cluster byLinks(
      Cluster cluster, Scenario scenario, boolean multilevel, long every) {
    Plan plan = Plan.of(scenario.model(), scenario.space(), Map.of());
    InitialLinks links =
        new InitialLinks(plan, scenario.initial(), scenario.seed(), cluster.peers());
    GraphPlacement placement =
        multilevel
            ? GraphPlacement.multilevel(plan, links, cluster.peers(), scenario.seed())
            : GraphPlacement.random(plan, links, scenario.seed());
    return cluster.withPolicies(
        new Policies(
            WindowClock.of(0),
            context -> new AgentsDistribution(context, placement, every),
            AgreedWrites::new));
  }

  private Function<PeerContext, Distribution> distribution(Cluster cluster, Scenario scenario) {
    // Every turn costs the same, so that a run can be replayed, and enough to be worth moving.
    BalanceSchedule schedule =
        new BalanceSchedule(
            balanceEvery,
            0,
            turn -> {
              turn.run();
              return 1000;
            });
    if (division == null) {
      return context -> new EnvironmentDistribution(context, cluster.tiling(), schedule);
    }
    Plan plan = Plan.of(scenario.model(), scenario.space(), Map.of());
    AgentDivision shares =
        new AgentDivision(
            division, plan, scenario.seed(), scenario.initial(), Map.of(), cluster.peers());
    return context -> new AgentsDistribution(context, shares, schedule);
  }
}
