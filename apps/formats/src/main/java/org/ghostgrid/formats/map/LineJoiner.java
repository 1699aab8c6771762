package org.ghostgrid.formats.map;

import com.carrotsearch.hppc.DoubleArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.index.strtree.STRtree;

/** Gives lines a point in common where one ends on another, as at a T, or all but does. */
public final class LineJoiner {
  private record Segment(int line, int index, LineSegment ends) {
    Envelope box() {
      return new Envelope(ends.p0, ends.p1);
    }
  }

  private LineJoiner() {}

  /** Returns each line's points, as x and y in turn. Lines that only cross meet if asked to. */
  public static List<double[]> join(
      List<Coordinate[]> lines, double tolerance, boolean atCrossings) {
    List<Segment> segments = new ArrayList<>();
    STRtree index = new STRtree();
    Set<Coordinate> ends = new LinkedHashSet<>();
    for (int line = 0; line < lines.size(); line++) {
      Coordinate[] points = lines.get(line);
      ends.addAll(List.of(points[0], points[points.length - 1]));
      for (int k = 1; k < points.length; k++) {
        Segment segment = new Segment(line, k, new LineSegment(points[k - 1], points[k]));
        segments.add(segment);
        index.insert(segment.box(), segment);
      }
    }
    if (atCrossings) {
      segments.forEach(segment -> addCrossings(segment, index, ends));
    }
    Map<List<Integer>, List<Coordinate>> added = new HashMap<>();
    for (Coordinate end : ends) {
      Envelope near = new Envelope(end);
      near.expandBy(tolerance);
      for (Object found : index.query(near)) {
        Segment segment = (Segment) found;
        if (!end.equals(segment.ends.p0)
            && !end.equals(segment.ends.p1)
            && segment.ends.distance(end) <= tolerance) {
          added
              .computeIfAbsent(List.of(segment.line, segment.index), unused -> new ArrayList<>())
              .add(end);
        }
      }
    }
    return IntStream.range(0, lines.size())
        .mapToObj(
            line -> with(lines.get(line), k -> added.getOrDefault(List.of(line, k), List.of())))
        .toList();
  }

  private static void addCrossings(Segment segment, STRtree index, Set<Coordinate> points) {
    for (Object found : index.query(segment.box())) {
      Segment other = (Segment) found;
      // Each pair once, since the other way round may round differently.
      Coordinate point = other.line < segment.line ? segment.ends.intersection(other.ends) : null;
      if (point != null) {
        points.add(point);
      }
    }
  }

  private static double[] with(Coordinate[] points, IntFunction<List<Coordinate>> before) {
    DoubleArrayList all = new DoubleArrayList();
    all.add(points[0].x, points[0].y);
    for (int k = 1; k < points.length; k++) {
      before.apply(k).stream()
          .sorted(Comparator.comparingDouble(points[k - 1]::distance))
          .forEach(point -> all.add(point.x, point.y));
      all.add(points[k].x, points[k].y);
    }
    return all.toArray();
  }
}
