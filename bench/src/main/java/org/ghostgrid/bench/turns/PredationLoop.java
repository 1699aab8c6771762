package org.ghostgrid.bench.turns;

import java.util.Arrays;

/** The shipped grid-predation on arrays, with its measures. */
final class PredationLoop extends TurnLoop {
  private static final int REGROWTH = 10;
  private static final int SHEEP_GAIN = 4;
  private static final int WOLF_GAIN = 20;

  private final int side;
  private final int[] grass;
  private final Herd sheep = new Herd();
  private final Herd wolves = new Herd();
  final double[] measures = new double[4];

  PredationLoop(long seed, int side, int sheepCount, int wolfCount) {
    super(seed);
    this.side = side;
    grass = new int[side * side];
    Arrays.setAll(grass, cell -> random.nextBoolean() ? 0 : 1 + random.nextInt(REGROWTH));
    while (sheep.size < sheepCount) {
      sheep.add(random.nextInt(grass.length), 1 + random.nextInt(2 * SHEEP_GAIN));
    }
    while (wolves.size < wolfCount) {
      wolves.add(random.nextInt(grass.length), 1 + random.nextInt(2 * WOLF_GAIN));
    }
  }

  @Override
  void step() {
    walk(sheep);
    walk(wolves);
    for (int cell = 0; cell < grass.length; cell++) {
      grass[cell] = Math.max(0, grass[cell] - 1);
    }
    sheep.listByCell(grass.length);
    act();
    sheep.sweep();
    measure();
  }

  private void walk(Herd herd) {
    for (int k = 0; k < herd.size; k++) {
      int way = random.nextInt(5);
      int x = wrap(herd.cell[k] % side + (way < 2 ? 2 * way - 1 : 0), side);
      int y = wrap(herd.cell[k] / side + (way > 2 ? 2 * way - 7 : 0), side);
      herd.cell[k] = --herd.energy[k] < 1 ? Herd.NONE : y * side + x;
    }
    herd.sweep();
  }

  private void act() {
    int flock = sheep.size;
    int count = flock + wolves.size;
    int[] order = shuffled(count);
    for (int k = 0; k < count; k++) {
      int one = order[k];
      if (one >= flock) {
        live(
            wolves,
            one - flock,
            sheep.killAny(wolves.cell[one - flock], random) ? WOLF_GAIN : 0,
            0.05);
      } else if (sheep.cell[one] != Herd.NONE) {
        boolean eats = grass[sheep.cell[one]] == 0;
        if (eats) {
          grass[sheep.cell[one]] = REGROWTH;
        }
        live(sheep, one, eats ? SHEEP_GAIN : 0, 0.04);
      }
    }
  }

  private void live(Herd herd, int one, int meal, double breeding) {
    int energy = (int) herd.energy[one] + meal;
    if (energy > 2 && random.nextDouble() < breeding) {
      int share = energy / 2;
      herd.add(herd.cell[one], share);
      energy -= share;
    }
    herd.energy[one] = energy;
  }

  private void measure() {
    long edible = 0;
    long countdown = 0;
    for (int left : grass) {
      edible += left == 0 ? 1 : 0;
      countdown += left;
    }
    measures[0] = (double) edible;
    measures[1] = meanEnergy(sheep);
    measures[2] = meanEnergy(wolves);
    measures[3] = (double) countdown / grass.length;
  }

  private static double meanEnergy(Herd herd) {
    double total = 0;
    for (int k = 0; k < herd.size; k++) {
      total += herd.energy[k];
    }
    return total / herd.size;
  }

  @Override
  double figure() {
    return sheep.size;
  }
}
