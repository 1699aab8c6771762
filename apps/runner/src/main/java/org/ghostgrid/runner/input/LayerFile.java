package org.ghostgrid.runner.input;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.space.CellGrid;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.start.GivenLayer;
import org.ghostgrid.formats.raster.RasterSampler;
import org.ghostgrid.formats.table.RecordFormat;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.model.IntCell;
import org.ghostgrid.model.RealCell;
import org.jspecify.annotations.Nullable;

/**
 * A raster for a layer of numbers, or for one component of a layer's cells. It is checked once,
 * then streamed to each peer that asks.
 */
public final class LayerFile implements GivenLayer {
  /**
   * By the type of a component, the largest whole number that it holds; infinite for a real one.
   */
  private static final Map<Class<?>, Double> RANGES =
      Map.of(
          boolean.class,
          1.0,
          byte.class,
          127.0,
          short.class,
          32_767.0,
          int.class,
          2_147_483_647.0,
          long.class,
          0x1p53,
          float.class,
          Double.POSITIVE_INFINITY,
          double.class,
          Double.POSITIVE_INFINITY);

  private final RasterInput raster;
  private final FileTime modified;
  private final LayerPlan<?> layer;
  private final RecordFormat format;
  private final int component;
  private final Class<?> type;
  private final String holder;
  private final double largest;

  /** Whether a raster can fill a component. */
  public static boolean fills(RecordFormat.Component component) {
    return RANGES.containsKey(component.field().getType());
  }

  /** Reads the whole file, and throws {@link BadInput} at the first fault. */
  public LayerFile(RasterInput raster, LayerPlan<?> layer, int component) throws IOException {
    this.raster = raster;
    this.layer = layer;
    this.component = component;
    format = new RecordFormat(layer.stateType());
    type = format.components().get(component).field().getType();
    largest = Objects.requireNonNull(RANGES.get(type));
    holder =
        layer.name() + (layer.isNumeric() ? "" : "." + format.components().get(component).name());
    modified = Files.getLastModifiedTime(raster.path());
    scan((row, values) -> {});
  }

  @Override
  public void forEachCell(Sink sink) {
    CheckedFile.readAgain(
        raster.path(),
        () -> {
          scan((row, values) -> give(row, values, sink));
          return Files.getLastModifiedTime(raster.path()).equals(modified);
        });
  }

  private void give(int row, double[] values, Sink sink) {
    for (int column = 0; column < values.length; column++) {
      if (!Double.isNaN(values[column])) {
        sink.accept(column, row, stateOf(values[column]));
      }
    }
  }

  private Record stateOf(double value) {
    if (layer.isNumeric()) {
      return layer.isWhole() ? new IntCell((int) value) : new RealCell(value);
    }
    @Nullable Object[] given = new Object[format.components().size()];
    given[component] =
        switch (type.getName()) {
          case "boolean" -> value != 0;
          case "byte" -> (byte) value;
          case "short" -> (short) value;
          case "int" -> (int) value;
          case "long" -> (long) value;
          case "float" -> (float) value;
          default -> value;
        };
    return GivenStates.partial(format, given, k -> k != component, raster.path().toString());
  }

  private void scan(RasterSampler.Sink sink) throws IOException {
    CellGrid.Side columns = layer.grid().columns();
    CellGrid.Side rows = layer.grid().rows();
    RasterSampler sampler =
        new RasterSampler(raster.grid(), raster.fromWorld(), centres(columns), centres(rows));
    if (!sampler.coversAll()) {
      throw new BadInput(
          0,
          "%s, and must cover the centre of every cell of %s in the world, %s"
              .formatted(
                  raster.describe(),
                  layer.name(),
                  new Rect(
                      columns.axis().low(),
                      rows.axis().low(),
                      columns.axis().high(),
                      rows.axis().high())));
    }
    raster.read(sampler, this::check, sink);
  }

  private static double[] centres(CellGrid.Side side) {
    return IntStream.range(0, side.cells()).mapToDouble(side::centre).toArray();
  }

  private void check(double value) {
    if (largest < Double.POSITIVE_INFINITY
        && !(value == Math.rint(value)
            && value <= largest
            && value >= (type == boolean.class ? 0 : -largest - 1))) {
      String range =
          type == boolean.class
              ? "0 or 1"
              : Wording.format("whole numbers within %,.0f of 0", largest);
      throw new BadInput(
          "the layer %s holds %s, not %s"
              .formatted(holder, range, Wording.quote(Numbers.print(value))));
    }
  }
}
