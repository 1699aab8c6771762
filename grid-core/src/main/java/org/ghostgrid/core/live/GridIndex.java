package org.ghostgrid.core.live;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.space.CellGrid;
import org.ghostgrid.core.work.ArrayGrowth;
import org.ghostgrid.core.work.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The agents of one species by the square that they are in, as lists that take moves. Each {@link
 * Pages page} has buckets in proportion to its agents, and its squares are folded onto those, so
 * memory follows the agents however they are spread.
 */
final class GridIndex {
  static final int NONE = -1;

  // The ints that a row has.
  private static final int NEXT = 0;
  private static final int CODE = 1;
  private static final int PREVIOUS = 2;
  private static final int BUCKET = 3;
  private static final int STRIDE = 4;

  /** A square's place in its page must fit an int. */
  private static final int MAX_PAGE_SHIFT = 15;

  private static final int GRAIN = 8192;
  private static final int BUCKETS_PER_AGENT = 3;
  private static final int MIN_FOLD = 2;
  private static final VarHandle INTS = MethodHandles.arrayElementVarHandle(int[].class);

  /** The level that was asked for. The pages may not allow it. */
  final int wanted;

  int level;
  int columns;
  int rows;

  private final Columns agents;
  private Pages.Side across;
  private Pages.Side up;
  private double scale;
  private int pageShift;

  /** By page, its first bucket, and then how many bits of a column or row choose one. */
  private int[] directory = new int[0];

  private int[] heads = new int[0];
  private int[] links = new int[0];

  GridIndex(Columns agents, int wanted, Pages pages) {
    this.agents = agents;
    this.wanted = wanted;
    across = pages.across();
    up = pages.up();
  }

  /**
   * Lists the rows that pass a test, and forgets all others. With no workers, it runs on this
   * thread.
   */
  void build(Pages pages, IntPredicate isPresent, @Nullable Workers workers) {
    across = pages.across();
    up = pages.up();
    int finest =
        Math.max(
            pages.level() - MAX_PAGE_SHIFT,
            Pages.finestLevel(new CellGrid(across.cells(), up.cells())));
    level = Math.min(pages.level(), Math.max(wanted, finest));
    pageShift = pages.level() - level;
    scale = Math.scalb(1.0, -level);
    columns = Pages.squares(across.cells(), level);
    rows = Pages.squares(up.cells(), level);
    reserve();
    directory = new int[2 * (int) pages.count()];
    if (workers == null || workers.count() == 1 || agents.size <= GRAIN) {
      runCounts(isPresent, 0, agents.size, false);
      allot();
      runInserts(0, agents.size, false);
    } else {
      workers.forChunks(
          agents.size, GRAIN, (worker, from, to) -> runCounts(isPresent, from, to, true));
      allot();
      workers.forChunks(agents.size, GRAIN, (worker, from, to) -> runInserts(from, to, true));
    }
  }

  /** Makes room for all the rows that the columns can hold. */
  void reserve() {
    if (links.length < (long) STRIDE * agents.id.length) {
      int length = ArrayGrowth.grown(agents.id.length, agents.id.length, STRIDE, "agents in turns");
      links = Arrays.copyOf(links, STRIDE * length);
    }
  }

  /** Leaves each row its page, in place of a bucket. */
  private void runCounts(IntPredicate isPresent, int from, int to, boolean isShared) {
    for (int agent = from; agent < to; agent++) {
      int page = NONE;
      if (isPresent.test(agent)) {
        int column = columnOf(agents.x[agent]);
        int row = rowOf(agents.y[agent]);
        page = pageOf(column, row);
        links[STRIDE * agent + CODE] = codeOf(column, row);
        if (isShared) {
          INTS.getAndAdd(directory, page, 1);
        } else {
          directory[page]++;
        }
      }
      links[STRIDE * agent + BUCKET] = page;
    }
  }

