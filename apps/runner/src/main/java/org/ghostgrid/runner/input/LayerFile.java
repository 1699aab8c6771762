package org.ghostgrid.runner.input;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.util.stream.IntStream;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.space.CellGrid;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.start.GivenLayer;
import org.ghostgrid.formats.raster.RasterSampler;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Warnings;
import org.ghostgrid.formats.text.Wording;

/** A {@code layer.NAME.file}. It is checked once, then streamed to each peer that asks. */
public final class LayerFile implements GivenLayer {
  private final RasterInput raster;
  private final FileTime modified;
  private final LayerPlan<?> layer;

  /** Reads the whole file, and throws {@link BadInput} at the first fault. */
  public LayerFile(RasterInput raster, LayerPlan<?> layer, Warnings warnings) throws IOException {
    this.raster = raster;
    this.layer = layer;
    modified = Files.getLastModifiedTime(raster.path());
    scan((row, values) -> {}, warnings);
  }

  @Override
  public void forEachRow(Sink sink) {
    CheckedFile.readAgain(
        raster.path(),
        () -> {
          scan(sink, (line, warning) -> {});
          return Files.getLastModifiedTime(raster.path()).equals(modified);
        });
  }

  private void scan(Sink sink, Warnings warnings) throws IOException {
    CellGrid.Side columns = layer.grid().columns();
    CellGrid.Side rows = layer.grid().rows();
    RasterSampler sampler = raster.sampler(centres(columns), centres(rows));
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
    raster.read(sampler, this::check, sink::accept, warnings);
  }

  private static double[] centres(CellGrid.Side side) {
    return IntStream.range(0, side.cells()).mapToDouble(side::centre).toArray();
  }

  private void check(double value) {
    if (layer.isWhole() && value != (int) value) {
      throw new BadInput(
          "the layer %s holds whole numbers within 2,147,483,647 of 0, not %s"
              .formatted(layer.name(), Wording.quote(Numbers.print(value))));
    }
  }
}
