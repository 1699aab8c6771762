package org.ghostgrid.bench.turns;

import java.util.Map;
import java.util.TreeMap;
import org.ghostgrid.model.Model;
import org.ghostgrid.models.Contagion;
import org.ghostgrid.models.GridPredation;
import org.ghostgrid.models.Opinions;
import org.ghostgrid.models.Sugarscape;

/** The models that race, each at the density that it usually has. */
enum Kind {
  WOLF_SHEEP(0.15),
  GRID_PREDATION(0.06),
  FLOCKING(400.0 / 150 / 150),
  SUGARSCAPE(0.1),
  SCHELLING(0.8),
  OPINIONS(0),
  CONTAGION(0),
  LEARNING(0);

  static final int VISION = 15;

  /** Agents to a unit square; 0 with no space. */
  private final double density;

  Kind(double density) {
    this.density = density;
  }

  boolean isBounded() {
    return density > 0 && this != SCHELLING;
  }

  int side(int agents) {
    int unit = this == SUGARSCAPE ? 50 : 1;
    return unit * (int) Math.rint(Math.sqrt(agents / density) / unit);
  }

  Model model() {
    return switch (this) {
      case WOLF_SHEEP -> new WolfSheepModel();
      case GRID_PREDATION -> new GridPredation();
      case FLOCKING -> new FlockingModel();
      case SUGARSCAPE -> new Sugarscape();
      case SCHELLING -> new SchellingModel();
      case OPINIONS -> new Opinions();
      case CONTAGION -> new Contagion();
      case LEARNING -> new LearningModel();
    };
  }

  TurnLoop loop(long seed, int agents) {
    return switch (this) {
      case WOLF_SHEEP -> new WolfSheepLoop(seed, side(agents), agents - agents / 3, agents / 3);
      case GRID_PREDATION -> new PredationLoop(seed, side(agents), agents - agents / 3, agents / 3);
      case FLOCKING -> new FlockingLoop(seed, side(agents), agents, VISION);
      case SUGARSCAPE -> new SugarscapeLoop(seed, side(agents), agents);
      case SCHELLING -> new SchellingLoop(seed, side(agents), agents, 2, 8);
      case OPINIONS -> new OpinionsLoop(seed, agents);
      case CONTAGION -> new ContagionLoop(seed, agents);
      case LEARNING -> new LearningLoop(seed, agents);
    };
  }

  /** The keys of a config, but for the model. */
  Map<String, String> settings(int agents, int steps) {
    Map<String, Integer> counts =
        switch (this) {
          case WOLF_SHEEP, GRID_PREDATION ->
              Map.of("sheep", agents - agents / 3, "wolf", agents / 3);
          case FLOCKING -> Map.of("bird", agents);
          case SUGARSCAPE -> Map.of("forager", agents);
          case SCHELLING -> Map.of("resident", agents);
          case OPINIONS, CONTAGION -> Map.of("person", agents);
          case LEARNING -> Map.of("learner", agents);
        };
    Map<String, String> keys = new TreeMap<>(Map.of("steps", Integer.toString(steps)));
    counts.forEach((species, count) -> keys.put("population." + species, count.toString()));
    if (density > 0) {
      keys.put("world", "0 0 " + side(agents) + " " + side(agents));
      keys.put("world.wrap", this == WOLF_SHEEP || this == SCHELLING ? "none" : "xy");
    }

    return keys;
  }
}
