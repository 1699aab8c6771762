package org.ghostgrid.core.math;

import com.carrotsearch.hppc.LongHashSet;
import java.util.function.LongConsumer;

/**
 * A seeded random graph with no loops or double edges. Each edge is made by one of its ends, and
 * any vertex finds those that it makes without the others', so nobody holds the whole graph.
 */
public sealed interface GraphGenerator {
  /** Yields the other end of each edge that a vertex makes, among so many vertices. */
  void edgesOf(long vertex, long count, long key, LongConsumer other);

  /** How many of those that follow a vertex in a ring are its to join, so that no pair is twice. */
  private static long ahead(long vertex, long count) {
    return (vertex < count / 2 ? count : count - 1) / 2;
  }

  /** Erdős and Rényi's. It draws the gaps between edges, as Batagelj and Brandes (2005) do. */
  record Uniform(double meanDegree) implements GraphGenerator {
    @Override
    public void edgesOf(long vertex, long count, long key, LongConsumer other) {
      KeyedDice dice = new KeyedDice(HashKeys.dice(key, vertex));
      long ahead = ahead(vertex, count);
      if (ahead == 0) {
        return;
      }
      double rate = -StrictMath.log1p(-Math.min(1, meanDegree / (double) (count - 1)));
      for (double at = gap(dice, rate); at <= (double) ahead; at += gap(dice, rate)) {
        other.accept((vertex + (long) at) % count);
      }
    }

    private static double gap(KeyedDice dice, double rate) {
      return 1 + Math.floor(dice.exponential(rate));
    }
  }

  /**
   * Watts and Strogatz's. A shortcut of odd length goes forwards round the ring and one of even
   * length backwards, so that no two vertices can choose each other.
   */
  record SmallWorld(int degree, double rewiring) implements GraphGenerator {
    @Override
    public void edgesOf(long vertex, long count, long key, LongConsumer other) {
      KeyedDice dice = new KeyedDice(HashKeys.dice(key, vertex));
      int side = degree / 2;
      long lengths = (count - 1) / 2 - side;
      LongHashSet taken = new LongHashSet();
      for (long near = 1; near <= Math.min(side, ahead(vertex, count)); near++) {
        long offset = near;
        if (dice.chance(rewiring) && taken.size() < lengths) {
          long length;
          do {
            length = side + 1 + dice.longBelow(lengths);
          } while (!taken.add(length));
          offset = length % 2 == 1 ? length : count - length;
        }
        other.accept((vertex + offset) % count);
      }
    }
  }

  /**
   * Barabási and Albert's, from a complete graph of {@code each + 1}. To draw by degree is to draw
   * an end of an earlier edge, and a far end is found by repeating the draw that chose it (Sanders
   * and Schulz, 2016). That takes two tries on average.
   *
   * <p>A vertex that draws the same one twice draws again. Later vertices see its first draws all
   * the same, since to follow the second would take all the draws before it.
   */
  record ScaleFree(int each) implements GraphGenerator {
    @Override
    public void edgesOf(long vertex, long count, long key, LongConsumer other) {
      LongHashSet taken = new LongHashSet();
      for (long draw = 0; taken.size() < Math.min(each, vertex); draw++) {
        long end = vertex <= each ? draw : drawn(key, vertex, draw);
        if (taken.add(end)) {
          other.accept(end);
        }
      }
    }

    private long drawn(long key, long vertex, long draw) {
      // The ends are in blocks: one for each of the first vertices, then two for each later one.
      long first = each + 1L;
      KeyedDice dice = new KeyedDice(HashKeys.with(HashKeys.dice(key, vertex), draw));
      long end = dice.longBelow((2 * vertex - first) * each);
      long block = end / each;
      if (block < first) {
        return block;
      }
      long maker = (block + first) / 2;
      return (block + first) % 2 == 0 ? maker : drawn(key, maker, end % each);
    }
  }
}
