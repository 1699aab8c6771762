package org.ghostgrid.core.start;

import org.ghostgrid.core.math.KeyedDice;
import org.ghostgrid.core.math.Keys;
import org.ghostgrid.core.space.Rect;

/**
 * Places a population so that a peer can make its own part and skip the rest.
 *
 * <p>The region is halved again and again, and a seeded binomial draw says how many agents fall on
 * each side. A peer descends only into halves that touch its area, so its work follows its share.
 */
public final class Scatter {
  private static final int LEAF_AGENTS = 64;

  /** From here on, the normal approximation cannot be told from tossing every coin. */
  private static final int MAX_TOSSES = 1 << 14;

  /** Takes the agents found. */
  @FunctionalInterface
  public interface Sink {
    /** Takes the agent that is {@code index}-th in its population, from 0. */
    void accept(long index, double x, double y);
  }

  private final Rect area;
  private final Sink sink;

  private Scatter(Rect area, Sink sink) {
    this.area = area;
    this.sink = sink;
  }

  /**
   * Yields the agents of a population that fall in an area.
   *
   * @param ordinal the population's place in the run's list, which sets it apart from the others
   */
  public static void within(Rect area, long seed, int ordinal, Population population, Sink sink) {
    long key = Keys.with(Keys.stage(seed, 0, -1), ordinal);
    new Scatter(area, sink).fill(population.region(), key, 0, population.count());
  }

  private void fill(Rect box, long key, long first, long count) {
    if (count == 0 || box.intersection(area).isEmpty()) {
      return;
    }
    boolean wide = box.width() >= box.height();
    double middleX = box.x0() + box.width() / 2;
    double middleY = box.y0() + box.height() / 2;
    Rect low = new Rect(box.x0(), box.y0(), wide ? middleX : box.x1(), wide ? box.y1() : middleY);
    Rect high = new Rect(wide ? middleX : box.x0(), wide ? box.y0() : middleY, box.x1(), box.y1());
    KeyedDice dice = new KeyedDice(key);
    if (count <= LEAF_AGENTS || low.isEmpty() || high.isEmpty()) {
      place(box, dice, first, count);
    } else {
      long below = heads(dice, count);
      fill(low, Keys.with(key, 0), first, below);
      fill(high, Keys.with(key, 1), first + below, count - below);
    }
  }

  private void place(Rect box, KeyedDice dice, long first, long count) {
    for (long index = first; index < first + count; index++) {
      double x = between(box.x0(), box.x1(), dice);
      double y = between(box.y0(), box.y1(), dice);
      if (area.contains(x, y)) {
        sink.accept(index, x, y);
      }
    }
  }

  private static double between(double low, double high, KeyedDice dice) {
    return Math.min(low + (high - low) * dice.uniform(), Math.nextDown(high));
  }

  private static long heads(KeyedDice dice, long tosses) {
    if (tosses > MAX_TOSSES) {
      return Math.round((tosses + Math.sqrt((double) tosses) * dice.gaussian()) / 2);
    }
    long heads = 0;
    for (long left = tosses; left > 0; left -= Long.SIZE) {
      heads += Long.bitCount(dice.nextLong() >>> Math.max(0, Long.SIZE - left));
    }
    return heads;
  }
}
