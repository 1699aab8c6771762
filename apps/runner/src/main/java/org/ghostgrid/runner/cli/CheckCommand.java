package org.ghostgrid.runner.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.space.Shape;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.space.Tiling;
import org.ghostgrid.core.start.GivenAgents;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.config.GraphInput;
import org.ghostgrid.runner.config.MemoryEstimate;
import org.ghostgrid.runner.config.Modes;
import org.ghostgrid.runner.config.Purpose;
import org.ghostgrid.runner.config.Values;
import org.ghostgrid.runner.text.Numbers;
import org.ghostgrid.runner.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "check",
    description = "Checks a config, and shows slices, neighbours, ghost depth and memory.")
final class CheckCommand implements Runnable {
  @Spec CommandSpec spec;
  @Mixin ConfigOptions input;

  @Override
  public void run() {
    Purpose purpose = Purpose.check();
    Config config = input.read(purpose, spec.commandLine().getErr());
    PrintWriter out = spec.commandLine().getOut();

    double sight = config.plan().longestSight();
    double depth = config.ghostDepth().orElse(sight);

    double reach =
        config.plan().stored().stream()
            .mapToDouble(one -> MemoryEstimate.reach(config.plan(), one, config.ghostDepth()))
            .max()
            .orElse(0);
    String tiles =
        reach > depth
            ? String.format(Locale.ROOT, "; up to %.1f for the tiles of layers", reach)
            : "";
    Columns facts = new Columns();
    facts.add(
        "model",
        config.model().name()
            + ", "
            + Words.count(config.settings().steps(), "step")
            + ", seed "
            + config.settings().seed());
    addWorld(config.plan(), facts);
    addModes(config, facts);
    facts.add(
        "ghost depth",
        Numbers.print(depth) + " (the longest sight is " + Numbers.print(sight) + ")" + tiles);
    facts.add(
        "memory",
        "about %s for all peers at the start; the heap here is %s"
            .formatted(
                Words.size(config.memory().totalBytes()),
                Words.size((double) purpose.heapBytes())));
    facts.print(out, "");
    out.println();
    peers(config, reach).print(out, "");
    out.println();
    out.println(input.file + " is ready to run");
  }

  private static void addWorld(Plan plan, Columns facts) {
    Space space = plan.space();
    facts.add(
        "world",
        Values.print(space.bounds())
            + (space.isDeep() ? ", depth " + Numbers.print(space.depth()) : "")
            + ", wrap "
            + Values.printWrap(space));
    Shape obstacles = space.obstacles();
    if (obstacles != null) {
      facts.add(
          "obstacles",
          String.format(
              Locale.ROOT,
              "cover %.1f%% of the world",
              100 * obstacles.area().getArea() / space.bounds().area()));
    }
    plan.networks()
        .forEach(
            network ->
                facts.add(
                    "network",
                    network.name()
                        + ", from "
                        + network.from().name()
                        + " to "
                        + network.to().name()));
    for (LayerPlan<?> layer : plan.layers()) {
      facts.add(
          "layer",
          String.format(
              Locale.ROOT,
              "%s, %,d by %,d cells",
              layer.name(),
              layer.grid().columns().cells(),
              layer.grid().rows().cells()));
    }
  }

  private static void addModes(Config config, Columns facts) {
    Modes modes = config.settings().modes();
    facts.add(
        "clock",
        Modes.print(modes.clock())
            + (modes.clock() == Modes.Clock.WINDOW
                ? " of " + Words.count(modes.window(), "step")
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
      parts.add(Words.count(owned, "population") + " given to peers");
    }
    Optional<GraphInput.Placing> placing = config.inputs().graph().placing();
    placing.ifPresent(how -> parts.add("placement " + Words.lower(how.name())));
    if (modes.dividesAgents() && dealt && placing.isEmpty()) {
      parts.add("division " + Modes.print(modes.division()));
    }
    if (modes.balanceEvery() > 0) {
      parts.add("balanced every " + Words.count(modes.balanceEvery(), "step"));
    }
    facts.add("distribution", String.join(", ", parts));
  }

  private static Columns peers(Config config, double depth) {
    Tiling tiling = config.layout().tiling();
    Columns table = new Columns();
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
          shared ? "whole world" : Values.print(tiling.slices().get(peer)),
          String.format(Locale.ROOT, "%,.0f", share.agents()),
          String.format(Locale.ROOT, "%,.0f", share.ghosts()),
          Words.size(share.bytes()),
          shared && config.layout().peers() > 1
              ? "any"
              : neighbours.isEmpty()
                  ? "none"
                  : neighbours.stream().map(String::valueOf).collect(Collectors.joining(" ")));
    }
    return table;
  }
}
