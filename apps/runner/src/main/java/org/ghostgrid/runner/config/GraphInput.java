package org.ghostgrid.runner.config;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.ghostgrid.core.start.GivenLinks;
import org.ghostgrid.runner.input.GraphLinks;

/**
 * What the keys about links give.
 *
 * @param graphs by the start of their keys, as in {@code graph.file}; none if the model wires all
 * @param placing empty if linked agents are shared out as any others are
 * @param states by species, and then by rank, those that the vertices' attributes give
 */
public record GraphInput(
    Map<String, GraphLinks> graphs,
    Optional<Placing> placing,
    List<InputFile> files,
    Map<Integer, IntFunction<Record>> states) {
  static final GraphInput NONE = new GraphInput(Map.of(), Optional.empty(), List.of(), Map.of());

  /** The value of {@code graph.partition}. */
  public sealed interface Placing {
    /** As {@code check} names it. */
    String name();
  }

  /** A way that is named by a word. */
  public enum Method implements Placing {
    MULTILEVEL,
    RANDOM
  }

  /** A parts file, in the order of a {@link org.ghostgrid.policies.distribution.Placement}. */
  public record Parts(Supplier<int[]> byVertex) implements Placing {
    @Override
    public String name() {
      return "parts file";
    }
  }

  long linkCount() {
    return graphs.values().stream().mapToLong(GraphLinks::links).sum();
  }

  Map<String, GivenLinks> links() {
    return graphs.values().stream()
        .collect(Collectors.toMap(graph -> graph.network().name(), graph -> graph));
  }

  /** Adds the keys that name no file. */
  void addTo(Map<String, String> resolved) {
    graphs.forEach(
        (prefix, graph) -> {
          if (prefix.equals("graph")) {
            resolved.put("graph.network", graph.network().name());
          }
          resolved.put(prefix + ".directed", Modes.print(graph.direction()));
        });
    if (placing.orElse(null) instanceof Method method) {
      resolved.put("graph.partition", Modes.print(method));
    }
  }
}
