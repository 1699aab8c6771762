package org.ghostgrid.core.route;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * For each junction, how far it is from each of its <em>hubs</em>: the separators of the pieces
 * that hold it, within each one's piece. A shortest way passes a hub that both its ends share, so a
 * distance is a minimum over two arrays, with no search and nothing cached.
 *
 * <p>Lengths are whole numbers of a small unit, so that ties are exact.
 */
final class HubLabels {
  /** Further than any two connected junctions are. Twice this fits an int. */
  static final int FAR = (1 << 30) - 1;

  private static final int BATCH = 16;

  private final RoadGraph graph;
  private final Dissection dissection;

  /** A power of two. */
  final double unit;

  /** By arc. */
  final int[] lengths;

  /**
   * By place in the dissection: how far it is from its hubs, and to them. With no one-way arcs they
   * are one.
   */
  private final int[][] fromHubs;

  private final int[][] toHubs;

  HubLabels(RoadGraph graph, Dissection dissection) {
    this.graph = graph;
    this.dissection = dissection;
    unit =
        Math.scalb(
            1.0, Math.getExponent(graph.isSymmetric ? boundOnDistances() : costOfAll()) - 28);
    lengths =
        Stream.of(graph.edge)
            .mapToInt(edge -> (int) Math.max(1, Math.min(FAR, Math.rint(edge.cost() / unit))))
            .toArray();
    fromHubs = labels(lengths);
    toHubs =
        graph.isSymmetric
            ? fromHubs
            : labels(
                IntStream.range(0, lengths.length)
                    .map(arc -> lengths[graph.reverseOf(arc)])
                    .toArray());
  }

  private int[][] labels(int[] byArc) {
    int[][] labels = IntStream.of(dissection.hubs).mapToObj(int[]::new).toArray(int[][]::new);
    List<Runnable> searches = new ArrayList<>();
    for (Dissection.Piece piece : dissection.pieces) {
      for (int first = piece == null ? 0 : piece.from();
          piece != null && first < piece.separatorEnd();
          first += BATCH) {
        int from = first;
        searches.add(
            () -> label(labels, byArc, piece, from, Math.min(from + BATCH, piece.separatorEnd())));
      }
    }
    // Pieces differ so much in size that an even split of the list would leave one thread the most.
    AtomicInteger next = new AtomicInteger();
    IntStream.range(0, Runtime.getRuntime().availableProcessors())
        .parallel()
        .forEach(
            thread -> {
              for (int k = next.getAndIncrement();
                  k < searches.size();
                  k = next.getAndIncrement()) {
                searches.get(k).run();
              }
            });
    return labels;
  }

  /** No shortest way leaves a junction twice. */
  private double costOfAll() {
    double total = Double.MIN_NORMAL;
    for (int junction = 0; junction < graph.junctions(); junction++) {
      total +=
          Arrays.stream(graph.edge, graph.start[junction], graph.start[junction + 1])
              .mapToDouble(RoadGraph.Edge::cost)
              .filter(Double::isFinite)
              .max()
              .orElse(0);
    }
    return total;
  }

  /** Twice the furthest that any junction is from the first of its part. */
  private double boundOnDistances() {
    record Reached(int junction, double distance) {}
    BitSet done = new BitSet();
    double furthest = Double.MIN_NORMAL;
    PriorityQueue<Reached> queue =
        new PriorityQueue<>(Comparator.comparingDouble(Reached::distance));
    for (int first = 0; first < graph.junctions(); first = done.nextClearBit(first)) {
      queue.add(new Reached(first, 0));
      for (Reached at = queue.poll(); at != null; at = queue.poll()) {
        if (!done.get(at.junction)) {
          done.set(at.junction);
          furthest = Math.max(furthest, at.distance);
          for (int arc = graph.start[at.junction]; arc < graph.start[at.junction + 1]; arc++) {
            queue.add(new Reached(graph.head[arc], at.distance + graph.edge[arc].cost()));
          }
        }
      }
    }
    return 2 * furthest;
  }

  /** Labels a piece with a few of its hubs, whose entries then share a cache line. */
  private void label(int[][] labels, int[] byArc, Dissection.Piece piece, int from, int to) {
    int[][] distances =
        IntStream.range(from, to).mapToObj(hub -> search(byArc, piece, hub)).toArray(int[][]::new);
    int first = piece.hubsAbove() + from - piece.from();
    for (int at = piece.from(); at < piece.to(); at++) {
      for (int k = 0; k < distances.length; k++) {
        labels[at][first + k] = distances[k][at - piece.from()];
      }
    }
  }

  /** Dijkstra's search within a piece. The heap holds distances above places. */
  private int[] search(int[] byArc, Dissection.Piece piece, int source) {
    int[] distances = new int[piece.to() - piece.from()];
    Arrays.fill(distances, FAR);
    distances[source - piece.from()] = 0;
    LongHeap heap = new LongHeap();
    heap.add(source);
    while (!heap.isEmpty()) {
      long least = heap.removeLeast();
      int distance = (int) (least >>> Integer.SIZE);
      if (distance > distances[(int) least - piece.from()]) {
        continue;
      }
      int junction = dissection.order[(int) least];
      for (int arc = graph.start[junction]; arc < graph.start[junction + 1]; arc++) {
        int at = dissection.placeOf[graph.head[arc]];
        int further = distance + byArc[arc];
        if (at >= piece.from() && at < piece.to() && further < distances[at - piece.from()]) {
          distances[at - piece.from()] = further;
          heap.add((long) further << Integer.SIZE | at);
        }
      }
    }
    return distances;
  }

  /** In units; {@link #FAR} if there is no way. */
  int distance(int from, int to) {
    int a = dissection.placeOf[from];
    int b = dissection.placeOf[to];
    int[] ofA = toHubs[a];
    int[] ofB = fromHubs[b];
    int least = FAR;
    for (int hub = 0, end = dissection.sharedHubs(a, b); hub < end; hub++) {
      least = Math.min(least, ofA[hub] + ofB[hub]);
    }
    return least;
  }
}
