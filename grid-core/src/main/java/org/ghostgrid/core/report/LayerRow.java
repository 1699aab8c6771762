package org.ghostgrid.core.report;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostgrid.core.layer.tile.Tile;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.space.CellGrid;

/** One row of a layer on its way out of a run. It may be kept. */
public final class LayerRow {
  private final LayerPlan<?> layer;
  private final Tile[] band;
  private final int row;

  /** Takes the tiles that the row crosses. */
  public LayerRow(LayerPlan<?> layer, Tile[] band, int row) {
    this.layer = layer;
    this.band = band;
    this.row = row;
  }

  /** Counted from the lowest y. */
  public int number() {
    return row;
  }

  public Record state(int column) {
    return band[column >> Tile.SHIFT].state(LayerPlan.placeInTile(column, row));
  }

  /** By column. */
  public Stream<AgentRow> cells() {
    CellGrid.Side columns = layer.grid().columns();
    double y = layer.grid().rows().centre(row);
    return IntStream.range(0, columns.cells())
        .mapToObj(
            column ->
                new AgentRow(
                    layer.index(),
                    layer.cellId(column, row),
                    columns.centre(column),
                    y,
                    0,
                    state(column)));
  }

  /** By column, of a {@linkplain LayerPlan#isNumeric numeric} layer. */
  public double[] values() {
    double[] values = new double[layer.grid().columns().cells()];
    for (int column = 0; column < values.length; column++) {
      values[column] = LayerPlan.valueOf(state(column));
    }
    return values;
  }
}
