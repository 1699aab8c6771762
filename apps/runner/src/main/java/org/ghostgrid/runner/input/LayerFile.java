package org.ghostgrid.runner.input;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.space.CellGrid;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.start.GivenLayer;
import org.ghostgrid.formats.raster.AsciiGridHeader;
import org.ghostgrid.formats.raster.AsciiGridValues;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Warnings;

/** A {@code layer.NAME.file}. It is checked once, then streamed to each peer that asks. */
public final class LayerFile implements GivenLayer {
  private final CheckedFile file;
  private final LayerPlan<?> layer;

  /** Reads the whole file, and throws {@link BadInput} at the first fault. */
  public LayerFile(Path path, LayerPlan<?> layer, Warnings warnings) throws IOException {
    this.layer = layer;
    file = CheckedFile.of(path);
    scan((row, values) -> {}, warnings);
  }

  @Override
  public void forEachRow(Sink sink) {
    file.readAgain(
        () -> {
          scan(sink, (line, warning) -> {});
          return true;
        });
  }

  private void scan(Sink sink, Warnings warnings) throws IOException {
    try (Reader in = file.text().open()) {
      AsciiGridValues body = new AsciiGridValues(in, layer.isWhole() ? layer.name() : null);
      checkCover(body.header());
      sample(body.header(), body, sink);
      body.finish(warnings);
    }
  }

  /** The file's rows run from the top down. One may serve several of the layer's, or none. */
  private void sample(AsciiGridHeader header, AsciiGridValues body, Sink sink) throws IOException {
    CellGrid.Side columns = layer.grid().columns();
    CellGrid.Side rows = layer.grid().rows();
    double[] values = new double[columns.cells()];
    int row = rows.cells() - 1;
    for (int fileRow = header.up().cells() - 1; fileRow >= 0; fileRow--) {
      int column = 0;
      for (int fileColumn = 0; fileColumn < header.across().cells(); fileColumn++) {
        double value = body.next();
        while (column < values.length
            && header.across().cellOf(columns.centre(column)) == fileColumn) {
          values[column++] = value;
        }
      }
      for (; row >= 0 && header.up().cellOf(rows.centre(row)) == fileRow; row--) {
        sink.accept(row, values);
      }
    }
  }

  private void checkCover(AsciiGridHeader header) {
    CellGrid.Side columns = layer.grid().columns();
    CellGrid.Side rows = layer.grid().rows();
    if (!covers(header.across(), columns) || !covers(header.up(), rows)) {
      Rect world =
          new Rect(
              columns.axis().low(), rows.axis().low(), columns.axis().high(), rows.axis().high());
      throw new BadInput(
          0,
          "the grid spans %s, and must cover the centre of every cell of %s in the world, %s"
              .formatted(
                  new Rect(
                      header.across().low(),
                      header.up().low(),
                      header.across().high(),
                      header.up().high()),
                  layer.name(),
                  world));
    }
  }

  private static boolean covers(AsciiGridHeader.Side file, CellGrid.Side wanted) {
    return file.cellOf(wanted.centre(0)) >= 0
        && file.cellOf(wanted.centre(wanted.cells() - 1)) < file.cells();
  }
}
