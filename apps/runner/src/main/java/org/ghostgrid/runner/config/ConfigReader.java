package org.ghostgrid.runner.config;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Shape;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.space.Tiling;
import org.ghostgrid.core.start.GivenAgents;
import org.ghostgrid.core.start.GivenLayer;
import org.ghostgrid.core.start.Population;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.text.Location;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Problems;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.policies.distribution.Division;
import org.ghostgrid.runner.config.ModelCatalog.NamedModel;
import org.ghostgrid.runner.input.AgentSource;
import org.ghostgrid.runner.input.AgentsFile;
import org.jspecify.annotations.Nullable;

/** Checks all that can be checked before a run. It goes on after a problem, to find them all. */
public final class ConfigReader {

  private final ConfigSources sources;
  private final ConfigUse use;
  private final Problems problems = new Problems();
  private final ConfigEntries entries;

  /** The populations, and the file's agents as if they were spread evenly over their slices. */
  private final List<Population> held = new ArrayList<>();

  private boolean spatial = true;

  private @Nullable MapReader mapReader;

  private ConfigReader(ConfigSources sources, ConfigUse use) {
    this.sources = sources;
    this.use = use;
    Path file = sources.file();
    entries =
        new ConfigEntries(
            file == null ? List.of() : ConfigFile.read(file, sources, problems),
            sources.overrides(),
            Location.of(file == null ? "Simulation" : file.toString()),
            file != null && ConfigFile.isStored(file),
            problems);
  }

  /** Throws a {@link org.ghostgrid.core.transport.RunFailure} that lists every problem. */
  public static Config read(ConfigSources sources, ConfigUse use) {
    return new ConfigReader(sources, use).read();
  }

  private Config read() {
    long seed = RunSettings.readSeed(entries);
    PlanReader plans = new PlanReader(entries, seed, this::maps);
    Optional<NamedModel> model = plans.model(sources);
    Function<Space, Optional<Plan>> definer = plans.definerOf(model);
    definer.apply(PlanReader.ANY_WORLD).ifPresent(this::assumeFor);
    RunSettings settings = RunSettings.read(entries, seed);
    MapReader maps = maps();
    WorldReader world = new WorldReader(entries, maps, () -> plans.isBroken(model));
    LayoutReader layouts = new LayoutReader(entries, settings.modes(), world);
    Optional<PeerLayout> layout = layouts.layout(sources.peers()).filter(this::suitsPurpose);
    Optional<Plan> plan = model.flatMap(found -> plans.plan(found, layouts.space()));
    plan.ifPresent(defined -> settings.modes().checkSuit(defined, entries));
    layouts.space().ifPresent(maps.routes()::checkAreIn);
    OptionalDouble depth = ghostDepth(plan);
    TableSettings tables = TableSettings.read(entries, plan, settings.modes());
    PlacingReader placings = new PlacingReader(entries, maps);
    PopulationReader counts =
        new PopulationReader(entries, layouts, layout, maps, plan.orElse(null));
    Populations declared = counts.read();
    // Files can be checked only against a plan for the real world.
    Optional<Plan> real = plan.filter(unused -> layouts.space().isPresent());
    Optional<AgentsFile> agents = real.flatMap(defined -> agents(defined, layout, placings));
    GivenAgents given = agents.map(GivenAgents.class::cast).orElse(GivenAgents.NONE);
    Optional<GraphReader> graphs =
        real.filter(unused -> agents.isEmpty() || problems.count() == 0)
            .map(defined -> new GraphReader(entries, defined, given, maps, declared));
    int count = layout.map(PeerLayout::peers).orElse(1);
    GraphInput graph =
        graphs.isEmpty() ? GraphReader.skip(entries) : graphs.get().read(settings.modes(), count);
    Populations spread = graphs.map(GraphReader::populations).orElse(declared);
    Populations populations = real.map(defined -> placings.place(spread, defined)).orElse(spread);

    admit(agents, populations);
    Inputs inputs = inputs(real, plans.files(), given, graph, settings);
    Optional<MemoryEstimate> memory =
        plan.flatMap(
            defined ->
                layout.map(
                    peers ->
                        estimate(defined, peers, settings.modes(), populations, depth, graph)));
    memory.ifPresent(
        needs -> ResourceCheck.checkHeap(needs, use, counts.placeOfLargest(), problems));
    refuseProblems();
    plans.inspect(model.orElseThrow());
    warnOfIdlePeers(plan.orElseThrow(), settings.modes(), populations);
    return new Config(
        model.orElseThrow(),
        plan.orElseThrow(),
        settings,
        tables,
        layout.orElseThrow(),
        populations,
        inputs,
        depth,
        sources.catalog().classpath(),
        memory.orElseThrow(),
        problems.notes(),
        problems.warnings());
  }

