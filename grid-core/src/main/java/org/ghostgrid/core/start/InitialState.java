package org.ghostgrid.core.start;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * What a run starts from, beyond the model's own initial states.
 *
 * @param populations their order decides ids and positions
 * @param layers by name
 * @param links by the name of their network
 * @param states by species, and then by rank, states that go over the model's, perhaps partial ones
 */
public record InitialState(
    GivenAgents given,
    List<Population> populations,
    Map<String, GivenLayer> layers,
    Map<String, GivenLinks> links,
    Map<Integer, IntFunction<Record>> states) {
  public InitialState(
      GivenAgents given,
      List<Population> populations,
      Map<String, GivenLayer> layers,
      Map<String, GivenLinks> links) {
    this(given, populations, layers, links, Map.of());
  }

  /** With no links but those that the model wires. */
  public InitialState(
      GivenAgents given, List<Population> populations, Map<String, GivenLayer> layers) {
    this(given, populations, layers, Map.of());
  }
}
