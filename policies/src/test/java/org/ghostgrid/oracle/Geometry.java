package org.ghostgrid.oracle;

import java.util.Optional;
import org.ghostgrid.model.World;
import org.ghostgrid.oracle.Event.Point;
import org.locationtech.jts.geom.Coordinate;

/** The world, with its positions, offsets and obstacles written out from the specification. */
record Geometry(
    double x0,
    double y0,
    double x1,
    double y1,
    double depth,
    boolean wrapsX,
    boolean wrapsY,
    boolean wrapsZ,
    Walls walls)
    implements World {
  private static final int MAX_COPIES = 4096;

  static Geometry of(Scenario scenario) {
    World world = scenario.space();
    return new Geometry(
        world.x0(),
        world.y0(),
        world.x1(),
        world.y1(),
        world.depth(),
        world.wrapsX(),
        world.wrapsY(),
        world.wrapsZ(),
        new Walls(scenario.obstacles(), scenario.space().bounds()));
  }

  Point confine(double x, double y) {
    return new Point(confine(x, x0, x1, wrapsX), confine(y, y0, y1, wrapsY));
  }

  /** Empty past a closed edge. */
  Optional<Point> placeOf(double x, double y) {
    return (!wrapsX && (x < x0 || x >= x1)) || (!wrapsY && (y < y0 || y >= y1))
        ? Optional.empty()
        : Optional.of(confine(x, y));
  }

  double confineZ(double z) {
    return depth == 0 ? 0 : confine(z, 0, depth, wrapsZ);
  }

  double dx(Body viewer, Body other) {
    return shortest(other.x - viewer.x, x1 - x0, wrapsX);
  }

  double dy(Body viewer, Body other) {
    return shortest(other.y - viewer.y, y1 - y0, wrapsY);
  }

  double dz(Body viewer, Body other) {
    return shortest(other.z - viewer.z, depth, wrapsZ);
  }

  @Override
  public boolean isClear(double x, double y, double dx, double dy) {
    return !walls.cover(x, y) && !blocks(x, y, x + dx, y + dy);
  }

  /** Lays the line over each copy of the world that it may cross. */
  boolean blocks(double fromX, double fromY, double toX, double toY) {
    if (walls.isEmpty()) {
      return false;
    }
    Point landing = confine(toX, toY);
    double endX = wrapsX ? toX : landing.x();
    double endY = wrapsY ? toY : landing.y();
    double width = x1 - x0;
    double height = y1 - y0;
    long across = endX >= x0 && endX < x1 ? 0 : (long) Math.floor((endX - x0) / width);
    long up = endY >= y0 && endY < y1 ? 0 : (long) Math.floor((endY - y0) / height);
    if ((Math.abs((double) across) + 1) * (Math.abs((double) up) + 1) > MAX_COPIES) {
      return true;
    }
    for (long i = Math.min(0, across); i <= Math.max(0, across); i++) {
      for (long j = Math.min(0, up); j <= Math.max(0, up); j++) {
        if (walls.meet(
            new Coordinate(fromX - i * width, fromY - j * height),
            new Coordinate(endX - i * width, endY - j * height))) {
          return true;
        }
      }
    }
    // Wrapping rounds, so the landing may lie a hair off the line.
    return walls.cover(landing.x(), landing.y());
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
