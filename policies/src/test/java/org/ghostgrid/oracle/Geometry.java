package org.ghostgrid.oracle;

import org.ghostgrid.model.World;
import org.ghostgrid.oracle.Event.Point;

/** Positions and offsets, written out from the specification. */
record Geometry(World world) {
  Point confine(double x, double y) {
    return new Point(
        confine(x, world.x0(), world.x1(), world.wrapsX()),
        confine(y, world.y0(), world.y1(), world.wrapsY()));
  }

  double dx(Body viewer, Body other) {
    return shortest(other.x - viewer.x, world.x1() - world.x0(), world.wrapsX());
  }

  double dy(Body viewer, Body other) {
    return shortest(other.y - viewer.y, world.y1() - world.y0(), world.wrapsY());
  }

  private static double confine(double value, double low, double high, boolean wraps) {
    double inside = value;
    if (wraps && (value < low || value >= high)) {
      double rest = (value - low) % (high - low);
      if (rest < 0) {
        rest += high - low;
      }
      inside = low + rest;
    }
    if (inside < low) {
      return low;
    }
    return inside >= high ? Math.nextDown(high) : inside;
  }

  private static double shortest(double offset, double width, boolean wraps) {
    if (wraps && offset > width / 2) {
      return offset - width;
    }
    if (wraps && offset < -width / 2) {
      return offset + width;
    }
    return offset;
  }
}
