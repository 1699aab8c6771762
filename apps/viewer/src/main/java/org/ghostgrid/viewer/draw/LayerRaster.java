package org.ghostgrid.viewer.draw;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.layer.tile.Tile;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.space.CellGrid;
import org.ghostgrid.core.space.Rect;

/**
 * A layer's cells in view, at most one for each pixel. Peers write those of their own tiles, and
 * peer 0 reads them all into one.
 *
 * <pre>for each tile: its number (varint), then per sample a case (byte) and a value (float)</pre>
 */
final class LayerRaster {
  /** The cells along one axis that are sampled: every {@code stride}-th, from the first. */
  private record Samples(int first, int stride, int count) {
    static Samples of(CellGrid.Side side, double low, double high, int pixels) {
      int last = side.cellOf(high);
      int stride = Math.max(1, (last - side.cellOf(low) + pixels) / pixels);
      int first = side.cellOf(low) / stride * stride;
      return new Samples(first, stride, (last - first) / stride + 1);
    }

    /** The first sample at or after a cell. */
    int from(int cell) {
      return Math.max(0, Math.min(count, Math.floorDiv(cell - first + stride - 1, stride)));
    }

    int cell(int sample) {
      return first + sample * stride;
    }

    int at(int cell) {
      return Math.max(0, Math.min(count - 1, (cell - first) / stride));
    }
  }

  private interface Visitor {
    void visit(int sample, int placeInTile);
  }

  private final LayerPlan<?> layer;
  private final ColourScheme scheme;
  private final Viewport viewport;
  private final Samples columns;
  private final Samples rows;

  LayerRaster(LayerPlan<?> layer, ColourScheme scheme, Viewport viewport) {
    this.layer = layer;
    this.scheme = scheme;
    this.viewport = viewport;
    Rect area = viewport.area();
    columns = Samples.of(layer.grid().columns(), area.x0(), area.x1(), viewport.width());
    rows = Samples.of(layer.grid().rows(), area.y0(), area.y1(), viewport.height());
  }

  /** Runs the model's colours, unless it is to be plain. */
  byte[] encode(Columns tiles, boolean plain) {
    Output out = new Output(1024, -1);

    for (int index = 0; index < tiles.size; index++) {
      int tile = LayerPlan.tileWithId(tiles.id[index]);
      if (Tags.isOwned(tiles.tag[index]) && hasSamples(tile)) {
        Tile cells = (Tile) tiles.references[index];
        out.writeVarInt(tile, true);
        visit(
            tile,
            (sample, place) -> {
              Record state = cells.state(place);
              out.writeByte(plain ? scheme.plain() : scheme.caseOf(state));
              out.writeFloat((float) scheme.valueOf(state, plain));
            });
      }
    }
    return out.toBytes();
  }

  /** Paints what the peers drew, and returns its legend. */
  List<Picture.Key> paint(Canvas canvas, List<byte[]> parts) {
    float[] values = new float[columns.count * rows.count];
    byte[] cases = new byte[values.length];
    Arrays.fill(values, Float.NaN);
    Arrays.fill(cases, (byte) scheme.plain());
    for (byte[] part : parts) {
      for (Input in = new Input(part); in.position() < part.length; ) {
        visit(
            in.readVarInt(true),
            (sample, place) -> {
              cases[sample] = in.readByte();
              values[sample] = in.readFloat();
            });
      }
    }
    double[] ends = scheme.fixedEnds().orElseGet(() -> ends(values, cases));
    int[] table = scheme.table();
    int[] colours = new int[values.length];
    for (int sample = 0; sample < values.length; sample++) {
      int colour =
          cases[sample] < scheme.plain()
              ? cases[sample]
              : scheme.level(values[sample], ends[0], ends[1]);
      colours[sample] =
          colour >= scheme.plain() && Float.isNaN(values[sample]) ? Colours.PAPER : table[colour];
    }
    spread(colours, canvas);
    List<Picture.Key> legend = new ArrayList<>(List.of(scheme.cellKey(ends[0], ends[1])));
    legend.addAll(scheme.caseKeys("cell"));
    return legend;
  }

  private void spread(int[] colours, Canvas canvas) {
    int[] across = new int[viewport.width()];
    Arrays.setAll(
        across, column -> columns.at(layer.grid().columns().cellOf(viewport.x(column + 0.5))));
    for (int row = 0; row < viewport.height(); row++) {
      int start = columns.count * rows.at(layer.grid().rows().cellOf(viewport.y(row + 0.5)));
      for (int column = 0; column < across.length; column++) {
        canvas.pixels[row * across.length + column] = colours[start + across[column]];
      }
    }
  }

  /** Round numbers about the values in view, which flicker less. */
  private double[] ends(float[] values, byte[] cases) {

    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int sample = 0; sample < values.length; sample++) {
      if (cases[sample] == scheme.plain() && Float.isFinite(values[sample])) {
        low = Math.min(low, values[sample]);
        high = Math.max(high, values[sample]);
      }
    }
    if (!(low < high)) {
      return low > high
          ? new double[] {0, 1}
          : new double[] {low, low + Math.max(1, Math.abs(low))};
    }
    double unit = Math.pow(10, Math.floor(Math.log10((high - low) / 2)));
    return new double[] {Math.floor(low / unit) * unit, Math.ceil(high / unit) * unit};
  }

  private boolean hasSamples(int tile) {
    int column = layer.firstColumn(tile);
    int row = layer.firstRow(tile);
    return columns.from(column) < columns.from(column + layer.columnsIn(tile))
        && rows.from(row) < rows.from(row + layer.rowsIn(tile));
  }

  private void visit(int tile, Visitor visitor) {
    int firstColumn = columns.from(layer.firstColumn(tile));
    int endColumn = columns.from(layer.firstColumn(tile) + layer.columnsIn(tile));
    int endRow = rows.from(layer.firstRow(tile) + layer.rowsIn(tile));
    for (int row = rows.from(layer.firstRow(tile)); row < endRow; row++) {
      for (int column = firstColumn; column < endColumn; column++) {
        visitor.visit(
            row * columns.count + column,
            LayerPlan.placeInTile(columns.cell(column), rows.cell(row)));
      }
    }
  }
}
