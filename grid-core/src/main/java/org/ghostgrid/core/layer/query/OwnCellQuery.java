package org.ghostgrid.core.layer.query;

import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.layer.store.TileIndex;
import org.ghostgrid.core.layer.tile.Tile;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.SightPlan;
import org.ghostgrid.core.query.NeighbourList;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.model.Neighbours;
import org.jspecify.annotations.Nullable;

/**
 * A sight of radius 0 on a layer: just the cell that the viewer is in. For agents that look one
 * after another it reads a batch ahead, in a tight loop that overlaps the cache misses.
 */
public final class OwnCellQuery<C extends Record> extends CellQuery<C> {
  private static final int BATCH = 64;

  /** A batch pays if at least one agent in so many looks. */
  private static final int MAX_GAP = 4;

  /** Null if the viewers are cells. */
  private final @Nullable Columns viewers;

  // By position in the list, which is the viewer's in the batch.
  private final int[] columnOf = new int[BATCH];
  private final int[] rowOf = new int[BATCH];
  private final int[] tileOf = new int[BATCH];

  private int first;
  private int end;
  private int lastTouched = TileIndex.ABSENT;

  /** Only so that the JIT keeps the loads. */
  @SuppressWarnings("unused")
  private long touched;

  public OwnCellQuery(
      SpeciesStore store,
      NeighbourList.Factory lists,
      Space space,
      SightPlan<?> sight,
      SpeciesStore viewer) {
    super(store, lists, space, sight, 0.5);
    viewers = viewer.species() instanceof LayerPlan ? null : viewer.view();

    reserve(BATCH);
  }

  @Override
  public Neighbours<C> look(double x, double y, double z, int viewer) {
    if (viewers == null) {
      first = viewer;
      locate(0, x, y);
      read(0);
    } else if (viewer < first || viewer >= end) {
      searchBatch(viewers, viewer);
    }
    list.found[0] = viewer - first;
    list.size = tileOf[viewer - first] == TileIndex.ABSENT ? 0 : 1;
    return list;
  }

  private void searchBatch(Columns agents, int viewer) {
    int count = viewer >= end && viewer - end < MAX_GAP ? Math.min(BATCH, agents.size - viewer) : 1;
    first = viewer;
    end = viewer + count;
    for (int position = 0; position < count; position++) {
      locate(position, agents.x[viewer + position], agents.y[viewer + position]);
    }
    for (int position = 0; position < count; position++) {
      // Agents come row by row, and so need the rest of a tile soon.
      if (count > 1 && tileOf[position] > lastTouched) {
        lastTouched = tileOf[position];
        touched = ((Tile) view.references[lastTouched]).touch();
      }
    }
    for (int position = 0; position < count; position++) {
      read(position);
    }
  }

  private void locate(int position, double x, double y) {
    int column = columns.cellOf(x);
    int row = rows.cellOf(y);
    columnOf[position] = column;
    rowOf[position] = row;
    tileOf[position] = tiles.find(column, row);
    list.xs[position] = columns.centre(column) - x;
    list.ys[position] = rows.centre(row) - y;
  }

  private void read(int position) {
    if (tileOf[position] != TileIndex.ABSENT) {
      ((Tile) view.references[tileOf[position]]).copyCell(cellAt(position), list.words, position);
    }
  }

  @Override
  int columnAt(int position) {
    return columnOf[position];
  }

  @Override
  int rowAt(int position) {
    return rowOf[position];
  }
}
