package org.ghostgrid.core.link;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.work.IndexSort;
import org.ghostgrid.model.Origin;

/** Finds the k nearest of a set of points, on a torus too: a k-d tree, laid out in one array. */
final class NearestFinder {
  private static final int LEAF = 8;

  private record Found(double distanceSquared, long id) {}

  private static final Comparator<Found> NEAREST_FIRST =
      Comparator.comparingDouble(Found::distanceSquared).thenComparingLong(Found::id);

  private final Space space;
  private final Columns points;

  /** Each range is cut at its middle, across the longer side of its box. */
  private final int[] order;

  NearestFinder(Space space, Columns points) {
    this.space = space;
    this.points = points;
    order = IntStream.range(0, points.size).toArray();
    build(0, order.length, space.bounds());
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

  /** The ids of those nearest to an agent, other than itself, in no order. */
  long[] nearest(Origin agent, int count) {
    PriorityQueue<Found> best = new PriorityQueue<>(NEAREST_FIRST.reversed());
    if (count > 0) {
      search(agent, count, best, 0, order.length, space.bounds());
    }
    return best.stream().mapToLong(Found::id).toArray();
  }

  private void search(
      Origin agent, int count, PriorityQueue<Found> best, int from, int to, Rect box) {
    if (best.size() == count
        && gap(agent, box) > space.reach(Math.sqrt(best.element().distanceSquared))) {
      return;
    }
    if (to - from <= LEAF) {
      for (int at = from; at < to; at++) {
        consider(agent, count, best, order[at]);
      }
      return;
    }
    int middle = (from + to) >>> 1;
    consider(agent, count, best, order[middle]);
    Rect low = half(box, middle, false);
    Rect high = half(box, middle, true);
    if (gap(agent, low) <= gap(agent, high)) {
      search(agent, count, best, from, middle, low);
      search(agent, count, best, middle + 1, to, high);
    } else {
      search(agent, count, best, middle + 1, to, high);
      search(agent, count, best, from, middle, low);
    }
  }

  private double gap(Origin agent, Rect box) {
    return Math.max(
        space.horizontal().gap(agent.x(), agent.x(), box.x0(), box.x1()),
        space.vertical().gap(agent.y(), agent.y(), box.y0(), box.y1()));
  }

  private void consider(Origin agent, int count, PriorityQueue<Found> best, int point) {
    double dx = space.horizontal().offset(agent.x(), points.x[point]);
    double dy = space.vertical().offset(agent.y(), points.y[point]);
    double dz = space.inDepth().offset(agent.z(), points.zAt(point));
    Found found = new Found(dx * dx + dy * dy + dz * dz, points.id[point]);
    if (found.id == agent.id()) {
      return;
    }
    if (best.size() == count && NEAREST_FIRST.compare(found, best.element()) < 0) {
      best.remove();
    }
    if (best.size() < count) {
      best.add(found);
    }
  }
}
