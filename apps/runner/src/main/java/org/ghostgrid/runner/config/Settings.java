package org.ghostgrid.runner.config;

import java.util.Optional;
import org.ghostgrid.core.engine.Setup.AgentOutput;
import org.ghostgrid.runner.text.Numbers;

/**
 * The keys whose meaning depends on neither the model nor the world.
 *
 * @param threads per peer; empty to share out the cores
 * @param log whether each peer writes one
 */
public record Settings(
    long steps,
    long seed,
    Optional<Integer> threads,
    AgentOutput agentOutput,
    boolean log,
    Modes modes,
    Checkpointing checkpointing,
    ViewSettings view,
    Timeouts timeouts) {
  private static final long DEFAULT_STEPS = 100;
  private static final long DEFAULT_SEED = 1;
  private static final int MAX_THREADS = 1024;

  static Settings read(Entries entries) {
    Modes modes = Modes.read(entries);
    AgentOutput output =
        entries.value("output.agents", Values::agentOutput).orElse(AgentOutput.NONE);
    if (modes.isLoose() && output.every() > 0) {
      entries
          .problems()
          .add(
              entries.placeOf("output.agents"),
              "under "
                  + modes.printClock()
                  + " the peers are at different steps until the end, so only the final state can be written; use output.agents = final, or clock = strong");
    }
    return new Settings(
        entries.value("steps", Values::natural).orElse(DEFAULT_STEPS),
        entries
            .value("seed", text -> Numbers.whole(text, Long.MIN_VALUE, Long.MAX_VALUE))
            .orElse(DEFAULT_SEED),
        entries.value("threads", text -> (int) Numbers.whole(text, 1, MAX_THREADS)),
        output,
        entries.value("output.log", Values::flag).orElse(false),
        modes,
        Checkpointing.read(entries),
        ViewSettings.read(entries),
        Timeouts.read(entries));
  }
}
