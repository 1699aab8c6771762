package org.ghostgrid.runner.config;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ghostgrid.core.plan.NetworkPlan;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.start.GivenAgents;
import org.ghostgrid.core.start.InitialState;
import org.ghostgrid.core.start.Population;
import org.ghostgrid.core.start.RankedIds;
import org.ghostgrid.formats.graph.EdgeList;
import org.ghostgrid.formats.graph.GraphFile;
import org.ghostgrid.formats.graph.PartsFile;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Sha256;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.policies.distribution.Division;
import org.ghostgrid.policies.distribution.GraphPlacement;
import org.ghostgrid.runner.input.GraphLinks;
import org.ghostgrid.runner.input.VertexAgents;
import org.jspecify.annotations.Nullable;

/** Reads the {@code graph} keys. The vertices of a file may take the place of populations. */
final class GraphReader {
  private static final String FILE = "graph.file";
  private static final String PARTITION = "graph.partition";
  private static final long MAX_PLACED = Integer.MAX_VALUE - 16;

  private final ConfigEntries entries;
  private final Plan plan;
  private final GivenAgents given;
  private final MapReader maps;
  private final List<InputFile> files = new ArrayList<>();
  private Populations populations;
  private @Nullable EdgeList edges;

  GraphReader(
      ConfigEntries entries,
      Plan plan,
      GivenAgents given,
      MapReader maps,
      Populations populations) {
    this.entries = entries;
    this.plan = plan;
    this.given = given;
    this.maps = maps;
    this.populations = populations;
  }

  /** Takes the keys unread, when there is no model to check them against. */
  static GraphInput skip(ConfigEntries entries) {
    List.of(FILE, PARTITION, "graph.network", "graph.directed").forEach(entries::take);
    return GraphInput.NONE;
  }

  /** As {@link #read} has left them. */
  Populations populations() {
    return populations;
  }

  GraphInput read(Modes modes, int peers) {
    if (plan.networks().isEmpty()) {
      entries.takeAll(
          "graph\\..+", (entry, key) -> entries.refuse(entry, "this model has no links"));
      return GraphInput.NONE;
    }
    Optional<ConfigEntry> entry = entries.take(FILE);
    NetworkPlan<?, ?> network = network();
    boolean directed = entries.value("graph.directed", ConfigValues::flag).orElse(true);
    Optional<GraphLinks> graph =
        entry
            .flatMap(
                named ->
                    InputFile.open(entries, named, path -> open(named, path, network, directed)))
            .flatMap(Function.identity());
    Optional<GraphInput.Placing> placing =
        entries
            .take(PARTITION)
            .filter(named -> entry.isPresent() == graph.isPresent())
            .flatMap(named -> placing(named, graph, modes, peers));
    checkClock(modes, peers, placing.isPresent());
    return new GraphInput(graph, placing, List.copyOf(files));
  }

  private NetworkPlan<?, ?> network() {
    List<String> names = plan.networks().stream().map(NetworkPlan::name).toList();
    int chosen =
        entries
            .value(
                "graph.network",
                name ->
                    IntStream.range(0, names.size())
                        .filter(index -> names.get(index).equalsIgnoreCase(name))
                        .findFirst()
                        .orElseThrow(() -> new BadInput(Wording.unknown("network", name, names))))
            .orElse(0);
    return plan.networks().get(chosen);
  }

  private Optional<GraphLinks> open(
      ConfigEntry entry, Path path, NetworkPlan<?, ?> network, boolean directed)
      throws IOException {
    EdgeList graph = GraphFile.read(path, entries.problems().warningsOf(path));
    edges = graph;
    String extension = String.valueOf(path.getFileName()).replaceAll(".*?(\\.\\w{1,10})?$", "$1");
    files.add(new InputFile(FILE, path, graph.hash(), "initial-graph" + extension));
    return entries.parse(
        entry,
        unused -> {
          if (!network.from().equals(network.to()) && (graph.isMetis() || !directed)) {
            throw new BadInput(
                "links of %s go from a %s to a %s, so they cannot come from %s"
                    .formatted(
                        network.name(),
                        network.from().name(),
                        network.to().name(),
                        directed ? "a METIS graph" : "an undirected file"));
          }
          VertexAgents sources = vertices(graph, network, true);
          VertexAgents targets =
              network.from().equals(network.to()) ? sources : vertices(graph, network, false);
          return new GraphLinks(path, graph, network, directed, end(sources), end(targets));
        });
  }

  private VertexAgents vertices(EdgeList graph, NetworkPlan<?, ?> network, boolean sources) {
    SpeciesPlan<?> species = sources ? network.from() : network.to();
    RankedIds ranking = rankedIds(species);
    long scattered = populations.count(species.index());
    if (ranking.count() > scattered) {
      return VertexAgents.found(graph, network, sources, ranking);
    }
    VertexAgents made = VertexAgents.made(graph, network, sources);
    if (scattered > 0 && scattered != made.count()) {
      entries
          .problems()
          .note(
              "graph.file has %,d of %s, which take the place of the config's %,d"
                  .formatted(made.count(), species.name(), scattered));
    }
    if (scattered != made.count()) {
      populations =
          populations.replacing(
              new Population(
                  species.index(),
                  made.count(),
                  plan.space().bounds(),
                  maps.within(Wording.lower(species.name()))));
    }
    return made;
  }

  private GraphLinks.End end(VertexAgents vertices) {
    return new GraphLinks.End(vertices, rankedIds(vertices.species()));
  }

  private RankedIds rankedIds(SpeciesPlan<?> species) {
    return new RankedIds(new InitialState(given, populations.all(), Map.of()), species.index());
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
    return InputFile.open(entries, entry, path -> parts(path, graph, first, peers));
  }

  /** By species, its first vertex in a placement; and one more for the end. */
  private long[] firstVertices() {
    return GraphPlacement.firstVertices(plan, this::rankedIds);
  }

  private GraphInput.Placing parts(Path path, Optional<GraphLinks> graph, long[] first, int peers)
      throws IOException {
    files.add(new InputFile(PARTITION, path, Sha256.of(path), "initial-parts.txt"));
    // One peer can run with any parts, as for checking a digest.
    int most = peers == 1 ? LayoutReader.MAX_PEERS : peers;
    int[] placed = new int[(int) first[first.length - 1]];
    if (graph.isEmpty() || edges == null) {
      placed = PartsFile.read(path, placed.length, most);
    } else {
      int[] ofFile = PartsFile.read(path, edges, most);
      Arrays.setAll(placed, vertex -> vertex % peers);
      for (GraphLinks.End end : graph.get().ends()) {
        int[] ranks = end.vertices().rankOf();
        for (int vertex = 0; vertex < ranks.length; vertex++) {
          if (ranks[vertex] >= 0) {
            placed[(int) first[end.vertices().species().index()] + ranks[vertex]] = ofFile[vertex];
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
