package org.ghostgrid.runner.config;

import java.time.Duration;
import java.util.Optional;
import org.ghostgrid.cluster.process.Timeouts;
import org.ghostgrid.core.plan.ModelInputs;
import org.ghostgrid.core.report.AgentOutput;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.net.TlsMode;

/**
 * The keys whose meaning depends on neither the model nor the world.
 *
 * @param threads per peer; empty to share out the cores
 * @param log whether each peer writes one
 * @param checkpointEvery in steps, or {@link #BY_TIME}; 0 for only when the run is told to stop
 */
public record RunSettings(
    long steps,
    long seed,
    Optional<Integer> threads,
    AgentOutput agentOutput,
    boolean log,
    Modes modes,
    long checkpointEvery,
    ViewSettings view,
    TlsMode tls,
    Timeouts timeouts) {
  /** The value {@code auto} of {@code checkpoint.every}. */
  public static final long BY_TIME = -1;

  private static final long DEFAULT_STEPS = 100;
  private static final int MAX_THREADS = 1024;

  /** It is read before the rest, since the model may draw while it defines itself. */
  static long readSeed(ConfigEntries entries) {
    return entries
        .value("seed", text -> Numbers.whole(text, Long.MIN_VALUE, Long.MAX_VALUE))
        .orElse(ModelInputs.DEFAULT_SEED);
  }

  static RunSettings read(ConfigEntries entries, long seed) {
    Modes modes = Modes.read(entries);
    AgentOutput output =
        entries.value("output.agents", ConfigValues::agentOutput).orElse(AgentOutput.NONE);
    if (modes.isLoose() && output.every() > 0) {
      entries.refuseAt(
          "output.agents",
          "under "
              + modes.printClock()
              + " the peers are at different steps until the end, so only the final state can be written; use output.agents = final, or clock = strong");
    }
    long every = entries.value("checkpoint.every", RunSettings::parseEvery).orElse(BY_TIME);
    return new RunSettings(
        entries.value("steps", ConfigValues::natural).orElse(DEFAULT_STEPS),
        seed,
        entries.value("threads", text -> (int) Numbers.whole(text, 1, MAX_THREADS)),
        output,
        entries.value("output.log", ConfigValues::flag).orElse(false),
        modes,
        // A checkpoint makes loose peers wait for each other, which they must be asked to do.
        every == BY_TIME && modes.isLoose() ? 0 : every,
        ViewSettings.read(entries),
        entries
            .value("mesh.tls", text -> ConfigValues.choice(text, TlsMode.class))
            .orElse(TlsMode.AUTO),
        new Timeouts(
            entries.value("timeout.connect", ConfigValues::seconds).orElse(Duration.ofMinutes(1)),
            entries.value("timeout.silence", ConfigValues::seconds).orElse(Duration.ofSeconds(30)),
            entries.value("timeout.step", ConfigValues::seconds).orElse(Duration.ofHours(1))));
  }

  private static long parseEvery(String text) {
    if (Numbers.looksNumeric(text)) {
      return ConfigValues.natural(text);
    }
    if (!text.equalsIgnoreCase("auto")) {
      throw new BadInput("must be auto, a number of steps or 0, not " + Wording.quote(text));
    }
    return BY_TIME;
  }
}
