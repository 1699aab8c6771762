package org.ghostgrid.runner.config;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ghostgrid.core.start.GivenAgents;
import org.ghostgrid.core.start.GivenLayer;
import org.ghostgrid.core.start.InitialState;
import org.ghostgrid.runner.input.AgentsFile;
import org.ghostgrid.runner.input.GraphLinks;

/**
 * What a run starts from besides its populations, and the keys that give it again.
 *
 * @param mapKeys those that say more of a file or of coordinates, and the shapes that are written
 *     in place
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
    Map<String, Iterable<String>> tables = new TreeMap<>();
    if (!graph.graphs().isEmpty()) {
      tables.put("vertices.csv", () -> GraphLinks.table(graph.graphs().values()));
    }
    if (agents instanceof AgentsFile file && file.hasNames()) {
      tables.put("names.csv", file::names);
    }
    return tables;
  }

  InitialState initial(Populations populations) {
    return new InitialState(agents, populations.all(), layers, graph.links(), graph.states());
  }
}
