package org.ghostgrid.core.store;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.Arrays;
import org.ghostgrid.core.plan.NetworkPlan;
import org.ghostgrid.core.work.IndexSort;

/**
 * One agent's ends of its links, as an array with three words for each <em>tie</em>. They are
 * sorted by lane, other id, weight and key.
 *
 * <pre>
 * id of the other end | weight | lane (8 bits), heat (8), peer (16), key (32)
 * </pre>
 *
 * The <em>peer</em> owns the other end. The <em>heat</em> counts recent asks along the link. The
 * <em>key</em> is the same at both ends, and only tells apart links that are otherwise alike, so no
 * result depends on it.
 */
public final class Ties {
  public static final int WORDS = 3;
  public static final int ABSENT = -1;

  /** An agent with no links. Having an array at all shows that its registrar knows of it. */
  static final long[] NONE = new long[0];

  private static final int LANE_SHIFT = 56;
  private static final int HEAT_SHIFT = 48;
  private static final int PEER_SHIFT = 32;
  private static final long HEAT_MASK = 0xffL << HEAT_SHIFT;
  private static final long PEER_MASK = 0xffffL << PEER_SHIFT;

  /** The peer of a tie that is cut, until the array is compacted. */
  private static final int NO_PEER = 0xffff;

  private Ties() {}

  public static long[] none() {
    return NONE;
  }

  /** A weight as it is stored. Adding zero gives -0.0 and 0.0 one digest. */
  public static double checked(double weight) {
    if (!Double.isFinite(weight)) {
      throw new IllegalArgumentException("a link's weight must be a finite number, not " + weight);
    }
    return weight + 0.0;
  }

  /** The third word of a tie. */
  public static long mark(int lane, int peer, int key) {
    return (long) lane << LANE_SHIFT | (long) peer << PEER_SHIFT | Integer.toUnsignedLong(key);
  }

  /** The mark that the other end has for the same link, if this end is on the given peer. */
  public static long mirrored(long mark, int peer) {
    return mark(NetworkPlan.opposite(laneIn(mark)), peer, (int) mark);
  }

  public static int laneIn(long mark) {
    return (int) (mark >>> LANE_SHIFT);
  }

  public static int peerIn(long mark) {
    return (int) ((mark & PEER_MASK) >>> PEER_SHIFT);
  }

  public static int count(long[] ties) {
    return ties.length / WORDS;
  }

  public static long other(long[] ties, int tie) {
    return ties[WORDS * tie];
  }

  public static double weight(long[] ties, int tie) {
    return Double.longBitsToDouble(ties[WORDS * tie + 1]);
  }

  public static long markOf(long[] ties, int tie) {
    return ties[WORDS * tie + 2];
  }

  public static int lane(long[] ties, int tie) {
    return laneIn(markOf(ties, tie));
  }

  public static int peer(long[] ties, int tie) {
    return peerIn(markOf(ties, tie));
  }

  public static int heat(long[] ties, int tie) {
    return (int) ((markOf(ties, tie) & HEAT_MASK) >>> HEAT_SHIFT);
  }

  /** Counts an ask along a link, up to 255. */
  public static void warm(long[] ties, int tie) {
    if ((markOf(ties, tie) & HEAT_MASK) != HEAT_MASK) {
      ties[WORDS * tie + 2] += 1L << HEAT_SHIFT;
    }
  }

  /** Halves the heat, so that old traffic fades. */
  public static void cool(long[] ties, int tie) {
    ties[WORDS * tie + 2] -= (long) ((heat(ties, tie) + 1) / 2) << HEAT_SHIFT;
  }

  public static void setPeer(long[] ties, int tie, int peer) {
    ties[WORDS * tie + 2] = (markOf(ties, tie) & ~PEER_MASK) | (long) peer << PEER_SHIFT;
  }

  /** The first tie in a lane or a later one. */
  public static int firstIn(long[] ties, int lane) {
    int low = 0;
    int high = count(ties);
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (lane(ties, middle) < lane) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The place of a tie, or {@link #ABSENT}. */
  public static int find(long[] ties, long other, double weight, long mark) {
    int low = 0;
    int high = count(ties) - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      int order = compare(ties, middle, other, weight, mark);
      if (order == 0) {
        return middle;
      } else if (order < 0) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return ABSENT;
  }

  private static int compare(long[] ties, int tie, long other, double weight, long mark) {
    int order = Integer.compare(lane(ties, tie), laneIn(mark));
    if (order == 0) {
      order = Long.compare(other(ties, tie), other);
    }
    if (order == 0) {
      order = Double.compare(weight(ties, tie), weight);
    }
    return order == 0 ? Integer.compare((int) markOf(ties, tie), (int) mark) : order;
  }

  private static int compare(long[] ties, int tie, long[] others, int theirs) {
    return compare(
        ties, tie, other(others, theirs), weight(others, theirs), markOf(others, theirs));
  }

  /** A new array with the old ties and the chosen ones of a pool, whose places it sorts. */
  static long[] with(long[] old, long[] pool, int[] chosen, int from, int to) {
    IndexSort.sort(chosen, from, to, (a, b) -> compare(pool, a, pool, b));
    long[] merged = new long[old.length + WORDS * (to - from)];
    int kept = 0;
    int added = from;
    for (int word = 0; word < merged.length; word += WORDS) {
      if (added == to || (kept < count(old) && compare(old, kept, pool, chosen[added]) <= 0)) {
        System.arraycopy(old, WORDS * kept++, merged, word, WORDS);
      } else {
        System.arraycopy(pool, WORDS * chosen[added++], merged, word, WORDS);
      }
    }
    return merged;
  }

  static void cut(long[] ties, int tie) {
    setPeer(ties, tie, NO_PEER);
  }

  /** A new array without the ties that were cut. */
  static long[] compacted(long[] ties) {
    long[] kept = new long[ties.length];
    int words = 0;
    for (int tie = 0; tie < count(ties); tie++) {
      if (peer(ties, tie) != NO_PEER) {
        System.arraycopy(ties, WORDS * tie, kept, words, WORDS);
        words += WORDS;
      }
    }
    return words == 0 ? NONE : Arrays.copyOf(kept, words);
  }

  public static void write(Output out, long[] ties) {
    out.writeVarInt(count(ties), true);
    out.writeLongs(ties, 0, ties.length);
  }

  public static long[] read(Input in) {
    int count = in.readVarInt(true);
    return count == 0 ? NONE : in.readLongs(WORDS * count);
  }
}
