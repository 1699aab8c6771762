package org.ghostgrid.draw;

import java.util.function.LongConsumer;

/**
 * The seeds that a property test tries. To replay a failure, or to search further, set {@code
 * -Dseeds.from=SEED -Dseeds=COUNT}.
 *
 * @param areAll whether they are enough to expect every rare case among them
 */
public record Seeds(long from, int count, boolean areAll) {
  /** All of them with {@code -Dthorough}, and else the first tenth. */
  public static Seeds upTo(int all) {
    int count = Integer.getInteger("seeds", Boolean.getBoolean("thorough") ? all : all / 10);
    return new Seeds(Long.getLong("seeds.from", 0), count, count >= all);
  }

  /** Fails with the first failure. Those that follow it show what they have in common. */
  public void forEach(LongConsumer check) {
    AssertionError first = null;
    for (long seed = from; seed < from + count; seed++) {
      try {
        check.accept(seed);
      } catch (AssertionError | RuntimeException e) {
        AssertionError failure =
            new AssertionError("with -Dseeds.from=" + seed + " -Dseeds=1: " + e.getMessage(), e);
        if (first == null) {
          first = failure;
        } else if (first.getSuppressed().length < 30) {
          first.addSuppressed(failure);
        }
      }
    }
    if (first != null) {
      throw first;
    }
  }
}
