package org.ghostgrid.runner.config;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.ghostgrid.core.start.GivenLinks;
import org.ghostgrid.runner.input.GraphLinks;

/**
 * What the {@code graph} keys give.
 *
 * @param file empty if the model wires all its networks
 * @param placing empty if linked agents are shared out as any others are
 */
public record GraphInput(
    Optional<GraphLinks> file, Optional<Placing> placing, List<InputFile> files) {
  static final GraphInput NONE = new GraphInput(Optional.empty(), Optional.empty(), List.of());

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

  Map<String, GivenLinks> links() {
    return file.map(graph -> Map.<String, GivenLinks>of(graph.network().name(), graph))
        .orElse(Map.of());
  }

  /** Adds the keys that name no file. */
  void addTo(Map<String, String> resolved) {
    file.ifPresent(
        graph -> {
          resolved.put("graph.network", graph.network().name());
          resolved.put("graph.directed", Boolean.toString(graph.isDirected()));
        });
    if (placing.orElse(null) instanceof Method method) {
      resolved.put("graph.partition", Modes.print(method));
    }
  }
}
