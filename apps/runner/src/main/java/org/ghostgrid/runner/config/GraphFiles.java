package org.ghostgrid.runner.config;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostgrid.core.plan.NetworkPlan;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.start.GivenAgents;
import org.ghostgrid.core.start.InitialState;
import org.ghostgrid.core.start.PartialState;
import org.ghostgrid.core.start.Population;
import org.ghostgrid.core.start.RankedIds;
import org.ghostgrid.formats.graph.EdgeList;
import org.ghostgrid.formats.graph.GraphFile;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Setting;
import org.ghostgrid.formats.text.UnpackedFile;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.runner.input.AgentsFile;
import org.ghostgrid.runner.input.GivenStates;
import org.ghostgrid.runner.input.GraphLinks;
import org.ghostgrid.runner.input.VertexAgents;
import org.jspecify.annotations.Nullable;

/** Reads the files of links, and makes agents of their vertices in place of populations. */
final class GraphFiles {
  /** A file, under the start of its keys. */
  private record Given(
      String prefix,
      ConfigEntry entry,
      UnpackedFile file,
      EdgeList graph,
      NetworkPlan<?, ?> network,
      GraphLinks.Direction direction) {
    VertexAgents.Use use(boolean sources) {
      return new VertexAgents.Use(
          file, graph, network, sources || network.from().equals(network.to()));
    }
  }

  static final Setting[] SETTINGS = {
    Setting.FORMAT, Setting.COLUMNS, Setting.HEADER, Setting.NAMES, Setting.IGNORE
  };

  final List<InputFile> files = new ArrayList<>();
  final Map<Integer, IntFunction<Record>> states = new HashMap<>();
  private final ConfigEntries entries;
  private final Plan plan;
  private final GivenAgents agents;
  private final MapReader maps;
  private final List<Given> given = new ArrayList<>();
  private final Map<VertexAgents.Use, VertexAgents> vertices = new HashMap<>();
  private Populations populations;

  GraphFiles(
      ConfigEntries entries,
      Plan plan,
      GivenAgents agents,
      MapReader maps,
      Populations populations) {
    this.entries = entries;
    this.plan = plan;
    this.agents = agents;
    this.maps = maps;
    this.populations = populations;
  }

  /** As {@link #read} has left them. */
  Populations populations() {
    return populations;
  }

  /** The graph of the only file, if there is just one. */
  Optional<EdgeList> only() {
    return given.size() == 1 ? Optional.of(given.get(0).graph) : Optional.empty();
  }

  /** By the start of their keys; none after a problem. */
  Map<String, GraphLinks> read() {
    long before = entries.problems().count();
    List<String> names = plan.networks().stream().map(NetworkPlan::name).toList();
    entries.suggest(names.stream().map(name -> "network." + name + ".file").toList());
    Optional<ConfigEntry> choice = entries.take("graph.network");
    choice
        .map(
            entry ->
                entries.named(entry, "network", entry.value(), plan.networks(), NetworkPlan::name))
        .orElse(Optional.of(plan.networks().get(0)))
        .ifPresentOrElse(network -> open("graph", network), () -> entries.take("graph.file"));
    entries.takeAll(
        "(network\\.(.+))\\.file",
        (entry, key) ->
            entries
                .named(entry, "network", key.group(2), plan.networks(), NetworkPlan::name)
                .ifPresent(network -> open(key.group(1), network)));
    given.sort(Comparator.comparingInt(one -> one.network.index()));
    plan.species().forEach(this::makeAgents);
    Map<String, GraphLinks> links = new LinkedHashMap<>();
    for (Given one : entries.problems().count() == before ? given : List.<Given>of()) {
      links.put(
          one.prefix,
          new GraphLinks(
              one.graph, one.network, one.direction, end(one.use(true)), end(one.use(false))));
    }
    return links;
  }

