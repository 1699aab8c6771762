package org.ghostgrid.runner.run;

import java.util.Optional;
import java.util.function.Function;
import org.ghostgrid.core.policy.Distribution;
import org.ghostgrid.core.policy.Node;
import org.ghostgrid.core.policy.Policies;
import org.ghostgrid.core.policy.Writes;
import org.ghostgrid.core.start.Initial;
import org.ghostgrid.core.start.InitialLinks;
import org.ghostgrid.policies.clock.WindowClock;
import org.ghostgrid.policies.distribution.AgentsDistribution;
import org.ghostgrid.policies.distribution.Balancing;
import org.ghostgrid.policies.distribution.EnvironmentDistribution;
import org.ghostgrid.policies.distribution.Placement;
import org.ghostgrid.policies.distribution.Shares;
import org.ghostgrid.policies.writes.AgreedWrites;
import org.ghostgrid.policies.writes.BlockingWrites;
import org.ghostgrid.policies.writes.GhostWrites;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.config.GraphInput;
import org.ghostgrid.runner.config.Modes;

/** The one place where a config's modes become policies. */
final class PolicyChoice {
  private PolicyChoice() {}

  static Policies of(Config config, Initial initial) {
    Modes modes = config.settings().modes();
    return new Policies(
        WindowClock.of(modes.window()), distribution(config, initial), writes(modes));
  }

  private static Function<Node, Distribution> distribution(Config config, Initial initial) {
    Modes modes = config.settings().modes();
    Balancing balancing = Balancing.every(modes.balanceEvery());
    if (!modes.dividesAgents()) {
      return node -> new EnvironmentDistribution(node, config.layout().tiling(), balancing);
    }
    Optional<GraphInput.Placing> placing = config.inputs().graph().placing();
    if (placing.isPresent()) {
      Placement placement = placement(config, initial, placing.get());
      return node -> new AgentsDistribution(node, placement, modes.balanceEvery());
    }
    Shares shares =
        new Shares(
            modes.division(),
            config.plan(),
            config.settings().seed(),
            initial,
            config.populations().owners(),
            config.layout().peers());
    return node -> new AgentsDistribution(node, shares, balancing);
  }

  private static Placement placement(Config config, Initial initial, GraphInput.Placing placing) {
    long seed = config.settings().seed();
    int peers = config.layout().peers();
    InitialLinks links = new InitialLinks(config.plan(), initial, seed);
    if (placing == GraphInput.Method.RANDOM || peers == 1) {
      return Placement.random(config.plan(), links, peers, seed);
    }
    // A parts file describes the agents of step 0, and not those of a checkpoint.
    return placing instanceof GraphInput.Parts parts && initial.equals(config.initial())
        ? Placement.given(config.plan(), links, peers, seed, parts.byVertex().get())
        : Placement.multilevel(config.plan(), links, peers, seed);
  }

  private static Function<Node, Writes> writes(Modes modes) {
    return switch (modes.writes()) {
      case AGREED -> AgreedWrites::new;
      case BLOCKING -> BlockingWrites::new;
      case ASYNC -> GhostWrites::async;
      case GHOST -> GhostWrites::lost;
    };
  }
}
