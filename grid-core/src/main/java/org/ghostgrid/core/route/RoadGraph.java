package org.ghostgrid.core.route;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;

/**
 * Lines as a graph. Its junctions are the points at which a line ends or which occur twice,
 * numbered as they first come; an edge is the stretch of a line between two of them.
 */
final class RoadGraph {
  /** One edge's points, as x and y in turn, from its first junction to its second. */
  @SuppressWarnings("ArrayRecordComponent")
  record Edge(int first, int second, double[] points, double length, double cost) {
    /** For the way against a one-way edge. */
    Edge barred() {
      return new Edge(first, second, points, length, Double.POSITIVE_INFINITY);
    }
  }

  final double[] x;
  final double[] y;

  /**
   * By junction, where its arcs start; one more for the end. Its arcs are in order of their heads.
   */
  final int[] start;

  // By arc, which is an edge in one direction.
  final int[] head;
  final Edge[] edge;

  /** Whether every arc costs what its reverse does. */
  final boolean isSymmetric;

  RoadGraph(List<Road> lines) {
    List<Road> roads = lines.stream().filter(road -> pointsOf(road.points()).length > 1).toList();
    Map<Coordinate, Integer> uses = new HashMap<>();
    for (Road road : roads) {
      Coordinate[] path = pointsOf(road.points());
      for (int k = 0; k < path.length; k++) {
        uses.merge(path[k], k == 0 || k == path.length - 1 ? 2 : 1, Integer::sum);
      }
    }
    Map<Coordinate, Integer> numbers = new LinkedHashMap<>();
    SortedMap<Long, Edge> arcs = new TreeMap<>();
    for (Road road : roads) {
      Coordinate[] path = pointsOf(road.points());
      double costPerLength = Double.isNaN(road.cost()) ? 1 : road.cost() / road.length();
      numbers.putIfAbsent(path[0], numbers.size());
      for (int from = 0, to = road.meetsAtEnds() ? path.length - 1 : 1; to < path.length; to++) {
        if (uses.getOrDefault(path[to], 0) > 1) {
          numbers.putIfAbsent(path[to], numbers.size());
          add(edgeOf(path, from, to, numbers, costPerLength), road.isOneWay(), arcs);
          from = to;
        }
      }
    }
    x = numbers.keySet().stream().mapToDouble(point -> point.x).toArray();
    y = numbers.keySet().stream().mapToDouble(point -> point.y).toArray();
    head = arcs.keySet().stream().mapToInt(Long::intValue).toArray();
    edge = arcs.values().toArray(Edge[]::new);
    start = new int[x.length + 1];
    arcs.keySet().forEach(arc -> start[(int) (arc >>> Integer.SIZE) + 1]++);
    for (int junction = 0; junction < x.length; junction++) {
      start[junction + 1] += start[junction];
    }
    isSymmetric =
        IntStream.range(0, head.length)
            .allMatch(arc -> edge[arc].cost == edge[reverseOf(arc)].cost);
  }

  /** Every arc has one, which may be barred. */
  int reverseOf(int arc) {
    int tail = edge[arc].first + edge[arc].second - head[arc];
    return Arrays.binarySearch(head, start[head[arc]], start[head[arc] + 1], tail);
  }

  /** Without the points that repeat the one before. */
  private static Coordinate[] pointsOf(double[] line) {
    CoordinateList points = new CoordinateList();
    for (int at = 0; at < line.length; at += 2) {
      points.add(new Coordinate(line[at] + 0.0, line[at + 1] + 0.0), false);
    }
    return points.toCoordinateArray();
  }

  private static Edge edgeOf(
      Coordinate[] path, int from, int to, Map<Coordinate, Integer> numbers, double costPerLength) {
    double[] points = new double[2 * (to - from + 1)];
    double length = 0;
    for (int k = 0; k <= to - from; k++) {
      points[2 * k] = path[from + k].x;
      points[2 * k + 1] = path[from + k].y;
      length += k == 0 ? 0 : lengthOf(points, 2 * k - 2, 2 * k);
    }
    return new Edge(
        numbers.getOrDefault(path[from], 0),
        numbers.getOrDefault(path[to], 0),
        points,
        length,
        length * costPerLength);
  }

  static double lengthOf(double[] points, int from, int to) {
    double dx = points[to] - points[from];
    double dy = points[to + 1] - points[from + 1];
    return Math.sqrt(dx * dx + dy * dy);
  }

  /** No shortest way takes a loop, or the longer of two edges between the same junctions. */
  private static void add(Edge edge, boolean isOneWay, Map<Long, Edge> arcs) {
    if (edge.first != edge.second) {
      BinaryOperator<Edge> shorter = (old, other) -> other.cost < old.cost ? other : old;
      arcs.merge((long) edge.first << Integer.SIZE | edge.second, edge, shorter);
      arcs.merge(
          (long) edge.second << Integer.SIZE | edge.first,
          isOneWay ? edge.barred() : edge,
          shorter);
    }
  }

  int junctions() {
    return x.length;
  }
}
