package org.ghostgrid.policies.distribution;

import java.util.Arrays;
import java.util.List;
import org.ghostgrid.core.decide.LoadSampler.Sample;

/**
 * Where the work was in one step.
 *
 * @param byPeer a sample of each peer's turns
 * @param horizon for how many steps a better balance may be expected to last
 */
record LoadSamples(List<List<Sample>> byPeer, long horizon) {
  /** Encoding, sending, decoding and sorting in one agent, roughly. */
  private static final double MOVE_NS = 200;

  /** A smaller gain may be no more than noise in the measurement. */
  private static final double MIN_GAIN = 0.05;

  double[] costsNs() {
    return byPeer.stream()
        .mapToDouble(samples -> samples.stream().mapToDouble(Sample::costNs).sum())
        .toArray();
  }

  /**
   * Whether bringing the busiest peer's cost from one figure to another repays moving the agents.
   */
  boolean isWorthIt(double beforeNs, double afterNs, double agentsMoved) {
    double gainNs = beforeNs - afterNs;
    return gainNs > MIN_GAIN * beforeNs && gainNs * horizon > agentsMoved * MOVE_NS;
  }

  static double busiest(double[] costsNs) {
    return Arrays.stream(costsNs).max().orElse(0);
  }
}
