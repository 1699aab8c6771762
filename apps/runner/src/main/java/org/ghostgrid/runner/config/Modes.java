package org.ghostgrid.runner.config;

import java.util.Map;
import java.util.Optional;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.policies.clock.WindowClock;
import org.ghostgrid.policies.distribution.Division;

/**
 * The keys that choose policies.
 *
 * @param window the most steps that a peer may be ahead: 0 under the strong clock
 * @param balanceEvery 0 for never
 */
public record Modes(
    Clock clock,
    long window,
    Distribution distribution,
    Division division,
    long balanceEvery,
    Writes writes) {
  /** The values of {@code clock}. */
  public enum Clock {
    STRONG,
    WINDOW,
    NONE
  }

  /** The values of {@code distribution}. */
  public enum Distribution {
    ENVIRONMENT,
    AGENTS
  }

  /** The values of {@code writes}. */
  public enum Writes {
    AGREED,
    BLOCKING,
    ASYNC,
    GHOST
  }

  static Modes read(ConfigEntries entries) {
    Clock clock = choice(entries, "clock", Clock.STRONG);
    Modes modes =
        new Modes(
            clock,
            window(entries, clock),
            choice(entries, "distribution", Distribution.ENVIRONMENT),
            choice(entries, "distribution.division", Division.RANDOM),
            entries.value("balance.every", ConfigValues::natural).orElse(0L),
            choice(entries, "writes", Writes.AGREED));
    if (modes.isLoose() && modes.writes == Writes.BLOCKING) {
      entries.refuseAt(
          "writes",
          "writes = blocking waits for the owner's answer, and under "
              + modes.printClock()
              + " no peer waits for answers; use clock = strong, or other writes");
    }
    return modes;
  }

  /** Refuses the modes that a model cannot run under. */
  void checkSuit(Plan plan, ConfigEntries entries) {
    plan.needOfLockstep()
        .filter(need -> isLoose())
        .ifPresent(
            need ->
                entries.refuseAt(
                    "clock",
                    "the model uses %s, which needs all peers in the same stage; use clock = strong"
                        .formatted(need)));
    if (writes != Writes.AGREED && !plan.turns().isEmpty()) {
      entries.refuseAt(
          "writes", "the model uses turns(), which are always exact; use writes = agreed");
    }
    if (writes != Writes.AGREED
        && plan.stages().stream().anyMatch(stage -> !stage.pools().isEmpty())) {
      entries.refuseAt(
          "writes", "the model uses pool(), whose members have no ghosts; use writes = agreed");
    }
  }

  /** Whether every layout gives the same bits. */
  public boolean isExact() {
    return !isLoose() && writes == Writes.AGREED;
  }

  /** Whether peers may be at different steps. */
  public boolean isLoose() {
    return window > 0;
  }

  public boolean dividesAgents() {
    return distribution == Distribution.AGENTS;
  }

  /** As a config writes it. */
  public static String print(Enum<?> choice) {
    return Wording.lower(choice.name());
  }

  String printClock() {
    return "clock = " + print(clock);
  }

  void addTo(Map<String, String> resolved) {
    resolved.put("clock", print(clock));
    if (clock == Clock.WINDOW) {
      resolved.put("clock.window", Long.toString(window));
    }
    resolved.put("distribution", print(distribution));
    resolved.put("distribution.division", print(division));
    resolved.put("balance.every", Long.toString(balanceEvery));
    resolved.put("writes", print(writes));
  }

  private static long window(ConfigEntries entries, Clock clock) {
    Optional<ConfigEntry> entry = entries.take("clock.window");
    Optional<Long> steps = entry.flatMap(given -> entries.parse(given, ConfigValues::natural));
    if (clock == Clock.WINDOW) {
      if (entry.isEmpty()) {
        entries.refuseAt(
            "clock",
            "clock = window needs the steps that a peer may be ahead; add, say, clock.window = 10");
      }
      return steps.orElse(0L);
    }
    if (entry.isPresent()) {
      entries.warnAt(
          entry.get().key(), "clock.window is ignored, since the clock is " + print(clock));
    }
    return clock == Clock.NONE ? WindowClock.UNBOUNDED : 0;
  }

  private static <E extends Enum<E>> E choice(ConfigEntries entries, String key, E byDefault) {
    return entries
        .value(key, text -> ConfigValues.choice(text, byDefault.getDeclaringClass()))
        .orElse(byDefault);
  }
}
