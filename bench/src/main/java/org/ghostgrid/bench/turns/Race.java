package org.ghostgrid.bench.turns;

import java.util.stream.Collectors;

/** A model in turns at one size, and its plain loop. */
public enum Race {
  WOLF_SHEEP(Kind.WOLF_SHEEP, 1_014_000, 24),
  GRID_PREDATION(Kind.GRID_PREDATION, 1_000_000, 30),
  FLOCKING(Kind.FLOCKING, 1_000_000, 12),
  SUGARSCAPE(Kind.SUGARSCAPE, 1_000_000, 12),
  OPINIONS(Kind.OPINIONS, 100_000, 600),
  OPINIONS_HUGE(Kind.OPINIONS, 10_000_000, 10),
  CONTAGION(Kind.CONTAGION, 100_000, 20),
  CONTAGION_HUGE(Kind.CONTAGION, 10_000_000, 25),
  SCHELLING(Kind.SCHELLING, 100_000, 20),
  SCHELLING_HUGE(Kind.SCHELLING, 10_000_000, 6),
  LEARNING(Kind.LEARNING, 1_000_000, 30),
  WOLF_SHEEP_LARGE(Kind.WOLF_SHEEP, 1500, 100),
  FLOCKING_LARGE(Kind.FLOCKING, 400, 100),
  SCHELLING_LARGE(Kind.SCHELLING, 8000, 20);

  final Kind kind;
  final int agents;
  final int steps;

  Race(Kind kind, int agents, int steps) {
    this.kind = kind;
    this.agents = agents;
    this.steps = steps;
  }

  /** The lines of a config, which needs this class's folder or jar on its class path. */
  public String config() {
    return kind.settings(agents, steps).entrySet().stream()
        .map(setting -> setting.getKey() + " = " + setting.getValue())
        .collect(
            Collectors.joining("\n", "model = " + kind.model().getClass().getName() + "\n", ""));
  }

  /** Whether its turns can run on several threads and peers, and are enough to gain from them. */
  public boolean isShared() {
    return kind.isBounded() && agents >= 1_000_000;
  }
}