  private void open(String prefix, NetworkPlan<?, ?> network) {
    GraphLinks.Direction asked =
        entries
            .value(prefix + ".directed", GraphFiles::direction)
            .orElse(GraphLinks.Direction.AUTO);
    Optional<ConfigEntry> entry = entries.take(prefix + ".file");
    if (entry.isPresent() && given.stream().anyMatch(one -> one.network.equals(network))) {
      entries.refuse(entry.get(), "graph.file already gives the links of " + network.name());
    } else if (entry.isPresent()) {
      InputFile.open(
              entries,
              entry.get(),
              file -> {
                EdgeList graph = GraphFile.read(file);
                String extension = file.name().replaceAll("(?s).*?(\\.\\w{1,10})?$", "$1");
                String stem = "initial-" + prefix.replace('.', '-');
                files.add(
                    InputFile.of(
                        entry.get().key(), file, graph.hash(), stem + extension, List.of()));
                return new Given(prefix, entry.get(), file, graph, network, asked);
              },
              SETTINGS)
          .flatMap(one -> entries.parse(one.entry, unused -> settled(one)))
          .ifPresent(given::add);
    }
  }

  private static GraphLinks.Direction direction(String text) {
    return text.equalsIgnoreCase("auto")
        ? GraphLinks.Direction.AUTO
        : ConfigValues.flag(text) ? GraphLinks.Direction.TRUE : GraphLinks.Direction.FALSE;
  }

  /** With {@code auto} only if the file has edges of both kinds. */
  private Given settled(Given one) {
    EdgeList graph = one.graph;
    NetworkPlan<?, ?> network = one.network;
    GraphLinks.Direction direction = one.direction;
    if (graph.hasTwoKinds() && network.from().equals(network.to())) {
      throw new BadInput(
          "its sources and targets are of two kinds, but links of %s go from one %s to another"
              .formatted(network.name(), network.from().name()));
    }
    if (!network.isDirected()) {
      return undirected(one);
    }
    boolean twoKinds = !network.from().equals(network.to());
    if (twoKinds && (graph.isMetis() || direction == GraphLinks.Direction.FALSE)) {
      throw new BadInput(
          "links of %s go from a %s to a %s, so they cannot come from %s"
              .formatted(
                  network.name(),
                  network.from().name(),
                  network.to().name(),
                  graph.isMetis() ? "a METIS graph" : "an undirected file"));
    }
    if (!entries.isStored()) {
      checkDirection(one, twoKinds);
    }
    if (twoKinds
        || graph.isMetis()
        || (direction == GraphLinks.Direction.AUTO && graph.countUndirected() == 0)) {
      direction = GraphLinks.Direction.TRUE;
    } else if (direction == GraphLinks.Direction.AUTO && graph.countUndirected() == graph.edges()) {
      direction = GraphLinks.Direction.FALSE;
    }
    return new Given(one.prefix, one.entry, one.file, graph, network, direction);
  }

  private static void checkDirection(Given one, boolean twoKinds) {
    EdgeList graph = one.graph;
    if (twoKinds && one.direction == GraphLinks.Direction.AUTO && !graph.hasTwoKinds()) {
      BitSet sources = new BitSet();
      graph.forEach((from, to, weight, undirected) -> sources.set(from));
      for (int e = 0; e < graph.edges(); e++) {
        if (graph.isUndirected(e) && sources.get(graph.to(e))) {
          throw new BadInput(
              "its edges have no direction, and %s is at both ends of them; put the %s first in each, or if that is one name for two agents, add %s.directed = true"
                  .formatted(
                      Wording.quote(graph.label(graph.to(e))),
                      one.network.from().name(),
                      one.prefix));
        }
      }
    }
    if (one.direction == GraphLinks.Direction.FALSE
        && !graph.isMetis()
        && graph.listsAllBothWays()) {
      throw new BadInput(
          "it already has every edge both ways, so %s.directed = false would make each link twice; leave that key out"
              .formatted(one.prefix));
    }
  }

  /** For a network with no direction, in which each edge is one link. */
  private Given undirected(Given one) {
    if (one.direction == GraphLinks.Direction.TRUE) {
      throw new BadInput(
          "the network %s has no direction, so %s.directed cannot be true"
              .formatted(one.network.name(), one.prefix));
    }
    EdgeList graph = one.graph;
    if (!graph.isMetis() && GraphLinks.listsTwice(graph)) {
      entries
          .problems()
          .note(
              "%s has every edge both ways; each such pair makes one link of %s, which has no direction"
                  .formatted(one.entry.key(), one.network.name()));
    }
    return new Given(
        one.prefix, one.entry, one.file, graph, one.network, GraphLinks.Direction.FALSE);
  }

