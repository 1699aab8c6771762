package org.ghostgrid.bench.turns;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The shipped sugarscape on arrays, with its Gini index. It keeps the hills in an array too. */
final class SugarscapeLoop extends TurnLoop {
  private static final int[] ACROSS = {1, 0, -1, 0};
  private static final int[] UP = {0, 1, 0, -1};

  private final int side;
  private final byte[] capacity;
  private final byte[] sugar;
  private final boolean[] taken;
  private final int[] cell;
  private final int[] vision;
  private final int[] metabolism;
  private final int[] stepsLeft;
  private final int[] wealth;

  private double gini;

  SugarscapeLoop(long seed, int side, int foragers) {
    super(seed);
    this.side = side;
    capacity = new byte[side * side];
    for (int at = 0; at < capacity.length; at++) {
      int along = Math.abs(at % side % 50 + at / side % 50 - 49) - 20;
      int across = at % side % 50 - at / side % 50;
      capacity[at] =
          (byte) Math.max(0, 4 - (int) Math.sqrt((along * along + across * across) / 50.0));
    }
    sugar = capacity.clone();
    taken = new boolean[capacity.length];
    cell = new int[foragers];
    vision = new int[foragers];
    metabolism = new int[foragers];
    stepsLeft = new int[foragers];
    wealth = new int[foragers];
    IntStream.range(0, foragers).forEach(this::replace);
    Arrays.sort(cell);
  }

  private void replace(int forager) {
    do {
      cell[forager] = random.nextInt(taken.length);
    } while (taken[cell[forager]]);
    taken[cell[forager]] = true;
    vision[forager] = 1 + random.nextInt(6);
    metabolism[forager] = 1 + random.nextInt(4);
    stepsLeft[forager] = 60 + random.nextInt(41);
    wealth[forager] = 5 + random.nextInt(21);
  }

  @Override
  void step() {
    int[] order = shuffled(cell.length);
    for (int k = 0; k < cell.length; k++) {
      int forager = order[k];
      int best = bestCell(forager);
      taken[cell[forager]] = false;
      taken[best] = true;
      cell[forager] = best;
      wealth[forager] += sugar[best] - metabolism[forager];
      sugar[best] = 0;
    }
    for (int forager = 0; forager < cell.length; forager++) {
      if (wealth[forager] <= 0 || --stepsLeft[forager] == 0) {
        taken[cell[forager]] = false;
        replace(forager);
      }
    }
    for (int at = 0; at < sugar.length; at++) {
      sugar[at] = (byte) Math.min(capacity[at], sugar[at] + 1);
    }
    gini = gini();
  }

  @Override
  double figure() {
    return gini;
  }

  private int bestCell(int forager) {
    int best = cell[forager];
    int x = best % side;
    int y = best / side;
    for (int far = 1; far <= vision[forager]; far++) {
      int first = random.nextInt(4);
      for (int way = first; way < first + 4; way++) {
        int other =
            wrap(y + far * UP[way & 3], side) * side + wrap(x + far * ACROSS[way & 3], side);
        best = sugar[other] > sugar[best] && !taken[other] ? other : best;
      }
    }
    return best;
  }

  private double gini() {
    int[] counts = new int[IntStream.of(wealth).max().orElse(0) + 1];
    IntStream.of(wealth).forEach(amount -> counts[amount]++);
    double total = 0;
    double terms = 0;
    for (int amount = 0, below = 0; amount < counts.length; below += counts[amount++]) {
      total += (double) amount * counts[amount];
      terms += (double) amount * counts[amount] * (2.0 * below + counts[amount] - wealth.length);
    }
    return terms / (wealth.length * total);
  }
}
