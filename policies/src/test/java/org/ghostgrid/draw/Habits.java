package org.ghostgrid.draw;

/**
 * How likely the agents of one species are to do each thing, whenever their code runs in a stage.
 */
record Habits(double become, double move, double breed, double die, double ask) {
  /** The quiet ones matter, since the engine skips sorts and ghosts for what has not changed. */
  static Habits draw(Luck luck) {
    double ask = luck.oneOf(0.3, 0.6, 0.9);
    return switch (luck.between(0, 9)) {
      case 0 -> new Habits(0, 0, 0, 0, ask);
      case 1 -> new Habits(1, 0, 0, 0, ask);
      case 2 -> new Habits(0, 1, 0, 0, ask);
      case 3 -> new Habits(rarely(luck), rarely(luck), rarely(luck), rarely(luck), 0.05);
      default ->
          new Habits(
              1, luck.oneOf(0.2, 0.7), luck.oneOf(0, 0.05, 0.1), luck.oneOf(0, 0.05, 0.2), ask);
    };
  }

  /** Cells cannot move, die or ask, and are too many to breed as agents do. */
  Habits ofCells() {
    return new Habits(become, 0, breed / 5, 0, 0);
  }

  private static double rarely(Luck luck) {
    return luck.oneOf(0, 0.03);
  }
}
