package org.ghostgrid.bench.turns;

import java.util.SplittableRandom;

/** What a careful programmer would write in place of a model in turns: one thread, plain arrays. */
abstract class TurnLoop {
  final SplittableRandom random;
  private int[] order = new int[0];

  TurnLoop(long seed) {
    random = new SplittableRandom(seed);
  }

  abstract void step();

  /** A figure by which a test tells that the model has the same rules. */
  abstract double figure();

  /** The numbers below a count, in a new order. The array may be longer. */
  final int[] shuffled(int count) {
    if (order.length < count) {
      order = new int[count + count / 4];
    }
    for (int k = 0; k < count; k++) {
      int other = random.nextInt(k + 1);
      order[k] = order[other];
      order[other] = k;
    }
    return order;
  }

  static int wrap(int line, int side) {
    return line < 0 ? line + side : line >= side ? line - side : line;
  }
}
