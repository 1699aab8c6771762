package org.ghostgrid.bench;

import java.io.IOException;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The rules of sugarscape as a plain loop on arrays, on one thread. Foragers move one at a time, so
 * none is ever refused, and it keeps the hills in an array. Takes the foragers, the world's side
 * and the steps.
 */
public final class SugarscapeLoop {
  private static final int[] ACROSS = {1, 0, -1, 0};
  private static final int[] UP = {0, 1, 0, -1};
  private static final byte FREE = 0;
  private static final byte TAKEN = 1;

  /** Left in this step, and so free only in the next. */
  private static final byte LEFT = 2;

  private final SplittableRandom random = new SplittableRandom(Scenario.SEED);
  private final int side;
  private final byte[] capacity;
  private final byte[] sugar;
  private final byte[] ground;
  private final int[] cell;
  private final int[] vision;
  private final int[] metabolism;
  private final int[] stepsLeft;
  private final int[] wealth;

  SugarscapeLoop(int foragers, int side) {
    this.side = side;
    capacity = new byte[side * side];
    for (int at = 0; at < capacity.length; at++) {
      int along = Math.abs(at % side % 50 + at / side % 50 - 49) - 20;
      int across = at % side % 50 - at / side % 50;
      capacity[at] =
          (byte) Math.max(0, 4 - (int) Math.sqrt((along * along + across * across) / 50.0));
    }
    sugar = capacity.clone();
    ground = new byte[capacity.length];
    cell = new int[foragers];
    vision = new int[foragers];
    metabolism = new int[foragers];
    stepsLeft = new int[foragers];
    wealth = new int[foragers];
    IntStream.range(0, foragers).forEach(this::replace);
    Arrays.sort(cell);
  }

  public static void main(String[] args) throws IOException {
    SugarscapeLoop loop = new SugarscapeLoop(Integer.parseInt(args[0]), Integer.parseInt(args[1]));
    TimedSteps.report(Integer.parseInt(args[2]), loop::step);
  }

  private void replace(int forager) {
    do {
      cell[forager] = random.nextInt(ground.length);
    } while (ground[cell[forager]] != FREE);
    ground[cell[forager]] = TAKEN;
    vision[forager] = 1 + random.nextInt(6);
    metabolism[forager] = 1 + random.nextInt(4);
    stepsLeft[forager] = 60 + random.nextInt(41);
    wealth[forager] = 5 + random.nextInt(21);
  }

  /** Returns the Gini index. */
  double step() {
    for (int forager = 0; forager < cell.length; forager++) {
      int best = bestCell(forager);
      ground[cell[forager]] = LEFT;
      ground[best] = TAKEN;
      cell[forager] = best;
    }
    for (int forager = 0; forager < cell.length; forager++) {
      wealth[forager] += sugar[cell[forager]] - metabolism[forager];
      sugar[cell[forager]] = 0;
      if (wealth[forager] <= 0 || --stepsLeft[forager] == 0) {
        ground[cell[forager]] = LEFT;
        replace(forager);
      }
    }
    for (int at = 0; at < sugar.length; at++) {
      sugar[at] = (byte) Math.min(capacity[at], sugar[at] + 1);
      ground[at] &= TAKEN;
    }
    return gini();
  }

  private int bestCell(int forager) {
    int best = cell[forager];
    int x = best % side;
    int y = best / side;
    for (int far = 1; far <= vision[forager]; far++) {
      int first = random.nextInt(4);
      for (int way = first; way < first + 4; way++) {
        int other = wrap(y + far * UP[way & 3]) * side + wrap(x + far * ACROSS[way & 3]);
        best = sugar[other] > sugar[best] && ground[other] == FREE ? other : best;
      }
    }
    return best;
  }

  private int wrap(int line) {
    return line < 0 ? line + side : line >= side ? line - side : line;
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
