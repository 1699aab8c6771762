package org.ghostgrid.formats.graph;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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

  /**
   * Whether a file reads as lists of neighbours, even if its counts are wrong. The sign is that
   * line i names j when line j names i, which an edge list does only by chance.
   */
  static boolean begins(List<Line> sample) {
    List<Line> lines =
        sample.stream().filter(line -> !line.isComment()).dropWhile(Line::isBlank).toList();
    Optional<MetisHeader> header = lines.isEmpty() ? Optional.empty() : of(lines.get(0));
    if (header.isEmpty() || header.get().vertices < 2) {
      return false;
    }
    List<Set<Long>> lists = new ArrayList<>();
    Set<Integer> widths = new HashSet<>();
    int end = lines.size();
    while (lines.get(end - 1).isBlank()) {
      end--;
    }
    for (Line line : lines.subList(0, end)) {
      long[] cells = DeclaredCounts.numbers(line, Separator.SPACES);
      if (!line.isBlank()) {
        if (cells.length == 0) {
          return false;
        }
        widths.add(cells.length);
      }
      Set<Long> neighbours = new HashSet<>();
      for (int i = header.get().firstNeighbour(); i < cells.length; i += header.get().stride) {
        neighbours.add(cells[i]);
      }
      lists.add(neighbours);
    }
    return header.get().fits(lists, widths.size() > 1);
  }

  /** The lists are by vertex, from 1. */
  private boolean fits(List<Set<Long>> lists, boolean ragged) {
    int rows = lists.size() - 1;
    long mutual = 0;
    long against = 0;
    long beyond = 0;
    for (int v = 1; v <= rows; v++) {
      for (long u : lists.get(v)) {
        if (u > rows) {
          beyond++;
          against += u > vertices ? 1 : 0;
        } else if (u > 0 && u != v && lists.get((int) u).contains((long) v)) {
          mutual++;
        } else {
          against++;
        }
      }
    }
    long entries = lists.stream().skip(1).mapToLong(Set::size).sum();
    if (entries == 0) {
      return false;
    }
    boolean sameDegree = (double) entries * (double) vertices == 2.0 * (double) edges * rows;
    if (ragged || (sameDegree && rows == vertices)) {
      return against <= mutual;
    }
    return (against == 0 && (sameDegree || beyond == 0)) || (mutual >= 8 && mutual >= 2 * against);
  }
}
