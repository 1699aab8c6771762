package org.ghostgrid.runner.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.ghostgrid.cluster.hosts.HostSet;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Shape;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.space.Tiling;
import org.ghostgrid.core.start.GivenAgents;
import org.ghostgrid.formats.crs.Crs;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.net.PeerAddress;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.config.ConfigUse;
import org.ghostgrid.runner.config.ConfigValues;
import org.ghostgrid.runner.config.GraphInput;
import org.ghostgrid.runner.config.MemoryEstimate;
import org.ghostgrid.runner.config.Modes;
import org.ghostgrid.runner.config.TurnsEstimate;
import org.ghostgrid.runner.config.WorldFrame;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "check",
    description =
        "Checks a config, and shows stages, slices, neighbours, ghost depth and memory. With --via, tries the hosts too.")
final class CheckCommand implements Runnable {
  @Spec CommandSpec spec;
  @Mixin ConfigOverrides input;
  @Mixin HostOptions where;

  @Parameters(
      paramLabel = "CONFIG",
      arity = "0..1",
      description = "The config file. Hosts can be tried without one.")
  @Nullable Path file;

  @Option(names = "--seed", paramLabel = "N", description = "The seed of all random numbers.")
  @Nullable String seed;

  @Option(
      names = "--network",
      paramLabel = "NAME",
      description = "With --via, the interface for peers to use.")
  String network = "";

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "With --via, where the results are to go. Nothing is left there.")
  Path results = Path.of("");

  @Override
  public void run() {
    boolean triesHosts = where.via != null || where.hosts != null;
    if (file == null && !triesHosts) {
      throw new MissingParameterException(
          spec.commandLine(),
          spec.positionalParameters().get(0),
          "Missing required parameter: 'CONFIG'");
    }
    input.file = Objects.requireNonNullElse(file, input.file);
    input.seed = seed;
    if (triesHosts) {
      tryHosts();
    } else {
      describe();
    }
  }

  private void tryHosts() {
    input.requireFile();
    List<PeerAddress> declared =
        file == null
            ? List.of()
            : input.read(HostOptions.ELSEWHERE, spec.commandLine().getErr()).layout().hosts();
    HostSet hostSet = where.find(declared);
    int asked =
        file == null && input.peers != null
            ? (int) Main.whole("--peers", input.peers, 1, 1024)
            : declared.size();
    // As launch would, but one peer alone would try no network.
    int peers = asked > 1 ? asked : Math.max(2, hostSet.nodes().size());
    new ReservationTrial(hostSet, peers, network, spec.commandLine())
        .run(file == null ? null : input, results);
  }

  private void describe() {
    ConfigUse use = ConfigUse.check();
    Config config = input.read(use, spec.commandLine().getErr());
    PrintWriter out = spec.commandLine().getOut();

    double sight = config.plan().longestSight();
    double depth = config.ghostDepth().orElse(sight);

    double reach =
        config.plan().stored().stream()
            .mapToDouble(one -> MemoryEstimate.reach(config.plan(), one, config.ghostDepth()))
            .max()
            .orElse(0);
    String tiles =
        reach > depth ? Wording.format("; up to %.1f for the tiles of layers", reach) : "";
    AlignedTable facts = new AlignedTable();
    facts.add(
        "model",
        config.model().name()
            + ", "
            + Wording.count(config.settings().steps(), "step")
            + ", seed "
            + config.settings().seed());
    addWorld(config.plan(), facts);
    addFrame(config.inputs().frame(), facts);
    addModes(config, facts);
    facts.add(
        "ghost depth",
        Numbers.print(depth) + " (the longest sight is " + Numbers.print(sight) + ")" + tiles);
    facts.add(
        "memory",
        "about %s for all peers at the start; the heap here is %s"
            .formatted(
                Wording.size(config.memory().totalBytes()),
                Wording.size((double) use.heapBytes())));
    facts.print(out, "");
    out.println();
    StageFacts.of(config).print(out, "");
    out.println();
    double margin =
        config.memory().turns().stream().mapToDouble(TurnsEstimate::margin).max().orElse(0);
    double side = config.plan().space().bounds().longerSide();
    peers(config, Math.max(reach, Math.min(margin, side))).print(out, "");
    out.println();
    out.println(input.file + " is ready to run");
  }

  private static void addWorld(Plan plan, AlignedTable facts) {
    Space space = plan.space();
    facts.add(
        "world",
        ConfigValues.print(space.bounds())
            + (space.isDeep() ? ", depth " + Numbers.print(space.depth()) : "")
            + ", wrap "
            + ConfigValues.printWrap(space));
    Shape obstacles = space.obstacles();
    if (obstacles != null) {
      facts.add(
          "obstacles",
          Wording.format(
              "cover %.1f%% of the world",
              100 * obstacles.area().getArea() / space.bounds().area()));
    }
    plan.networks()
        .forEach(network -> facts.add("network", network.name() + ", " + network.ends()));
    for (LayerPlan<?> layer : plan.layers()) {
      facts.add(
          "layer",
          Wording.format(
              "%s, %,d by %,d cells",
              layer.name(), layer.grid().columns().cells(), layer.grid().rows().cells()));
    }
  }

  private static void addFrame(WorldFrame frame, AlignedTable facts) {
    Crs world = frame.crs();
    if (world != null) {
      facts.add("system", world + (world.isLocal() ? "" : ", in " + world.unit()));
    }
    for (WorldFrame.Source source : frame.sources()) {
      Rect extent = source.extent();
      facts.add(
          "input",
          "%s, in %s, spans %s"
              .formatted(
                  source.key(),
                  source.crs() == null ? "the world's units" : source.crs(),
                  extent == null ? "much of the earth" : extent.toShortString()));
    }
  }

  private static void addModes(Config config, AlignedTable facts) {
    Modes modes = config.settings().modes();
    facts.add(
        "clock",
        Modes.print(modes.clock())
            + (modes.clock() == Modes.Clock.WINDOW
                ? " of " + Wording.count(modes.window(), "step")
                : "")
            + ", with "
            + Modes.print(modes.writes())
            + " writes");
    int owned = config.populations().owners().size();
    boolean dealt =
        owned < config.populations().all().size()
            || !config.inputs().agents().equals(GivenAgents.NONE);
    List<String> parts = new ArrayList<>(List.of(Modes.print(modes.distribution())));
    if (modes.dividesAgents() && owned > 0) {
      parts.add(Wording.count(owned, "population") + " given to peers");
    }
    Optional<GraphInput.Placing> placing = config.inputs().graph().placing();
    placing.ifPresent(how -> parts.add("placement " + Wording.lower(how.name())));
    if (modes.dividesAgents() && dealt && placing.isEmpty()) {
      parts.add("division " + Modes.print(modes.division()));
    }
    if (modes.balanceEvery() > 0) {
      parts.add("balanced every " + Wording.count(modes.balanceEvery(), "step"));
    }
    facts.add("distribution", String.join(", ", parts));
  }

  private static AlignedTable peers(Config config, double depth) {
    Tiling tiling = config.layout().tiling();
    AlignedTable table = new AlignedTable();
    boolean shared = config.settings().modes().dividesAgents();
    table.add(
        "peer",
        "host",
        "slice",
        "agents",
        shared ? "ghosts, up to" : "ghosts",
        "memory",
        "neighbours");
    for (int peer = 0; peer < config.layout().peers(); peer++) {
      MemoryEstimate.Share share = config.memory().peers().get(peer);
      List<Integer> neighbours = tiling.neighbours(peer, depth);
      table.add(
          Integer.toString(peer),
          config.layout().hosts().get(peer).toString(),
          shared ? "whole world" : ConfigValues.print(tiling.slices().get(peer)),
          Wording.format("%,.0f", share.agents()),
          Wording.format("%,.0f", share.ghosts()),
          Wording.size(share.bytes()),
          shared && config.layout().peers() > 1
              ? "any"
              : neighbours.isEmpty()
                  ? "none"
                  : neighbours.stream().map(String::valueOf).collect(Collectors.joining(" ")));
    }
    return table;
  }
}
