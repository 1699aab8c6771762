package org.ghostgrid.core.plan;

import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.math.KeyedDice;
import org.ghostgrid.model.Dice;

/** The dice of {@code define}. Rules would draw from them in no fixed order, and so may not. */
final class DefiningDice implements Dice {
  private final KeyedDice stream;
  private boolean closed;

  DefiningDice(long seed) {
    stream = new KeyedDice(HashKeys.definition(seed));
  }

  void close() {
    closed = true;
  }

  @Override
  public double uniform() {
    return open().uniform();
  }

  @Override
  public int below(int bound) {
    return open().below(bound);
  }

  private Dice open() {
    if (closed) {
      throw new IllegalStateException(
          "model.dice() is for define() alone; a rule draws from me.dice(), and a global from the"
              + " dice that it is given");
    }
    return stream;
  }
}
