package org.ghostgrid.runner.run;

import java.util.Optional;
import java.util.function.Function;
import org.ghostgrid.core.link.InitialLinks;
import org.ghostgrid.core.policy.Distribution;
import org.ghostgrid.core.policy.PeerContext;
import org.ghostgrid.core.policy.Policies;
import org.ghostgrid.core.policy.WritePolicy;
import org.ghostgrid.core.start.InitialState;
import org.ghostgrid.policies.clock.WindowClock;
import org.ghostgrid.policies.distribution.AgentDivision;
import org.ghostgrid.policies.distribution.AgentsDistribution;
import org.ghostgrid.policies.distribution.BalanceSchedule;
import org.ghostgrid.policies.distribution.EnvironmentDistribution;
import org.ghostgrid.policies.distribution.GraphPlacement;
import org.ghostgrid.policies.writes.AgreedWrites;
import org.ghostgrid.policies.writes.BlockingWrites;
import org.ghostgrid.policies.writes.GhostWrites;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.config.GraphInput;
import org.ghostgrid.runner.config.Modes;

/** The one place where a config's modes become policies. */
final class PolicyChoice {
  private PolicyChoice() {}

  static Policies of(Config config, InitialState initial) {
    Modes modes = config.settings().modes();
    return new Policies(
        WindowClock.of(modes.window()), distribution(config, initial), writes(modes));
  }

  private static Function<PeerContext, Distribution> distribution(
      Config config, InitialState initial) {
    Modes modes = config.settings().modes();
    BalanceSchedule schedule = BalanceSchedule.every(modes.balanceEvery());
    if (!modes.dividesAgents()) {
      return context -> new EnvironmentDistribution(context, config.layout().tiling(), schedule);
    }
    Optional<GraphInput.Placing> placing = config.inputs().graph().placing();
    if (placing.isPresent()) {
      GraphPlacement placement = placement(config, initial, placing.get());
      return context -> new AgentsDistribution(context, placement, modes.balanceEvery());
    }
    AgentDivision shares =
        new AgentDivision(
            modes.division(),
            config.plan(),
            config.settings().seed(),
            initial,
            config.populations().owners(),
            config.layout().peers());
    return context -> new AgentsDistribution(context, shares, schedule);
  }

  private static GraphPlacement placement(
      Config config, InitialState initial, GraphInput.Placing placing) {
    long seed = config.settings().seed();
    int peers = config.layout().peers();
    InitialLinks links = new InitialLinks(config.plan(), initial, seed, peers);
    if (placing == GraphInput.Method.RANDOM || peers == 1) {
      return GraphPlacement.random(config.plan(), links, seed);
    }
    // A parts file describes the agents of step 0, and not those of a checkpoint.
    return placing instanceof GraphInput.Parts parts && initial.equals(config.initial())
        ? GraphPlacement.given(config.plan(), links, seed, parts.byVertex().get())
        : GraphPlacement.multilevel(config.plan(), links, peers, seed);
  }

  private static Function<PeerContext, WritePolicy> writes(Modes modes) {
    return switch (modes.writes()) {
      case AGREED -> AgreedWrites::new;
      case BLOCKING -> BlockingWrites::new;
      case ASYNC -> GhostWrites::async;
      case GHOST -> GhostWrites::lost;
    };
  }
}
