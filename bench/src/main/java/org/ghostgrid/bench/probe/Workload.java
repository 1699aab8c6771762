package org.ghostgrid.bench.probe;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ghostgrid.bench.Scenario;
import org.ghostgrid.model.Model;

/** The probes. Each has one cell or agent for each unit square of a torus. */
public enum Workload {
  HEAT(40),
  LIFE(30),
  DRIFT(60),
  CONSENSUS(12),
  WEALTH(20),
  TRADE(16),
  ECONOMY(20),
  LEARN(40);

  static final int CELL_SIDE = 2048;
  static final int AGENT_SIDE = 1000;

  private final int steps;

  Workload(int steps) {
    this.steps = steps;
  }

  /** How many a run from the command line takes. */
  public int steps() {
    return steps;
  }

  /** The side of the world at which it is measured. */
  public int side() {
    return this == HEAT || this == LIFE ? CELL_SIDE : AGENT_SIDE;
  }

  /** The lines of a config, which needs this class's folder or jar on its class path. */
  public String config(int side) {
    List<String> lines = new ArrayList<>();
    lines.add("model = " + model().getClass().getName());
    lines.add("steps = " + steps);
    lines.add("world = 0 0 " + side + " " + side);
    new TreeMap<>(populations(side))
        .forEach((name, count) -> lines.add("population." + name + " = " + count));
    return String.join("\n", lines);
  }

  Scenario scenario(int side) {
    return Scenario.of(model(), side, populations(side));
  }

  Model model() {
    return switch (this) {
      case HEAT -> new HeatModel();
      case LIFE -> new LifeModel();
      case DRIFT -> new DriftModel();
      case CONSENSUS -> new ConsensusModel();
      case WEALTH -> new WealthModel();
      case TRADE -> new TradeModel();
      case ECONOMY -> new EconomyModel();
      case LEARN -> new LearnModel();
    };
  }

  PlainLoop loop(int side) {
    return switch (this) {
      case HEAT -> new HeatLoop(side);
      case LIFE -> new LifeLoop(side);
      case DRIFT -> new DriftLoop(side);
      case CONSENSUS -> new ConsensusLoop(side);
      case WEALTH -> new WealthLoop(side);
      case TRADE -> new TradeLoop(side);
      case ECONOMY -> EconomyLoop.random(side);
      case LEARN -> new LearnLoop(side);
    };
  }

  Map<String, Integer> populations(int side) {
    int all = side * side;
    return switch (this) {
      case HEAT, LIFE -> Map.of();
      case DRIFT -> Map.of("walker", all);
      case CONSENSUS -> Map.of("voter", all);
      case LEARN -> Map.of("learner", all);
      case WEALTH, TRADE -> Map.of("person", all);
      case ECONOMY ->
          Map.of(
              "household",
              all * 7 / 10,
              "firm",
              all / 10,
              "bank",
              all / 100,
              "shop",
              all / 10,
              "farm",
              all * 9 / 100);
    };
  }
}
