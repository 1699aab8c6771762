package org.ghostgrid.runner.layers;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.space.Grid;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.start.GivenLayer;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.transport.RunFailure.Blame;
import org.ghostgrid.runner.text.BadLine;
import org.ghostgrid.runner.text.DecimalMarks;
import org.ghostgrid.runner.text.Place;
import org.ghostgrid.runner.text.Problems;
import org.ghostgrid.runner.text.TextFile;
import org.ghostgrid.runner.text.Words;

/** A {@code layer.NAME.file}. It is checked once, then streamed to each peer that asks. */
public final class GridFile implements GivenLayer {
  private final Path path;
  private final LayerPlan<?> layer;
  private final FileTime modified;
  private final TextFile text;

  private GridFile(Path path, LayerPlan<?> layer) throws IOException {
    this.path = path;
    this.layer = layer;
    modified = Files.getLastModifiedTime(path);
    text = TextFile.of(path);
  }

  /** Reads the whole file. It throws {@link BadLine} at the first fault, or reports it. */
  public static GridFile check(Path path, LayerPlan<?> layer, Problems problems)
      throws IOException {
    GridFile file = new GridFile(path, layer);
    file.scan((row, values) -> {}, problems);
    return file;
  }

  @Override
  public void forEachRow(Sink sink) {
    try {
      if (!Files.getLastModifiedTime(path).equals(modified)) {
        throw changed();
      }
      scan(sink, new Problems());
    } catch (BadLine e) {
      throw changed();
    } catch (IOException e) {
      throw new RunFailure(Blame.INPUT, "cannot read " + path + ": " + Words.reason(e), e);
    }
  }

  private RunFailure changed() {
    return new RunFailure(Blame.INPUT, path + " changed while the run was starting");
  }

  private void scan(Sink sink, Problems problems) throws IOException {
    try (Reader in = text.open()) {
      Tokens tokens = new Tokens(in);
      DecimalMarks marks = new DecimalMarks();
      Header header = Header.read(tokens, marks);
      checkCover(header);
      Body body = new Body(tokens, header, layer, marks);
      sample(header, body, sink);
      body.finish();
      marks.judge(path.toString(), problems);
      if (body.lineOfUndeclaredNoData() > 0) {
        problems.warn(
            new Place(path.toString(), body.lineOfUndeclaredNoData()),
            "-9999 is read as a value; if it means no data, add NODATA_value -9999 to the header");
      }
    }
  }

  /** The file's rows run from the top down. One may serve several of the layer's, or none. */
  private void sample(Header header, Body body, Sink sink) throws IOException {
    Grid.Side columns = layer.grid().columns();
    Grid.Side rows = layer.grid().rows();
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

  private void checkCover(Header header) {
    Grid.Side columns = layer.grid().columns();
    Grid.Side rows = layer.grid().rows();
    if (!covers(header.across(), columns) || !covers(header.up(), rows)) {
      Rect world =
          new Rect(
              columns.axis().low(), rows.axis().low(), columns.axis().high(), rows.axis().high());
      throw new BadLine(
          0,
          "the grid spans %s, and must cover the centre of every cell of %s in the world, %s"
              .formatted(header.extent(), layer.name(), world));
    }
  }

  private static boolean covers(Header.Side file, Grid.Side wanted) {
    return file.cellOf(wanted.centre(0)) >= 0
        && file.cellOf(wanted.centre(wanted.cells() - 1)) < file.cells();
  }
}
