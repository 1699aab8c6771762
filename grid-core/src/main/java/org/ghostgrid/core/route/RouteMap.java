package org.ghostgrid.core.route;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ghostgrid.core.work.IndexSort;
import org.ghostgrid.core.work.IntList;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Routes;
import org.jspecify.annotations.Nullable;

/** A network of lines, and the shortest ways on it. Any thread may use it. */
public final class RouteMap implements Routes {
  private final RoadGraph graph;
  private final Dissection dissection;

  /** The junctions as a k-d tree: the middle of each range splits it, by x and by y in turn. */
  private final int[] tree;

  /** Made on first use, which checking a config is spared. */
  private volatile @Nullable HubLabels labels;

  private RouteMap(RoadGraph graph) {
    this.graph = graph;
    dissection = new Dissection(graph);
    tree = IntStream.range(0, graph.junctions()).toArray();
    split(0, tree.length, graph.x, graph.y);
  }

  public static RouteMap of(List<Road> lines) {
    return new RouteMap(new RoadGraph(lines));
  }

  /** What it will take on the heap once it is used. */
  public long bytes() {
    return IntStream.of(dissection.hubs)
        .asLongStream()
        .map(hubs -> (graph.isSymmetric ? 1 : 2) * (Integer.BYTES * hubs + 16))
        .sum();
  }

  /** The number of junctions in each connected part, from the largest down. */
  public int[] partSizes() {
    BitSet reached = new BitSet();
    IntList sizes = new IntList();
    IntList open = new IntList();
    for (int first = 0; first < junctions(); first = reached.nextClearBit(first)) {
      int size = 0;
      reached.set(first);
      for (open.add(first); open.size() > 0; size++) {
        int junction = open.removeLast();
        for (int arc = graph.start[junction]; arc < graph.start[junction + 1]; arc++) {
          if (!reached.get(graph.head[arc])) {
            reached.set(graph.head[arc]);
            open.add(graph.head[arc]);
          }
        }
      }
      sizes.add(size);
    }
    return IntStream.range(0, sizes.size())
        .map(k -> -sizes.get(k))
        .sorted()
        .map(size -> -size)
        .toArray();
  }

  /** Yields the points of each stretch between two junctions, as x and y in turn. */
  public void forEachStretch(Consumer<double[]> sink) {
    for (int arc = 0; arc < graph.head.length; arc++) {
      if (graph.head[arc] == graph.edge[arc].second()) {
        sink.accept(graph.edge[arc].points());
      }
    }
  }

  private HubLabels labels() {
    HubLabels made = labels;
    return made == null ? makeLabels() : made;
  }

  private synchronized HubLabels makeLabels() {
    HubLabels made = labels;
    if (made == null) {
      made = new HubLabels(graph, dissection);
      labels = made;
    }
    return made;
  }

  private void split(int from, int to, double[] along, double[] across) {
    if (to - from > 1) {
      IndexSort.sort(tree, from, to, (a, b) -> Double.compare(along[a], along[b]));
      split(from, (from + to) >>> 1, across, along);
      split(((from + to) >>> 1) + 1, to, across, along);
    }
  }

  @Override
  public int junctions() {
    return graph.junctions();
  }

  private int checked(int junction) {
    if (junction < 0 || junction >= junctions()) {
      throw new IllegalArgumentException(
          "there is no junction " + junction + " among " + junctions());
    }
    return junction;
  }

  @Override
  public double x(int junction) {
    return graph.x[checked(junction)];
  }

  @Override
  public double y(int junction) {
    return graph.y[checked(junction)];
  }

  @Override
  public int nearest(double x, double y) {
    if (!Double.isFinite(x) || !Double.isFinite(y)) {
      throw new IllegalArgumentException("no junction is nearest to (" + x + ", " + y + ")");
    }
    return nearest(x, y, 0, tree.length, true, checked(0));
  }

  private int nearest(double x, double y, int from, int to, boolean byX, int soFar) {
    if (from >= to) {
      return soFar;
    }
    int middle = (from + to) >>> 1;
    int junction = tree[middle];
    double own = squaredTo(x, y, junction);
    double least = squaredTo(x, y, soFar);
    int best = own < least || (own == least && junction < soFar) ? junction : soFar;
    double gap = byX ? x - graph.x[junction] : y - graph.y[junction];
    best = nearest(x, y, gap < 0 ? from : middle + 1, gap < 0 ? middle : to, !byX, best);
    return gap * gap > squaredTo(x, y, best)
        ? best
        : nearest(x, y, gap < 0 ? middle + 1 : from, gap < 0 ? to : middle, !byX, best);
  }

  private double squaredTo(double x, double y, int junction) {
    double dx = graph.x[junction] - x;
    double dy = graph.y[junction] - y;
    return dx * dx + dy * dy;
  }

  @Override
  public double distance(int from, int to) {
    int units = labels().distance(checked(from), checked(to));
    return units == HubLabels.FAR ? Double.POSITIVE_INFINITY : units * labels().unit;
  }

  @Override
  public int next(int from, int to) {
    int arc = nextArc(checked(from), checked(to));
    return arc < 0 ? from : graph.head[arc];
  }

  /** Negative if there is none. */
  private int nextArc(int from, int to) {
    HubLabels all = labels();
    int whole = from == to ? HubLabels.FAR : all.distance(from, to);
    for (int arc = graph.start[from]; whole < HubLabels.FAR && arc < graph.start[from + 1]; arc++) {
      if (arc == graph.start[from + 1] - 1
          || all.lengths[arc] + all.distance(graph.head[arc], to) == whole) {
        return arc;
      }
    }
    return -1;
  }

  @Override
  public Trip travel(Agent<?> traveller, Trip trip, double distance) {
    if (!(distance >= 0 && trip.along() >= 0)) {
      throw new IllegalArgumentException("cannot travel a distance of " + distance + " on " + trip);
    }
    int from = checked(trip.from());
    checked(trip.to());
    double along = trip.along() + distance;
    for (int arc = firstArc(trip); arc >= 0; arc = nextArc(from, trip.to())) {
      RoadGraph.Edge edge = graph.edge[arc];
      if (along < edge.cost()) {
        moveAlong(
            traveller, edge.points(), edge.first() == from, along * (edge.length() / edge.cost()));
        return new Trip(from, graph.head[arc], trip.to(), along);
      }
      along -= edge.cost();
      from = graph.head[arc];
    }
    traveller.moveTo(graph.x[from], graph.y[from]);
    return new Trip(from, trip.to());
  }

  /** Most steps end on the edge that they began on, and so need no distances. */
  private int firstArc(Trip trip) {
    int arc =
        Arrays.binarySearch(
            graph.head, graph.start[trip.from()], graph.start[trip.from() + 1], trip.via());
    return arc >= 0 && Double.isFinite(graph.edge[arc].cost())
        ? arc
        : nextArc(trip.from(), trip.to());
  }

  private static void moveAlong(
      Agent<?> traveller, double[] points, boolean forwards, double distance) {
    int step = forwards ? 2 : -2;
    int at = forwards ? 0 : points.length - 2;
    double left = distance;
    double length = RoadGraph.lengthOf(points, at, at + step);
    for (int ahead = points.length / 2 - 2; ahead > 0 && left >= length; ahead--) {
      left -= length;
      at += step;
      length = RoadGraph.lengthOf(points, at, at + step);
    }
    double share = left < length ? left / length : 1;
    traveller.moveTo(
        points[at] + share * (points[at + step] - points[at]),
        points[at + 1] + share * (points[at + step + 1] - points[at + 1]));
  }
}
