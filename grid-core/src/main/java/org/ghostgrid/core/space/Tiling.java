package org.ghostgrid.core.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** The world cut into rectangles, one per peer. A slice with no area owns nothing. */
public final class Tiling {
  private static final int MAX_PROBLEMS = 20;

  private final Space space;
  private final List<Rect> slices;
  private final STRtree tree = new STRtree();

  /** Takes any rectangles; a run needs them to have no {@link #problems}. */
  public Tiling(Space space, List<Rect> slices) {
    this.space = space;
    this.slices = List.copyOf(slices);
    for (int peer = 0; peer < slices.size(); peer++) {
      if (!slices.get(peer).isEmpty()) {
        tree.insert(slices.get(peer).envelope(), peer);
      }
    }
    // Built now, the tree is safe to query from many threads.
    tree.build();
  }

  /** Cuts the world into slices of equal area, in bands, as nearly square as the count allows. */
  public static Tiling automatic(Space space, int peers) {
    Rect world = space.bounds();
    double ideal = Math.sqrt(peers * world.height() / world.width());
    int bands = (int) Math.max(1, Math.min(peers, Math.round(ideal)));
    List<Rect> slices = new ArrayList<>();
    for (int band = 0; band < bands; band++) {
      int columns = peers / bands + (band < peers % bands ? 1 : 0);
      double y0 = cut(space.vertical(), slices.size(), peers);
      double y1 = cut(space.vertical(), slices.size() + columns, peers);
      for (int column = 0; column < columns; column++) {
        double x0 = cut(space.horizontal(), column, columns);
        slices.add(new Rect(x0, y0, cut(space.horizontal(), column + 1, columns), y1));
      }
    }
    return new Tiling(space, slices);
  }

  private static double cut(Axis axis, int part, int parts) {
    return part == parts
        ? axis.high()
        : Math.min(axis.high(), axis.low() + axis.length() * part / parts);
  }

  public Space space() {
    return space;
  }

  public List<Rect> slices() {
    return slices;
  }

  /** The peer whose slice holds a point of the world. */
  public int ownerOf(double x, double y) {
    // JTS includes all four edges, so a point on a border has several candidates.
    for (Object candidate : tree.query(new Envelope(x, x, y, y))) {
      if (slices.get((Integer) candidate).contains(x, y)) {
        return (Integer) candidate;
      }
    }
    throw new IllegalStateException("no slice holds " + x + " " + y);
  }

  /** The other peers whose slices lie within a distance of this one's, across wraps too. */
  public List<Integer> neighbours(int peer, double distance) {
    SortedSet<Integer> found = new TreeSet<>();
    if (!slices.get(peer).isEmpty()) {
      for (double dx : shifts(space.horizontal())) {
        for (double dy : shifts(space.vertical())) {
          Envelope around = slices.get(peer).grown(space.reach(distance)).envelope();
          around.translate(dx, dy);
          tree.query(around, other -> found.add((Integer) other));
        }
      }
    }
    found.remove(peer);
    return List.copyOf(found);
  }

  private static double[] shifts(Axis axis) {
    return axis.wraps() ? new double[] {-axis.length(), 0, axis.length()} : new double[] {0};
  }

  /**
   * A fault in the layout.
   *
   * @param peer the one whose slice is best corrected
   */
  public record Problem(int peer, String message) {}

  /** What keeps the slices from covering the world exactly once; at most 20 of each kind. */
  public List<Problem> problems() {
    List<Problem> problems = new ArrayList<>();
    IntStream.range(0, slices.size())
        .filter(peer -> !space.bounds().encloses(slices.get(peer)))
        .limit(MAX_PROBLEMS)
        .mapToObj(
            peer ->
                new Problem(
                    peer,
                    "the slice of peer " + peer + " reaches outside the world, " + space.bounds()))
        .forEach(problems::add);
    problems.addAll(overlaps());
    problems.addAll(gaps());
    return problems;
  }

  private List<Problem> overlaps() {
    List<Problem> problems = new ArrayList<>();
    for (int peer = 0; peer < slices.size(); peer++) {
      for (int other : neighbours(peer, 0)) {
        Rect common = slices.get(peer).intersection(slices.get(other));
        if (other < peer && !common.isEmpty()) {
          problems.add(
              new Problem(
                  peer, "the slices of peers " + other + " and " + peer + " overlap in " + common));
        }
        if (problems.size() == MAX_PROBLEMS) {
          return problems;
        }
      }
    }
    return problems;
  }

  /** Overlays the ranks of the coordinates, since JTS rounds on slivers and ranks are exact. */
  private List<Problem> gaps() {
    double[] xs = edges(Rect::x0, Rect::x1);
    double[] ys = edges(Rect::y0, Rect::y1);
    List<Geometry> covered =
        slices.stream()
            .filter(slice -> !slice.isEmpty())
            .map(slice -> ranked(slice, xs, ys))
            .toList();
    Geometry left = ranked(space.bounds(), xs, ys);
    if (!covered.isEmpty()) {
      left = OverlayNGRobust.overlay(left, OverlayNGRobust.union(covered), OverlayNG.DIFFERENCE);
    }
    List<Problem> problems = new ArrayList<>();
    for (int part = 0;
        !left.isEmpty() && part < Math.min(MAX_PROBLEMS, left.getNumGeometries());
        part++) {
      Envelope box = left.getGeometryN(part).getEnvelopeInternal();
      Rect gap =
          new Rect(
              xs[(int) box.getMinX()],
              ys[(int) box.getMinY()],
              xs[(int) box.getMaxX()],
              ys[(int) box.getMaxY()]);
      SortedSet<Integer> beside = new TreeSet<>();
      tree.query(gap.envelope(), peer -> beside.add((Integer) peer));
      problems.add(
          new Problem(
              beside.isEmpty() ? 0 : beside.last(), "the slices leave a gap within " + gap));
    }
    return problems;
  }

  private double[] edges(ToDoubleFunction<Rect> low, ToDoubleFunction<Rect> high) {
    return Stream.concat(Stream.of(space.bounds()), slices.stream())
        .flatMapToDouble(rect -> DoubleStream.of(low.applyAsDouble(rect), high.applyAsDouble(rect)))
        .sorted()
        .distinct()
        .toArray();
  }

  private static Geometry ranked(Rect rect, double[] xs, double[] ys) {
    return Shape.of(
        new Rect(
            Arrays.binarySearch(xs, rect.x0()),
            Arrays.binarySearch(ys, rect.y0()),
            Arrays.binarySearch(xs, rect.x1()),
            Arrays.binarySearch(ys, rect.y1())));
  }
}