  private void assumeFor(Plan preliminary) {
    // A model that ignores space keeps whatever places the config gives its agents.
    boolean mayBePlaceless =
        (!entries.has("world") || entries.says("world", Plan.NO_SPACE.toString()))
            && !entries.has("population\\..+\\.within");
    spatial =
        !preliminary.needsNoSpace()
            && !(mayBePlaceless
                && preliminary.ignoresSpace()
                && !MapReader.hasPlacedAgents(entries));
    GraphDefaults.assume(entries, preliminary, !spatial);
  }

  private void refuseProblems() {
    entries.refuseUnknown();
    if (problems.count() > 0) {
      throw RunFailure.input(problems.describe());
    }
  }

  /** A model that reads routes needs it before the world is known. */
  private MapReader maps() {
    if (mapReader == null) {
      mapReader = new MapReader(entries, spatial);
    }
    return mapReader;
  }

  private Inputs inputs(
      Optional<Plan> plan,
      List<InputFile> ofModel,
      GivenAgents agents,
      GraphInput graph,
      RunSettings run) {
    MapReader maps = maps();
    Map<String, GivenLayer> layers =
        plan.map(defined -> LayerReader.read(entries, maps, defined, run)).orElse(Map.of());
    Map<String, String> keys = new TreeMap<>(maps.keys());
    keys.putAll(entries.settingKeys());
    return new Inputs(
        agents,
        layers,
        graph,
        Stream.of(maps.files(plan), ofModel, graph.files()).flatMap(List::stream).toList(),
        keys,
        maps.frame().frame());
  }

  /** For the estimate, as if it filled the box around its shape. */
  private static Population boxed(Population population) {
    Shape within = population.within();
    return within == null
        ? population
        : new Population(
            population.species(),
            population.count(),
            population.region().intersection(Rect.around(within.area())));
  }

  private void warnOfIdlePeers(Plan plan, Modes modes, Populations populations) {
    warnOfIdleDivision(modes, populations);
    // Cells may give birth.
    if (held.isEmpty() && !plan.species().isEmpty() && plan.layers().isEmpty()) {
      problems.warn(
          entries.whole(),
          "there are no agents; add, say, population." + plan.species().get(0).name() + " = 100");
    }
  }

  private MemoryEstimate estimate(
      Plan plan,
      PeerLayout layout,
      Modes modes,
      Populations populations,
      OptionalDouble depth,
      GraphInput graph) {
    MemoryEstimate atOnce =
        modes.dividesAgents()
            ? MemoryEstimate.ofShares(
                plan, layout.peers(), held, populations.owners(), modes.division(), depth)
            : MemoryEstimate.ofSlices(plan, layout.tiling(), held, depth);
    Tiling tiling =
        modes.dividesAgents() ? Tiling.automatic(plan.space(), layout.peers()) : layout.tiling();
    return atOnce
        .withTurns(
            plan.turns().stream()
                .map(turns -> TurnsEstimate.of(plan, turns, tiling, held, !modes.dividesAgents()))
                .toList())
        .with(graph.linkCount(), plan.routes());
  }

