package org.ghostgrid.runner.start;

import org.ghostgrid.core.policy.Policies;
import org.ghostgrid.policies.clock.StrongClock;
import org.ghostgrid.policies.distribution.Balancing;
import org.ghostgrid.policies.distribution.EnvironmentDistribution;
import org.ghostgrid.policies.writes.AgreedWrites;
import org.ghostgrid.runner.config.Config;

/** The one place where a config's modes become policies. */
final class PolicyChoice {
  private PolicyChoice() {}

  static Policies of(Config config) {
    return new Policies(
        StrongClock::new,
        node -> new EnvironmentDistribution(node, config.layout().tiling(), Balancing.OFF),
        AgreedWrites::new);
  }
}