  private void allot() {
    long buckets = 0;
    for (int page = 0; page < directory.length; page += 2) {
      int bits =
          (Long.SIZE - Long.numberOfLeadingZeros((long) BUCKETS_PER_AGENT * directory[page])) / 2;
      directory[page] = (int) buckets;
      directory[page + 1] = Math.min(pageShift, Math.max(MIN_FOLD, bits));
      buckets += 1L << (2 * directory[page + 1]);
    }
    if (heads.length < buckets) {
      heads = new int[ArrayGrowth.grown(heads.length, buckets, 1, "squares in turns")];
    }
    Arrays.fill(heads, 0, (int) buckets, NONE);
  }

  private void runInserts(int from, int to, boolean isShared) {
    for (int agent = from; agent < to; agent++) {
      int page = links[STRIDE * agent + BUCKET];
      if (page != NONE) {
        int code = links[STRIDE * agent + CODE];
        int bucket = bucketIn(page, code, code >> pageShift);
        // A row's own link back is set by whoever comes before it, so it is cleared first.
        links[STRIDE * agent + PREVIOUS] = NONE;
        int next = isShared ? (int) INTS.getAndSet(heads, bucket, agent) : swapHead(bucket, agent);
        join(agent, bucket, next);
      }
    }
  }

  private int swapHead(int bucket, int agent) {
    int next = heads[bucket];
    heads[bucket] = agent;
    return next;
  }

  private void join(int agent, int bucket, int next) {
    links[STRIDE * agent + NEXT] = next;
    links[STRIDE * agent + BUCKET] = bucket;
    if (next != NONE) {
      links[STRIDE * next + PREVIOUS] = agent;
    }
  }

  int columnOf(double x) {
    return Pages.squareOf(across.cells(), x, scale, columns);
  }

  int rowOf(double y) {
    return Pages.squareOf(up.cells(), y, scale, rows);
  }

  private int pageOf(int column, int row) {
    return 2
        * (up.placeOf(row >> pageShift) * across.count() + across.placeOf(column >> pageShift));
  }

  private int bucketIn(int page, int column, int row) {
    int bits = directory[page + 1];
    int mask = (1 << bits) - 1;
    return directory[page] + ((row & mask) << bits | (column & mask));
  }

  /** What tells a square from the others of its bucket. */
  int codeOf(int column, int row) {
    int mask = (1 << pageShift) - 1;
    return (row & mask) << pageShift | (column & mask);
  }

  /** The first row in a square's bucket. Those with another {@link #code} are of other squares. */
  int first(int column, int row) {
    return heads[bucketIn(pageOf(column, row), column, row)];
  }

  int next(int agent) {
    return links[STRIDE * agent + NEXT];
  }

  int code(int agent) {
    return links[STRIDE * agent + CODE];
  }

  void add(int agent) {
    int column = columnOf(agents.x[agent]);
    int row = rowOf(agents.y[agent]);
    add(agent, bucketIn(pageOf(column, row), column, row), codeOf(column, row));
  }

  private void add(int agent, int bucket, int code) {
    links[STRIDE * agent + CODE] = code;
    links[STRIDE * agent + PREVIOUS] = NONE;
    join(agent, bucket, swapHead(bucket, agent));
  }

  void remove(int agent) {
    int next = links[STRIDE * agent + NEXT];
    int previous = links[STRIDE * agent + PREVIOUS];
    if (previous == NONE) {
      heads[links[STRIDE * agent + BUCKET]] = next;
    } else {
      links[STRIDE * previous + NEXT] = next;
    }
    if (next != NONE) {
      links[STRIDE * next + PREVIOUS] = previous;
    }
  }

  /** Follows a row to its new position. */
  void update(int agent) {
    int column = columnOf(agents.x[agent]);
    int row = rowOf(agents.y[agent]);
    int bucket = bucketIn(pageOf(column, row), column, row);
    if (bucket == links[STRIDE * agent + BUCKET]) {
      links[STRIDE * agent + CODE] = codeOf(column, row);
    } else {
      remove(agent);
      add(agent, bucket, codeOf(column, row));
    }
  }
}
