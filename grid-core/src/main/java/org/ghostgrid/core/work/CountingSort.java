package org.ghostgrid.core.work;

/** A parallel, stable counting sort of the numbers from 0, each of which names its bucket. */
public final class CountingSort {
  /** The bucket of a number that is to be left out. */
  public static final int NOWHERE = -1;

  private static final int GRAIN = 4096;

  /**
   * Puts each number of a range at {@code next[bucket + 1]}, and advances that. Those for nowhere
   * thus go past the end, which spares a branch that the processor could only guess at.
   */
  @FunctionalInterface
  public interface Placer {
    void run(int from, int to, int[] next);
  }

  private CountingSort() {}

  /** Into how many parts so many numbers are cut. Each part needs a count per bucket. */
  public static int parts(Workers workers, int size) {
    return Math.max(1, Math.min(workers.count(), size / GRAIN));
  }

  /**
   * Deals the numbers below {@code size}.
   *
   * @param choose fills a range of {@code bucketOf}
   * @param order gets the numbers, bucket by bucket
   * @param start gets where each bucket starts in the order, with one more for the end
   */
  public static void deal(
      Workers workers,
      int size,
      int buckets,
      Workers.Chunk choose,
      int[] bucketOf,
      int[] order,
      int[] start) {
    deal(
        workers,
        size,
        buckets,
        choose,
        bucketOf,
        (from, to, next) -> place(from, to, bucketOf, next, order),
        start);
  }

  /** The same, for a caller that puts something else than the numbers in order. */
  public static void deal(
      Workers workers,
      int size,
      int buckets,
      Workers.Chunk choose,
      int[] bucketOf,
      Placer placer,
      int[] start) {
    int parts = parts(workers, size);
    int[][] next = new int[parts][];
    workers.run(
        parts,
        (worker, part) -> {
          next[part] = new int[buckets + 1];
          int end = bound(size, part + 1, parts);
          for (int from = bound(size, part, parts); from < end; ) {
            int to = from + Math.min(GRAIN, end - from);
            choose.run(worker, from, to);
            count(from, to, bucketOf, next[part]);
            from = to;
          }
        });
    int position = 0;
    for (int bucket = 0; bucket <= buckets; bucket++) {
      start[bucket] = position;
      int place = bucket == buckets ? NOWHERE + 1 : bucket + 1;
      for (int[] ofPart : next) {
        int count = ofPart[place];
        ofPart[place] = position;
        position += count;
      }
    }
    workers.run(
        start[buckets] == 0 ? 0 : parts,
        (worker, part) -> {
          int end = bound(size, part + 1, parts);
          for (int from = bound(size, part, parts);
              from < end;
              from += Math.min(GRAIN, end - from)) {
            placer.run(from, from + Math.min(GRAIN, end - from), next[part]);
          }
        });
  }

  private static int bound(int size, int part, int parts) {
    return (int) ((long) size * part / parts);
  }

  private static void count(int from, int to, int[] bucketOf, int[] counts) {
    for (int i = from; i < to; i++) {
      counts[bucketOf[i] + 1]++;
    }
  }

  private static void place(int from, int to, int[] bucketOf, int[] next, int[] order) {
    for (int i = from; i < to; i++) {
      order[next[bucketOf[i] + 1]++] = i;
    }
  }
}
