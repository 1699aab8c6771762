package org.ghostgrid.core.sort;

import java.util.stream.Stream;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.work.CountingSort;
import org.ghostgrid.core.work.IntList;
import org.ghostgrid.core.work.Workers;

/**
 * Sorts live columns into a view and rebuilds its index, in parallel and in linear time: a counting
 * sort deals the agents to rows, then each row is sorted on its own, in cache.
 */
public final class SpatialSorter {
  private static final int GRAIN = 4096;

  private final RowIndex index;
  private final Workers workers;
  private final RowSorter[] rowSorters;

  /** Indices into the source, grouped by row. */
  private int[] order = new int[0];

  public SpatialSorter(RowIndex index, Workers workers) {
    this.index = index;
    this.workers = workers;
    rowSorters =
        Stream.generate(() -> new RowSorter(index))
            .limit(workers.count())
            .toArray(RowSorter[]::new);
  }

  /**
   * Keeps the owned entries and all from {@code firstGhost} on; older ghosts and holes drop out.
   */
  public void sort(Columns source, int firstGhost, Columns view, Rect busy) {
    chooseSlots(source, CountingSort.parts(workers, source.size));
    if (order.length < source.size) {
      order = new int[source.id.length];
    }
    if (index.cellStart.length < source.size + index.slots) {
      index.cellStart = new int[source.id.length + index.slots];
    }
    // The cells are rebuilt afterwards, so their array is free to remember each agent's slot.
    int[] slotOf = index.cellStart;
    CountingSort.deal(
        workers,
        source.size,
        index.slots,
        (worker, from, to) -> findSlots(source, firstGhost, from, to, slotOf),
        slotOf,
        order,
        index.rowStart);

    int kept = index.rowStart[index.slots];
    view.resize(kept);
    workers.forChunks(
        kept,
        GRAIN,
        (worker, from, to) -> {
          for (int slot = firstSlotFrom(from); index.rowStart[slot] < to; slot++) {
            rowSorters[worker].sort(slot, order, source, view, busy);
          }
        });
  }

  private void chooseSlots(Columns source, int parts) {
    index.sparse = index.rows.count() > Math.max(256, source.size / parts / 2);
    if (index.sparse) {
      // The source is nearly in order, so skipping repeats leaves little to sort.
      IntList rows = new IntList();
      for (int i = 0; i < source.size; i++) {
        int row = index.rows.of(source.y[i], source.zAt(i));
        if (i == 0 || row != rows.get(rows.size() - 1)) {
          rows.add(row);
        }
      }
      index.occupiedRows = rows.sortedDistinct();
    }
    index.slots = index.sparse ? index.occupiedRows.length : index.rows.count();
    if (index.rowLeft.length < index.slots) {
      index.rowStart = new int[index.slots + 1];
      index.rowLeft = new double[index.slots];
      index.cellsPerUnit = new double[index.slots];
    }
  }

  private void findSlots(Columns source, int firstGhost, int from, int to, int[] slotOf) {
    int[] tag = source.tag;
    double[] y = source.y;
    for (int i = from; i < to; i++) {
      boolean kept = Tags.isOwned(tag[i]) || (i >= firstGhost && tag[i] != Tags.GONE);
      slotOf[i] = kept ? index.firstSlot(index.rows.of(y[i], source.zAt(i))) : CountingSort.NOWHERE;
    }
  }

  /** The first slot that starts at or after a position of the view. */
  private int firstSlotFrom(int position) {
    int low = 0;
    int high = index.slots;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (index.rowStart[middle] < position) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
