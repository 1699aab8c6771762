package org.ghostgrid.core.perceive;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.List;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.layer.tile.Tile;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.space.CellGrid;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.work.IntList;

/**
 * The cells of ghost tiles that another peer can see, which are often two columns of sixteen. The
 * others keep old values there.
 *
 * <pre>for each tile: its columns, then its rows (a bit each) | the cells where they cross</pre>
 */
final class VisibleCells {
  private final LayerPlan<?> layer;
  private final List<CellGrid> viewers;
  private final double reach;

  VisibleCells(Plan plan, LayerPlan<?> layer) {
    this.layer = layer;
    viewers =
        plan.layers().stream()
            .filter(plan.viewersOf(layer)::contains)
            .map(LayerPlan::grid)
            .toList();
    // A sight may be measured from the centre of the viewer's cell.
    reach = plan.space().reach(plan.longestSight(layer) + layer.grid().longerSide());
  }

  /** Writes, of some tiles, what is in sight of the agents and tiles that a slice owns. */
  void write(Output out, Columns live, IntList tiles, Rect slice) {
    Rect from = slice;
    for (CellGrid grid : viewers) {
      from = from.hull(ownedTiles(grid, slice));
    }
    int width = layer.cellWords();
    for (int k = 0; k < tiles.size(); k++) {
      int tile = LayerPlan.tileWithId(live.id[tiles.get(k)]);
      int columns = inSight(layer.grid().columns(), layer.firstColumn(tile), from.x0(), from.x1());
      int rows = inSight(layer.grid().rows(), layer.firstRow(tile), from.y0(), from.y1());
      out.writeInt(columns << Tile.SIDE | rows);
      Tile cells = (Tile) live.references[tiles.get(k)];
      for (int row = rows; row != 0; row &= row - 1) {
        for (int column = columns; column != 0; column &= column - 1) {
          int first = place(column, row) * width;
          for (int word = first; word < first + width; word++) {
            if (layer.isWhole()) {
              out.writeInt((int) cells.word(word));
            } else {
              out.writeLong(cells.word(word));
            }
          }
        }
      }
    }
  }

  /** Reads what {@link #write} wrote, into the tiles that it was written of. */
  static void read(Input in, LayerPlan<?> layer, Columns ghosts) {
    int width = layer.cellWords();
    for (int k = 0; k < ghosts.size; k++) {
      int masks = in.readInt();
      Tile cells = ((Tile) ghosts.references[k]).copy();
      for (int row = masks & ((1 << Tile.SIDE) - 1); row != 0; row &= row - 1) {
        for (int column = masks >>> Tile.SIDE; column != 0; column &= column - 1) {
          int first = place(column, row) * width;
          for (int word = first; word < first + width; word++) {
            cells.setWord(word, layer.isWhole() ? in.readInt() : in.readLong());
          }
        }
      }
      ghosts.references[k] = cells;
    }
  }

  private static int place(int columns, int rows) {
    return LayerPlan.placeInTile(
        Integer.numberOfTrailingZeros(columns), Integer.numberOfTrailingZeros(rows));
  }

  private int inSight(CellGrid.Side side, int first, double from, double to) {
    int mask = 0;
    for (int cell = first; cell < Math.min(first + Tile.SIDE, side.cells()); cell++) {
      double centre = side.centre(cell);
      mask |= (side.axis().gap(centre, centre, from, to) <= reach ? 1 : 0) << (cell - first);
    }
    return mask;
  }

  /** A tile goes with its middle, and so may stick out of its owner's slice. */
  private static Rect ownedTiles(CellGrid grid, Rect slice) {
    return new Rect(
        nearestEdge(grid.columns(), slice.x0()),
        nearestEdge(grid.rows(), slice.y0()),
        nearestEdge(grid.columns(), slice.x1()),
        nearestEdge(grid.rows(), slice.y1()));
  }

  /** Where the tiles whose middles are below a border meet the others. */
  private static double nearestEdge(CellGrid.Side side, double border) {
    int first = side.cellOf(border) & -Tile.SIDE;
    int cells = Math.min(Tile.SIDE, side.cells() - first);
    return side.edge(side.centre(first + cells / 2) < border ? first + cells : first);
  }
}
