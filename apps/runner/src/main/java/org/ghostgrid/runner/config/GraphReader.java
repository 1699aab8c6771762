package org.ghostgrid.runner.config;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.start.GivenAgents;
import org.ghostgrid.formats.graph.EdgeList;
import org.ghostgrid.formats.graph.PartsFile;
import org.ghostgrid.formats.text.UnpackedFile;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.policies.distribution.Division;
import org.ghostgrid.policies.distribution.GraphPlacement;
import org.ghostgrid.runner.input.GraphLinks;

/** Reads the {@code graph} and {@code network} keys, and so how linked agents are placed. */
final class GraphReader {
  private static final String PARTITION = "graph.partition";
  private static final long MAX_PLACED = Integer.MAX_VALUE - 16;

  private final ConfigEntries entries;
  private final Plan plan;
  private final GraphFiles graphs;

  GraphReader(
      ConfigEntries entries,
      Plan plan,
      GivenAgents given,
      MapReader maps,
      Populations populations) {
    this.entries = entries;
    this.plan = plan;
    graphs = new GraphFiles(entries, plan, given, maps, populations);
  }

  /** Takes the keys unread, when there is no model to check them against. */
  static GraphInput skip(ConfigEntries entries) {
    List.of("graph.file", PARTITION, "graph.network", "graph.directed").forEach(entries::take);
    entries.takeAll("(graph|network\\..+)\\.(file|directed)(\\..+)?", (entry, key) -> {});
    return GraphInput.NONE;
  }

  /** As {@link #read} has left them. */
  Populations populations() {
    return graphs.populations();
  }

  GraphInput read(Modes modes, int peers) {
    if (plan.networks().isEmpty()) {
      entries.takeAll(
          "(graph|network)\\..+", (entry, key) -> entries.refuse(entry, "this model has no links"));
      return GraphInput.NONE;
    }
    long before = entries.problems().count();
    Map<String, GraphLinks> links = graphs.read();
    entries.takeAll(
        "(network\\..+|graph)\\.directed",
        (entry, key) -> entries.refuse(entry, "needs a sound " + key.group(1) + ".file"));
    Optional<GraphLinks> graph = links.values().stream().findFirst();
    Optional<GraphInput.Placing> placing =
        entries
            .take(PARTITION)
            .filter(named -> entries.problems().count() == before)
            .flatMap(named -> placing(named, graph, modes, peers));
    checkClock(modes, peers, placing.isPresent());
    return new GraphInput(links, placing, List.copyOf(graphs.files), Map.copyOf(graphs.states));
  }

  private Optional<GraphInput.Placing> placing(
      ConfigEntry entry, Optional<GraphLinks> graph, Modes modes, int peers) {
    if (!modes.dividesAgents()) {
      entries.warnAt(entry.key(), PARTITION + " is ignored, since the distribution is environment");
      return Optional.empty();
    }
    if (entry.value().equalsIgnoreCase("random")) {
      return Optional.of(GraphInput.Method.RANDOM);
    }
    long[] first = firstVertices();
    if (first[first.length - 1] > MAX_PLACED) {
      entries.refuse(entry, "can place at most two billion agents; use graph.partition = random");
      return Optional.empty();
    }
    if (entry.value().equalsIgnoreCase("multilevel")) {
      return Optional.of(GraphInput.Method.MULTILEVEL);
    }
    List<String> methods = List.of("multilevel", "random");
    if (entry.value().matches("\\p{L}+") && !Files.exists(entry.folder().resolve(entry.value()))) {
      entries.refuse(entry, Wording.unknown("method or parts file", entry.value(), methods));
      return Optional.empty();
    }
    return InputFile.open(entries, entry, file -> parts(file, graph, first, peers));
  }

  /** By species, its first vertex in a placement; and one more for the end. */
  private long[] firstVertices() {
    return GraphPlacement.firstVertices(plan, graphs::rankedIds);
  }

  private GraphInput.Placing parts(
      UnpackedFile file, Optional<GraphLinks> graph, long[] first, int peers) throws IOException {
    graphs.files.add(InputFile.of(PARTITION, file, "initial-parts.txt", List.of()));
    EdgeList edges = graphs.only().orElse(null);
    // One peer can run with any parts, as for checking a digest.
    int most = peers == 1 ? LayoutReader.MAX_PEERS : peers;
    int[] placed = new int[(int) first[first.length - 1]];
    if (graph.isEmpty() || edges == null) {
      placed = PartsFile.read(file, placed.length, most);
    } else {
      int[] ofFile = PartsFile.read(file, edges, most);
      Arrays.setAll(placed, vertex -> vertex % peers);
      for (GraphLinks.End end : graph.get().ends()) {
        for (int vertex = 0; vertex < ofFile.length; vertex++) {
          int rank = end.vertices().rankOf(vertex);
          if (rank >= 0) {
            placed[(int) first[end.vertices().species().index()] + rank] = ofFile[vertex];
          }
        }
      }
    }
    int[] parts = placed;
    return new GraphInput.Parts(() -> parts);
  }

  private void checkClock(Modes modes, int peers, boolean placed) {
    boolean moves =
        !modes.dividesAgents()
            || modes.balanceEvery() > 0
            || (!placed && modes.division() == Division.COST);
    if (modes.isLoose() && peers > 1 && moves) {
      entries.refuseAt(
          "clock",
          "under "
              + modes.printClock()
              + " a linked agent must stay with its peer, since its links could not follow it;"
              + " use distribution = agents with no balancing, or clock = strong");
    }
  }
}
