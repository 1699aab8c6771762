package org.ghostgrid.core.link;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.work.IndexSort;

/** Finds the k nearest of a set of points, on a torus too: a k-d tree, laid out in one array. */
final class NearestFinder {
  private static final int LEAF = 8;

  /** An agent that is to be linked to so many of the nearest, at least one. */
  record Query(long id, double x, double y, double z, int count, double weight) {}

  record Found(double distanceSquared, long id) {}

  private static final Comparator<Found> NEAREST_FIRST =
      Comparator.comparingDouble(Found::distanceSquared).thenComparingLong(Found::id);

  private final Space space;
  private final Rect bounds;
  private final Columns points;

  /** Each range is cut at its middle, across the longer side of its box. */
  private final int[] order;

  NearestFinder(Space space, Rect bounds, Columns points) {
    this.bounds = bounds;
    this.space = space;
    this.points = points;
    order = IntStream.range(0, points.size).toArray();
    build(0, order.length, bounds);
  }

  private void build(int from, int to, Rect box) {
    if (to - from > LEAF) {
      double[] along = isWide(box) ? points.x : points.y;
      IndexSort.sort(order, from, to, (a, b) -> Double.compare(along[a], along[b]));
      int middle = (from + to) >>> 1;
      build(from, middle, half(box, middle, false));
      build(middle + 1, to, half(box, middle, true));
    }
  }

  private static boolean isWide(Rect box) {
    return box.width() >= box.height();
  }

  private Rect half(Rect box, int middle, boolean high) {
    double x = points.x[order[middle]];
    double y = points.y[order[middle]];
    if (isWide(box)) {
      return new Rect(high ? x : box.x0(), box.y0(), high ? box.x1() : x, box.y1());
    }
    return new Rect(box.x0(), high ? y : box.y0(), box.x1(), high ? box.y1() : y);
  }

  /** For the nearest so far, with the furthest of them first. */
  static PriorityQueue<Found> newQueue() {
    return new PriorityQueue<>(NEAREST_FIRST.reversed());
  }

  /** Adds the points that are among the nearest to an agent, other than itself. */
  void improve(Query agent, PriorityQueue<Found> best) {
    search(agent, best, 0, order.length, bounds);
  }

  /** How far off a point may be and still be nearer than one of those. */
  static double reach(Space space, Query agent, PriorityQueue<Found> best) {
    return best.size() < agent.count()
        ? Double.POSITIVE_INFINITY
        : space.reach(Math.sqrt(best.element().distanceSquared));
  }

  private void search(Query agent, PriorityQueue<Found> best, int from, int to, Rect box) {
    if (gap(space, agent, box) > reach(space, agent, best)) {
      return;
    }
    if (to - from <= LEAF) {
      for (int at = from; at < to; at++) {
        consider(agent, best, order[at]);
      }
      return;
    }
    int middle = (from + to) >>> 1;
    consider(agent, best, order[middle]);
    Rect low = half(box, middle, false);
    Rect high = half(box, middle, true);
    if (gap(space, agent, low) <= gap(space, agent, high)) {
      search(agent, best, from, middle, low);
      search(agent, best, middle + 1, to, high);
    } else {
      search(agent, best, middle + 1, to, high);
      search(agent, best, from, middle, low);
    }
  }

  static double gap(Space space, Query agent, Rect box) {
    return Math.max(
        space.horizontal().gap(agent.x(), agent.x(), box.x0(), box.x1()),
        space.vertical().gap(agent.y(), agent.y(), box.y0(), box.y1()));
  }

  private void consider(Query agent, PriorityQueue<Found> best, int point) {
    double dx = space.horizontal().offset(agent.x(), points.x[point]);
    double dy = space.vertical().offset(agent.y(), points.y[point]);
    double dz = space.inDepth().offset(agent.z(), points.zAt(point));
    Found found = new Found(dx * dx + dy * dy + dz * dz, points.id[point]);
    if (found.id == agent.id()) {
      return;
    }
    if (best.size() == agent.count() && NEAREST_FIRST.compare(found, best.element()) < 0) {
      best.remove();
    }
    if (best.size() < agent.count()) {
      best.add(found);
    }
  }
}
