package org.ghostgrid.formats.graph;

import java.util.Optional;
import org.ghostgrid.formats.table.Line;
import org.ghostgrid.formats.table.Separator;

/**
 * The first line of a METIS graph: {@code n m [fmt [ncon]]}.
 *
 * @param sizes 1 if each line begins with a size, else 0
 * @param weights how many weights of the vertex follow that
 * @param stride 2 if each neighbour is followed by the weight of the edge, else 1
 */
record MetisHeader(long line, long vertices, long edges, int sizes, int weights, int stride) {
  private static final int MAX_WEIGHTS = 1000;

  static Optional<MetisHeader> of(Line line) {
    long[] cells = DeclaredCounts.numbers(line, Separator.SPACES);
    if (cells.length < 2 || cells.length > 4) {
      return Optional.empty();
    }
    long format = cells.length > 2 ? cells[2] : 0;
    long constraints = cells.length > 3 ? cells[3] : 0;
    boolean weighted = format / 10 % 10 == 1;
    if (!Long.toString(format).matches("[01]{1,3}") || constraints > (weighted ? MAX_WEIGHTS : 1)) {
      return Optional.empty();
    }
    int weights = weighted ? (int) Math.max(1, constraints) : 0;
    return Optional.of(
        new MetisHeader(
            line.number(), cells[0], cells[1], (int) format / 100, weights, 1 + (int) format % 10));
  }

  /** The cell of a line's first neighbour. */
  int firstNeighbour() {
    return sizes + weights;
  }
}
