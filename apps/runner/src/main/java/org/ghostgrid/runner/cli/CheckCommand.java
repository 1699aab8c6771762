package org.ghostgrid.runner.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.space.Tiling;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.config.MemoryEstimate;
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
    Space space = config.plan().space();
    double sight = config.plan().longestSight();
    double depth = config.ghostDepth().orElse(sight);

    Columns facts = new Columns();
    facts.add(
        "model",
        config.model().name()
            + ", "
            + Words.count(config.settings().steps(), "step")
            + ", seed "
            + config.settings().seed());
    facts.add("world", Values.print(space.bounds()) + ", wrap " + Values.printWrap(space));
    facts.add(
        "ghost depth",
        Numbers.print(depth) + " (the longest sight is " + Numbers.print(sight) + ")");
    facts.add(
        "memory",
        "about %s for all peers at the start; the heap here is %s"
            .formatted(
                Words.size(config.memory().totalBytes()),
                Words.size((double) purpose.heapBytes())));
    facts.print(out, "");
    out.println();
    peers(config, Math.min(depth, sight)).print(out, "");
    out.println();
    out.println(input.file + " is ready to run");
  }

  private static Columns peers(Config config, double depth) {
    Tiling tiling = config.layout().tiling();
    Columns table = new Columns();
    table.add("peer", "host", "slice", "agents", "ghosts", "memory", "neighbours");
    for (int peer = 0; peer < config.layout().peers(); peer++) {
      MemoryEstimate.Share share = config.memory().peers().get(peer);
      List<Integer> neighbours = tiling.neighbours(peer, depth);
      table.add(
          Integer.toString(peer),
          config.layout().hosts().get(peer).toString(),
          Values.print(tiling.slices().get(peer)),
          String.format(Locale.ROOT, "%,.0f", share.agents()),
          String.format(Locale.ROOT, "%,.0f", share.ghosts()),
          Words.size(share.bytes()),
          neighbours.isEmpty()
              ? "none"
              : neighbours.stream().map(String::valueOf).collect(Collectors.joining(" ")));
    }
    return table;
  }
}
