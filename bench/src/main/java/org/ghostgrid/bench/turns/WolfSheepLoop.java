package org.ghostgrid.bench.turns;

import java.util.Arrays;

/** {@link WolfSheepModel} on arrays. */
final class WolfSheepLoop extends TurnLoop {
  private static final int REGROWTH = 10;

  private final int side;
  private final int[] grass;
  private final Herd sheep = new Herd();
  private final Herd wolves = new Herd();

  WolfSheepLoop(long seed, int side, int sheepCount, int wolfCount) {
    super(seed);
    this.side = side;
    grass = new int[side * side];
    Arrays.setAll(grass, cell -> random.nextBoolean() ? 0 : 1 + random.nextInt(REGROWTH));
    while (sheep.size < sheepCount) {
      sheep.add(random.nextInt(grass.length), random.nextInt(2 * WolfSheepModel.SHEEP_GAIN));
    }
    while (wolves.size < wolfCount) {
      wolves.add(random.nextInt(grass.length), random.nextInt(2 * WolfSheepModel.WOLF_GAIN));
    }
  }

  @Override
  void step() {
    graze();
    sheep.sweep();
    sheep.listByCell(grass.length);
    hunt();
    sheep.sweep();
    wolves.sweep();
    for (int cell = 0; cell < grass.length; cell++) {
      grass[cell] = Math.max(0, grass[cell] - 1);
    }
  }

  private void graze() {
    int count = sheep.size;
    int[] order = shuffled(count);
    for (int k = 0; k < count; k++) {
      int cell = beside(sheep.cell[order[k]]);
      boolean eats = grass[cell] == 0;
      if (eats) {
        grass[cell] = REGROWTH + 1;
      }
      live(sheep, order[k], cell, eats ? WolfSheepModel.SHEEP_GAIN : 0, 0.4);
    }
  }

  private void hunt() {
    int count = wolves.size;
    int[] order = shuffled(count);
    for (int k = 0; k < count; k++) {
      int cell = beside(wolves.cell[order[k]]);
      live(wolves, order[k], cell, sheep.killAny(cell, random) ? WolfSheepModel.WOLF_GAIN : 0, 0.2);
    }
  }

  private int beside(int cell) {
    while (true) {
      int way = random.nextInt(8);
      way += way >> 2;
      int x = cell % side + way % 3 - 1;
      int y = cell / side + way / 3 - 1;
      if (x >= 0 && x < side && y >= 0 && y < side) {
        return y * side + x;
      }
    }
  }

  private void live(Herd herd, int one, int cell, int meal, double breeding) {
    double energy = herd.energy[one] - 1 + meal;
    if (energy >= 0 && random.nextDouble() < breeding) {
      energy /= 2;
      herd.add(cell, energy);
    }
    herd.cell[one] = energy < 0 ? Herd.NONE : cell;
    herd.energy[one] = energy;
  }

  @Override
  double figure() {
    return sheep.size;
  }
}
