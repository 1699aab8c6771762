package org.ghostgrid.core.select;

import org.ghostgrid.core.layer.tile.Tile;
import org.ghostgrid.core.math.ExactSum;
import org.ghostgrid.core.math.ExactValue;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.work.CountingSort;
import org.ghostgrid.core.work.Workers;

/** The members that one peer is registrar of, in order of the hashes of their ids. */
final class HashedMembers {
  static final int ABSENT = -1;

  private static final int GRAIN = 8192;

  /** Rows are first dealt to parts of about so many, which are then sorted in the cache. */
  private static final int PART_ROWS = 2048;

  private final Workers workers;
  private final int peers;
  private final boolean ofTiles;
  final MemberRows rows;

  /** There are as many buckets as rows, and one more for the end. */
  private int[] bucketStart = new int[2];

  private int buckets;
  private int[] partOf = new int[0];
  private int[] order = new int[0];

  /** How many entries {@link #before} has for each row. */
  private final int perRow;

  /**
   * By row, or by weight if there are any, how many <em>lots</em> those before it have; one more
   * for all. A member has one lot, or a number in proportion to its weight.
   */
  private long[] before = new long[1];

  HashedMembers(boolean ofTiles, boolean hasWeights, Workers workers, int peers) {
    this.workers = workers;
    this.peers = peers;
    this.ofTiles = ofTiles;
    rows = new MemberRows(ofTiles, hasWeights);
    perRow = Math.max(1, rows.weights);
  }

  /** A registrar has one range of the hashes, which this spreads over the buckets in order. */
  private int bucketOf(long id) {
    long withinRange = ((HashKeys.mix(id) >>> 32) * peers) & 0xffffffffL;
    return (int) ((withinRange * buckets) >>> 32);
  }

  void replaceBy(MemberRows unsorted) {
    int size = unsorted.size;
    int parts = 1 + size / PART_ROWS;
    buckets = parts * PART_ROWS;
    if (order.length < size || bucketStart.length <= buckets) {
      partOf = new int[buckets];
      order = new int[buckets];
      bucketStart = new int[buckets + 1];
    }
    rows.size = 0;
    rows.extend(size);
    int[] start = new int[parts + 1];
    CountingSort.deal(
        workers,
        size,
        parts,
        (worker, from, to) -> {
          for (int row = from; row < to; row++) {
            partOf[row] = bucketOf(unsorted.id(row)) / PART_ROWS;
          }
        },
        partOf,
        order,
        start);
    workers.run(parts, (worker, part) -> runPart(unsorted, part, start[part], start[part + 1]));
    bucketStart[buckets] = size;
  }

  private void runPart(MemberRows unsorted, int part, int from, int to) {
    long[] ids = new long[to - from];
    int[] places = new int[to - from];
    long[] hashes = new long[to - from];
    int[] ends = new int[PART_ROWS];
    // Alone in its loop, so that its cache misses overlap.
    for (int k = from; k < to; k++) {
      ids[k - from] = unsorted.id(order[k]);
    }
    for (int k = 0; k < ids.length; k++) {
      places[k] = bucketOf(ids[k]) % PART_ROWS;
      ends[places[k]]++;
    }
    for (int bucket = 0, end = 0; bucket < PART_ROWS; bucket++) {
      bucketStart[part * PART_ROWS + bucket] = from + end;
      end += ends[bucket];
      ends[bucket] = end - ends[bucket];
    }
    int[] sorted = new int[to - from];
    for (int k = from; k < to; k++) {
      int first = bucketStart[part * PART_ROWS + places[k - from]] - from;
      int hole = ends[places[k - from]]++;
      long hash = HashKeys.mix(ids[k - from]);
      for (; hole > first && Long.compareUnsigned(hashes[hole - 1], hash) > 0; hole--) {
        hashes[hole] = hashes[hole - 1];
        sorted[hole] = sorted[hole - 1];
      }
      hashes[hole] = hash;
      sorted[hole] = order[k];
    }
    for (int k = from; k < to; k++) {
      unsorted.copy(sorted[k - from], rows, k);
    }
  }

  /** Takes new masks for rows that it has. */
  void update(MemberRows changed) {
    workers.forChunks(
        changed.size,
        GRAIN,
        (worker, from, to) -> {
          for (int row = from; row < to; row++) {
            changed.copy(row, rows, find(changed.id(row)));
          }
        });
  }

  /** The row with an id, or {@link #ABSENT}. */
  int find(long id) {
    int bucket = bucketOf(id);
    for (int row = bucketStart[bucket]; row < bucketStart[bucket + 1]; row++) {
      if (rows.id(row) == id) {
        return row;
      }
    }
    return ABSENT;
  }

  ExactValue totalWeight() {
    ExactSum total = new ExactSum();
    for (int row = 0; row < rows.size; row++) {
      for (int place = 0; place < rows.weights; place++) {
        total.add(rows.weight(row, place));
      }
    }
    return total.take();
  }

  /**
   * Counts the lots, for {@link #unitOf}, and returns how many they are.
   *
   * @param scale a weight of 1 is worth two to this power
   */
  long count(int scale) {
    int entries = rows.size * perRow;
    if (before.length <= entries) {
      before = new long[rows.words.length / rows.stride * perRow + 1];
    }
    for (int row = 0, entry = 0; row < rows.size; row++) {
      for (int place = 0; place < perRow; place++, entry++) {
        before[entry + 1] =
            before[entry]
                + (rows.weights == 0 ? rows.members(row) : lotsOf(rows.weight(row, place), scale));
      }
    }
    return before[entries];
  }

  private static long lotsOf(double weight, int scale) {
    return weight > 0 ? Math.max(1, (long) Math.scalb(weight, scale)) : 0;
  }

  /** The row of the member that has the lot with a rank, above its place in the row. */
  long unitOf(long rank) {
    int entry = entryOf(rank);
    return rows.weights == 0
        ? Tile.unit(entry, ofTiles ? rows.placeOf(entry, (int) (rank - before[entry])) : 0)
        : Tile.unit(entry / perRow, entry % perRow);
  }

  private int entryOf(long rank) {
    int entries = rows.size * perRow;
    // Members are spread evenly over the hashes, so the search starts close by.
    int low = Math.min(entries - 1, (int) (rank * ((double) entries / before[entries])));
    int high = low + 1;
    for (int reach = 1; before[low] > rank; reach *= 4) {
      high = low;
      low = Math.max(0, low - reach);
    }
    for (int reach = 1; before[high] <= rank; reach *= 4) {
      low = high;
      high = (int) Math.min(entries, (long) high + reach);
    }
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      boolean reached = before[middle] <= rank;
      low = reached ? middle : low;
      high = reached ? high : middle;
    }
    return low;
  }
}