  private void makeAgents(SpeciesPlan<?> species) {
    Map<VertexAgents.Use, ConfigEntry> uses = new LinkedHashMap<>();
    for (Given one : given) {
      Stream.of(one.use(true), one.use(false))
          .filter(use -> use.species().equals(species))
          .forEach(use -> uses.put(use, one.entry));
    }
    if (uses.isEmpty()) {
      return;
    }
    RankedIds ranking = rankedIds(species);
    long scattered = populations.count(species.index());
    if (ranking.count() > scattered) {
      uses.forEach((use, entry) -> find(use, entry, ranking));
      return;
    }
    Iterator<VertexAgents> made = VertexAgents.made(List.copyOf(uses.keySet())).iterator();
    uses.keySet().forEach(use -> vertices.put(use, made.next()));
    int count = Objects.requireNonNull(vertices.get(uses.keySet().iterator().next())).count();
    if (scattered > 0 && scattered != count) {
      entries
          .problems()
          .note(
              Wording.format(
                  "%s has %,d of %s, which take the place of the config's %,d",
                  uses.values().stream()
                      .map(ConfigEntry::key)
                      .collect(Collectors.joining(" with ")),
                  count,
                  species.name(),
                  scattered));
    }
    if (scattered != count) {
      populations =
          populations.replacing(
              new Population(
                  species.index(),
                  count,
                  plan.space().bounds(),
                  maps.within(Wording.lower(species.name()))));
    }
    uses.forEach((use, entry) -> entries.parse(entry, unused -> fill(use)));
  }

  private void find(VertexAgents.Use use, ConfigEntry entry, RankedIds ranking) {
    entries
        .parse(
            entry,
            unused ->
                VertexAgents.found(
                    use,
                    ranking,
                    agents instanceof AgentsFile file ? file.idsByName(use.species()) : null))
        .ifPresent(found -> vertices.put(use, found));
    if (entries.parse(entry, unused -> statesOf(use).fillsAny()).orElse(false)) {
      entries
          .problems()
          .note(
              "the attributes of "
                  + entry.key()
                  + " are ignored, since a file of agents gives their states");
    }
  }

  private static GivenStates statesOf(VertexAgents.Use use) {
    return new GivenStates(
        use.file(), use.species(), List.copyOf(use.graph().attributes().keySet()));
  }

  /** Has the vertices' attributes go over the model's states, and over those of earlier files. */
  private boolean fill(VertexAgents.Use use) {
    GivenStates reader = statesOf(use);
    if (!reader.fillsAny()) {
      return false;
    }
    List<IntFunction<@Nullable String>> columns = List.copyOf(use.graph().attributes().values());
    VertexAgents agentsOfFile = Objects.requireNonNull(vertices.get(use));
    PartialState unchanged = new PartialState(UnaryOperator.identity());
    IntFunction<Record> earlier = states.getOrDefault(use.species().index(), rank -> unchanged);
    Record[] byRank =
        IntStream.range(0, agentsOfFile.count()).mapToObj(earlier).toArray(Record[]::new);
    for (int v = 0; v < use.graph().vertices(); v++) {
      int vertex = v;
      int rank = agentsOfFile.rankOf(vertex);
      try {
        if (rank >= 0) {
          byRank[rank] =
              PartialState.over(reader.of(k -> columns.get(k).apply(vertex)), byRank[rank]);
        }
      } catch (BadInput e) {
        throw new BadInput(
            "the vertex " + Wording.quote(use.graph().label(vertex)) + ": " + e.getMessage());
      }
    }
    states.put(use.species().index(), rank -> byRank[rank]);
    reader.notes().forEach(entries.problems()::note);
    return true;
  }

  private GraphLinks.End end(VertexAgents.Use use) {
    return new GraphLinks.End(Objects.requireNonNull(vertices.get(use)), rankedIds(use.species()));
  }

  RankedIds rankedIds(SpeciesPlan<?> species) {
    return new RankedIds(new InitialState(agents, populations.all(), Map.of()), species.index());
  }
}