  private void warnOfIdleDivision(Modes modes, Populations populations) {
    if (modes.dividesAgents()
        && modes.division() != Division.RANDOM
        && !held.isEmpty()
        && populations.owners().size() == held.size()) {
      entries.warnAt(
          "distribution.division",
          "distribution.division deals out no agents at the start, since the config gives every"
              + " population to a peer");
    }
  }

  /** False if the peer to run is not in the layout. */
  private boolean suitsPurpose(PeerLayout layout) {
    if (use.kind() == ConfigUse.Kind.ALL_PEERS) {
      ConfigEntry replacement = sources.peers();
      Location place = replacement == null ? entries.placeOf("peers") : replacement.place();
      ResourceCheck.checkSockets(layout.peers(), place, problems);
    } else {
      PeerAddresses.checkReachable(entries, layout.hosts());
    }
    boolean present = use.peer() >= 0 && use.peer() < layout.peers();
    if (!present) {
      problems.add(
          Location.of("--id"),
          "there is no peer %d; the config has %s, numbered from 0"
              .formatted(use.peer(), Wording.count(layout.peers(), "peer")));
    }
    return present;
  }

  private OptionalDouble ghostDepth(Optional<Plan> plan) {
    Optional<Double> depth =
        entries
            .take("ghost.depth")
            .filter(entry -> !entry.value().equalsIgnoreCase("auto"))
            .flatMap(entry -> entries.parse(entry, ConfigValues::depth));
    double sight = plan.map(Plan::longestSight).orElse(0.0);
    if (depth.isPresent() && depth.get() < sight) {
      entries.warnAt(
          "ghost.depth",
          "ghost.depth is below the longest sight, "
              + Numbers.print(sight)
              + ", so agents see less across borders and the result depends on the slices");
    }
    return depth.map(OptionalDouble::of).orElse(OptionalDouble.empty());
  }

  private Optional<AgentSource> source(String species, ConfigEntry entry, Plan plan) {
    return species.isEmpty()
        ? maps().agents(entry, plan, null)
        : entries
            .named(entry, "species", species, plan.species(), SpeciesPlan::name)
            .flatMap(kind -> maps().agents(entry, plan, kind));
  }

  private Optional<AgentsFile> agents(
      Plan plan, Optional<PeerLayout> layout, PlacingReader placings) {
    Tiling tiling =
        layout.map(PeerLayout::tiling).orElseGet(() -> Tiling.automatic(plan.space(), 1));
    long[][] counts = new long[tiling.slices().size()][plan.species().size()];
    BiConsumer<AgentRow, Location> census =
        (row, place) -> {
          counts[tiling.ownerOf(row.x(), row.y())][row.species()]++;
          placings.noteGiven(row, plan, place);
        };
    entries.suggest(plan.species().stream().map(one -> "agents." + one.name() + ".file").toList());
    List<AgentSource> files = new ArrayList<>();
    maps()
        .entries(GeoInput.Role.AGENTS)
        .forEach((species, entry) -> source(species, entry, plan).ifPresent(files::add));
    Optional<AgentsFile> file =
        files.isEmpty()
            ? Optional.empty()
            : Optional.of(new AgentsFile(files, plan, problems, census));
    for (int peer = 0; peer < counts.length; peer++) {
      for (int species = 0; species < counts[peer].length; species++) {
        if (counts[peer][species] > 0) {
          held.add(new Population(species, counts[peer][species], tiling.slices().get(peer)));
        }
      }
    }
    return file;
  }

  /** Counts the populations in, and checks that all can be numbered. */
  private void admit(Optional<AgentsFile> given, Populations populations) {
    held.addAll(0, populations.all().stream().map(ConfigReader::boxed).toList());
    if (given.map(AgentsFile::nextId).orElse(0L) + populations.total() > HashKeys.FIRST_BORN_ID) {
      entries.refuseAt(
          "agents.file",
          "the initial agents would be numbered past "
              + HashKeys.FIRST_BORN_ID
              + "; use smaller ids");
    }
  }
}
