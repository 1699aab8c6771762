package org.ghostgrid.core.route;

/**
 * A line of a network.
 *
 * @param points x and y in turn
 * @param isOneWay whether it can be travelled only from its first point to its last
 * @param cost of all of it, such as a time; NaN for its length
 * @param meetsAtEnds whether only its ends can be junctions, as with the edges of a graph
 */
@SuppressWarnings("ArrayRecordComponent")
public record Road(double[] points, boolean isOneWay, double cost, boolean meetsAtEnds) {
  /** A plain line. */
  public Road(double... points) {
    this(points, false, Double.NaN, false);
  }

  /** The same on other points. */
  public Road along(double[] others) {
    return new Road(others, isOneWay, cost, meetsAtEnds);
  }

  double length() {
    double length = 0;
    for (int at = 2; at < points.length; at += 2) {
      length += RoadGraph.lengthOf(points, at - 2, at);
    }
    return length;
  }
}
