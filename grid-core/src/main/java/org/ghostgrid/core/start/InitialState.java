package org.ghostgrid.core.start;

import java.util.List;
import java.util.Map;

/**
 * What a run starts from, beyond the model's own initial states.
 *
 * @param populations their order decides ids and positions
 * @param layers by name
 * @param links by the name of their network
 */
public record InitialState(
    GivenAgents given,
    List<Population> populations,
    Map<String, GivenLayer> layers,
    Map<String, GivenLinks> links) {
  /** With no links but those that the model wires. */
  public InitialState(
      GivenAgents given, List<Population> populations, Map<String, GivenLayer> layers) {
    this(given, populations, layers, Map.of());
  }
}
