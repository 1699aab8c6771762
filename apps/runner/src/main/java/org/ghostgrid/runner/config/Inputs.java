package org.ghostgrid.runner.config;

import java.util.List;
import java.util.Map;
import org.ghostgrid.core.start.GivenAgents;
import org.ghostgrid.core.start.GivenLayer;
import org.ghostgrid.core.start.InitialState;
import org.ghostgrid.runner.input.GraphLinks;

/**
 * What a run starts from besides its populations, and the keys that give it again.
 *
 * @param mapKeys those about coordinates, and the shapes that are written in place
 */
public record Inputs(
    GivenAgents agents,
    Map<String, GivenLayer> layers,
    GraphInput graph,
    List<InputFile> files,
    Map<String, String> mapKeys,
    WorldFrame frame) {
  /** Tables about the inputs, for the output folder: by file name, their lines. */
  public Map<String, Iterable<String>> tables() {
    return graph.graphs().isEmpty()
        ? Map.of()
        : Map.of("vertices.csv", () -> GraphLinks.table(graph.graphs().values()));
  }

  InitialState initial(Populations populations) {
    return new InitialState(agents, populations.all(), layers, graph.links(), graph.states());
  }
}
