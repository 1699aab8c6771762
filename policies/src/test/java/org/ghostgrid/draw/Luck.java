package org.ghostgrid.draw;

import java.util.List;
import java.util.SplittableRandom;

/** Seeded choices. */
final class Luck {
  private final SplittableRandom random;

  Luck(long seed) {
    random = new SplittableRandom(seed);
  }

  long seed() {
    return random.nextLong();
  }

  double uniform() {
    return random.nextDouble();
  }

  boolean chance(double probability) {
    return uniform() < probability;
  }

  /** Both bounds are included. */
  int between(int least, int most) {
    return random.nextInt(least, most + 1);
  }

  double oneOf(double... choices) {
    return choices[random.nextInt(choices.length)];
  }

  <T> T oneOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
