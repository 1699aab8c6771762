package org.ghostgrid.formats.graph;

import java.io.IOException;
import java.util.List;
import org.ghostgrid.formats.table.Line;
import org.ghostgrid.formats.table.Separator;
import org.ghostgrid.formats.table.TableReader;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.TextFile;
import org.ghostgrid.formats.text.Wording;

/** Reads the array form of Matrix Market: every weight, column by column. */
final class DenseMatrixMarket {
  private final EdgeArrays edges = new EdgeArrays();
  private final int size;

  /** Whether only the lower half is given. */
  private final boolean symmetric;

  private int row;
  private int column;

  private DenseMatrixMarket(int size, boolean symmetric) {
    this.size = size;
    this.symmetric = symmetric;
  }

  static boolean begins(List<Line> sample) {
    return Wording.lower(sample.get(0).text())
        .matches(".* array +(real|integer) +(general|symmetric)\\s*");
  }

  static EdgeList read(TextFile file, List<Line> sample, String hash) throws IOException {
    Line first = DeclaredCounts.firstRow(sample);
    long[] sides = DeclaredCounts.numbers(first, Separator.SPACES);
    if (sides.length != 2 || sides[0] != sides[1]) {
      throw new BadInput(
          first.number(), "expected the numbers of rows and columns, which must be equal");
    }
    VertexLabels labels = VertexLabels.counted(1, sides[0]);
    DenseMatrixMarket matrix =
        new DenseMatrixMarket(
            labels.count(), Wording.lower(sample.get(0).text()).contains("symmetric"));
    long last =
        TableReader.forEachLine(
            file,
            line -> line.number() <= first.number() || !line.hasContent() || matrix.add(line));
    if (matrix.column < matrix.size) {
      throw new BadInput(last, "the matrix ends before its last column; is it cut short?");
    }
    return new EdgeList(matrix.edges, labels, null, hash);
  }

  private boolean add(Line line) {
    if (column == size) {
      throw new BadInput("the matrix has more values than its size allows");
    }
    double weight = GraphBuilder.weight(line.text());
    if (weight != 0) {
      edges.add(row, column, weight, symmetric);
    }
    if (++row == size) {
      column++;
      row = symmetric ? column : 0;
    }
    return true;
  }
}
