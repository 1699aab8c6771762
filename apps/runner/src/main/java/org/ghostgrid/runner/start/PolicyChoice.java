package org.ghostgrid.runner.start;

import org.ghostgrid.core.policy.Policies;
import org.ghostgrid.policies.EnvironmentDistribution;
import org.ghostgrid.policies.StrongClock;
import org.ghostgrid.runner.config.Config;

/** The one place where a config's modes become policies. */
final class PolicyChoice {
  private PolicyChoice() {}

  static Policies of(Config config) {
    return new Policies(
        StrongClock::new,
        post -> new EnvironmentDistribution(config.layout().tiling(), post.self()));
  }
}
