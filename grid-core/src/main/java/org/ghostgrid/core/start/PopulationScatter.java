package org.ghostgrid.core.start;

import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.math.KeyedDice;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Shape;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.transport.RunFailure;
import org.jspecify.annotations.Nullable;

/**
 * Places a population so that a peer can make its own part and skip the rest.
 *
 * <p>The region is halved again and again, and a seeded binomial draw says how many agents fall on
 * each side. A peer descends only into halves that touch its area, so its work follows its share.
 */
public final class PopulationScatter {
  private static final int LEAF_AGENTS = 64;

  /** From here on, the normal approximation cannot be told from tossing every coin. */
  private static final int MAX_TOSSES = 1 << 14;

  /** A box with less open ground than this is halved again, rather than sampled blindly. */
  private static final double MIN_OPEN = 0.125;

  private static final int MAX_TRIES = 10_000;

  /** Takes the agents found. */
  @FunctionalInterface
  public interface Sink {
    /** Takes the agent that is {@code index}-th in its population, from 0. */
    void accept(long index, double x, double y);
  }

  private final Rect area;
  private final @Nullable Shape within;
  private final @Nullable Shape obstacles;
  private final Sink sink;

  PopulationScatter(Rect area, @Nullable Shape within, @Nullable Shape obstacles, Sink sink) {
    this.area = area;
    this.within = within;
    this.obstacles = obstacles;
    this.sink = sink;
  }

  /**
   * Yields the agents of a population that fall in an area.
   *
   * @param ordinal the population's place in the run's list, which sets it apart from the others
   */
  public static void within(
      Rect area, Space space, long seed, int ordinal, Population population, Sink sink) {
    long key = HashKeys.with(HashKeys.stage(seed, 0, -1), ordinal);
    Population.Placing placing = population.placing();
    if (placing == null) {
      new PopulationScatter(area, population.within(), space.obstacles(), sink)
          .fill(OpenArea.of(population, space), key, 0, population.count());
    } else {
      placing.scatter(area, key, population.count(), sink);
    }
  }

  /** The z of a scattered agent, which needs no halving since slices are whole columns. */
  public static double depthOf(long id, Space space, long seed) {
    return space.isDeep()
        ? between(0, space.depth(), new KeyedDice(HashKeys.with(HashKeys.stage(seed, 0, -2), id)))
        : 0;
  }

  void fill(OpenArea open, long key, long first, long count) {
    Rect box = open.box();
    if (count == 0 || box.intersection(area).isEmpty()) {
      return;
    }
    Rect low = box.half(false);
    Rect high = box.half(true);
    KeyedDice dice = new KeyedDice(key);
    if ((count <= LEAF_AGENTS && open.area() >= MIN_OPEN * box.area())
        || low.isEmpty()
        || high.isEmpty()) {
      place(box, dice, first, count);
      return;
    }
    OpenArea lower = open.in(low);
    OpenArea higher = open.in(high);
    long below =
        open.pieces() == null
            ? heads(dice, count)
            : successes(dice, count, lower.area() / (lower.area() + higher.area()));
    fill(lower, HashKeys.with(key, 0), first, below);
    fill(higher, HashKeys.with(key, 1), first + below, count - below);
  }

  private void place(Rect box, KeyedDice dice, long first, long count) {
    long index = first;
    for (int misses = 0; index < first + count; ) {
      double x = between(box.x0(), box.x1(), dice);
      double y = between(box.y0(), box.y1(), dice);
      if ((within == null || within.covers(x, y))
          && (obstacles == null || !obstacles.covers(x, y))) {
        if (area.contains(x, y)) {
          sink.accept(index, x, y);
        }
        index++;
        misses = 0;
      } else if (++misses == MAX_TRIES) {
        throw RunFailure.input("there is no open ground for a population within " + box);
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

  static long successes(KeyedDice dice, long trials, double chance) {
    if (trials > MAX_TOSSES) {
      double drawn = trials * chance + Math.sqrt(trials * chance * (1 - chance)) * dice.gaussian();
      return Math.max(0, Math.min(trials, Math.round(drawn)));
    }
    long successes = 0;
    for (long trial = 0; trial < trials; trial++) {
      successes += dice.chance(chance) ? 1 : 0;
    }
    return successes;
  }
}
