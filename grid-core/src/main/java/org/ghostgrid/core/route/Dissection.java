package org.ghostgrid.core.route;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ghostgrid.core.work.IndexSort;
import org.jspecify.annotations.Nullable;

/**
 * A nested dissection of a road graph. A <em>piece</em> is cut in two by a straight line, and the
 * junctions on one side of the cut edges are its <em>separator</em>; each half is a piece again.
 * Junctions are put in an order in which each piece is a range, with its separator first.
 */
final class Dissection {
  /** The directions of the cuts that are tried. */
  private static final double[][] DIRECTIONS = {{1, 0}, {0, 1}, {1, 1}, {1, -1}};

  /**
   * The places {@code [from, to)} of the order.
   *
   * @param hubsAbove how many junctions the separators of the pieces around it have
   */
  record Piece(int from, int separatorEnd, int middle, int to, int hubsAbove) {
    /** The same, with its own. */
    int hubs() {
      return hubsAbove + separatorEnd - from;
    }
  }

  private final RoadGraph graph;

  /** By place, its junction; and the reverse. */
  final int[] order;

  final int[] placeOf;

  /** By its first place, each piece. Every piece has a separator, so no two start alike. */
  final @Nullable Piece[] pieces;

  /** By place, how many hubs its junction has: those of the piece whose separator it is in. */
  final int[] hubs;

  Dissection(RoadGraph graph) {
    this.graph = graph;
    order = IntStream.range(0, graph.junctions()).toArray();
    placeOf = order.clone();
    pieces = new Piece[order.length];
    hubs = new int[order.length];
    cut(0, order.length, 0);
  }

  private void cut(int from, int to, int hubsAbove) {
    if (from == to) {
      return;
    }
    int middle = (from + to + 1) >>> 1;
    int[] best = new int[0];
    int fewest = Integer.MAX_VALUE;
    for (double[] direction : DIRECTIONS) {
      IndexSort.sort(
          order, from, to, (a, b) -> Double.compare(along(direction, a), along(direction, b)));
      place(from, to);
      int cut =
          (int) IntStream.range(from, middle).filter(at -> separates(at, from, middle, to)).count();
      if (cut < fewest) {
        fewest = cut;
        best = Arrays.copyOfRange(order, from, to);
      }
    }
    System.arraycopy(best, 0, order, from, best.length);
    place(from, to);
    int end = from;
    int rest = from + fewest;
    for (int at = from; at < middle; at++) {
      order[separates(best[at - from], at == from, middle, to) ? end++ : rest++] = best[at - from];
    }
    place(from, middle);
    Piece piece = new Piece(from, end, middle, to, hubsAbove);
    pieces[from] = piece;
    Arrays.fill(hubs, from, end, piece.hubs());
    cut(end, middle, piece.hubs());
    cut(middle, to, piece.hubs());
  }

  private double along(double[] direction, int junction) {
    return direction[0] * graph.x[junction] + direction[1] * graph.y[junction];
  }

  private void place(int from, int to) {
    for (int at = from; at < to; at++) {
      placeOf[order[at]] = at;
    }
  }

  private boolean separates(int at, int from, int middle, int to) {
    return separates(order[at], at == from, middle, to);
  }

  /**
   * Whether a junction of the first half has an edge to the second. The very first always counts.
   */
  private boolean separates(int junction, boolean isFirst, int middle, int to) {
    for (int arc = graph.start[junction]; arc < graph.start[junction + 1]; arc++) {
      int other = placeOf[graph.head[arc]];
      if (other >= middle && other < to) {
        return true;
      }
    }
    return isFirst;
  }

  /** How many hubs the junctions at two places share: those of the least piece that holds both. */
  int sharedHubs(int a, int b) {
    int low = Math.min(a, b);
    int high = Math.max(a, b);
    Piece piece = Objects.requireNonNull(pieces[0]);
    while (low >= piece.separatorEnd && (low >= piece.middle || high < piece.middle)) {
      piece =
          Objects.requireNonNull(pieces[low >= piece.middle ? piece.middle : piece.separatorEnd]);
    }
    return piece.hubs();
  }
}
