package org.ghostgrid.core.sort;

import java.util.Arrays;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.space.RowLayout;

/**
 * Finds the stretch of a sorted view that lies in one row between two x coordinates.
 *
 * <p>Each row is cut into as many equal cells as it has agents, so the index costs memory by the
 * agent and never by the area. Cells only narrow a search: the order is by row, x and id whatever
 * their width. A <em>slot</em> is a row's place in the arrays: the row itself where the world has
 * few rows, and else its rank among the occupied ones.
 */
public final class RowIndex {
  /** Past this many agents a stretch is trimmed by bisection, as its end cells may be crowded. */
  private static final int LONG_STRETCH = 64;

  public final RowLayout rows;
  private final Columns view;

  boolean sparse;
  int[] occupiedRows = new int[0];
  int slots;

  /** By slot, with one more for the end. */
  int[] rowStart = new int[1];

  double[] rowLeft = new double[0];
  double[] cellsPerUnit = new double[0];

  /** A row's cells begin at {@code rowStart[slot] + slot}, and have one more for the end. */
  int[] cellStart = new int[0];

  public RowIndex(RowLayout rows, Columns view) {
    this.rows = rows;
    this.view = view;
  }

  /** The first slot at or above a row. */
  public int firstSlot(int row) {
    return sparse ? rank(row) : row;
  }

  /** The slot after the last at or below a row. */
  public int endSlot(int row) {
    return firstSlot(row + 1);
  }

  /** Where a slot's agents start in the view; one past the last slot is the end. */
  public int startOf(int slot) {
    return rowStart[slot];
  }

  private int rank(int row) {
    int found = Arrays.binarySearch(occupiedRows, row);
    return found >= 0 ? found : ~found;
  }

  /**
   * A stretch of the view that holds every agent of the slot with x in {@code [low, high]}, and
   * maybe a few more. Its start is in the upper half of the result and its end in the lower.
   */
  public long stretch(int slot, double low, double high) {
    int start = rowStart[slot];
    int lastCell = rowStart[slot + 1] - start - 1;
    if (lastCell < 0) {
      return pack(start, start);
    }
    double left = rowLeft[slot];
    double scale = cellsPerUnit[slot];
    int lowCell = start + slot + cell(low, left, scale, lastCell);
    int highCell = start + slot + cell(high, left, scale, lastCell);
    int from = cellStart[lowCell];
    int to = cellStart[highCell + 1];
    return to - from <= LONG_STRETCH ? pack(from, to) : trimmed(lowCell, highCell, low, high);
  }

  private long trimmed(int lowCell, int highCell, double low, double high) {
    int from = firstAtLeast(low, cellStart[lowCell], cellStart[lowCell + 1]);
    int to = firstAtLeast(Math.nextUp(high), cellStart[highCell], cellStart[highCell + 1]);
    return pack(from, to);
  }

  private int firstAtLeast(double x, int from, int to) {
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (view.x[middle] < x) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  static int cell(double x, double left, double cellsPerUnit, int lastCell) {
    return Math.max(0, Math.min(lastCell, (int) ((x - left) * cellsPerUnit)));
  }

  private static long pack(int from, int to) {
    return (long) from << 32 | to;
  }

  public static int from(long stretch) {
    return (int) (stretch >>> 32);
  }

  public static int to(long stretch) {
    return (int) stretch;
  }

  /** The index in the view of the agent with this id at exactly this position, or -1. */
  public int find(long id, double x, double y, double z) {
    int slot = firstSlot(rows.of(y, z));
    if (slot == endSlot(rows.of(y, z))) {
      return -1;
    }
    long stretch = stretch(slot, x, x);
    int low = from(stretch);
    int high = to(stretch) - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      if (view.x[middle] == x && view.id[middle] == id) {
        return middle;
      } else if (view.x[middle] < x || (view.x[middle] == x && view.id[middle] < id)) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return -1;
  }
}
