package org.ghostgrid.core.space;

import org.ghostgrid.model.World;
import org.jspecify.annotations.Nullable;

/** The world's geometry. All peers compute with these same methods, which is why they agree. */
public final class Space implements World {
  /** The largest coordinate. Up to here, doubles still tell whole numbers apart. */
  public static final double MAX_COORDINATE = 1e15;

  /** The shortest side, which keeps squared distances clear of underflow. */
  public static final double MIN_SIDE = 1e-9;

  /** A move that crosses the world more often than this is taken to meet an obstacle. */
  private static final int MAX_CROSSINGS = 4096;

  private final Rect bounds;
  private final Axis inDepth;
  private final @Nullable Shape obstacles;
  private final Axis horizontal;
  private final Axis vertical;
  private final double magnitude;

  /** Throws {@link IllegalArgumentException}, with a message for the user, past the limits. */
  public Space(Rect bounds, boolean wrapsX, boolean wrapsY) {
    this(bounds, wrapsX, wrapsY, new Axis(0, 0, false), null);
  }

  private Space(
      Rect bounds, boolean wrapsX, boolean wrapsY, Axis inDepth, @Nullable Shape obstacles) {
    this.bounds = bounds;
    this.inDepth = inDepth;
    this.obstacles = obstacles;
    horizontal = new Axis(bounds.x0(), bounds.x1(), wrapsX);
    vertical = new Axis(bounds.y0(), bounds.y1(), wrapsY);
    double flat =
        Math.max(Math.max(-bounds.x0(), bounds.x1()), Math.max(-bounds.y0(), bounds.y1()));
    magnitude = Math.max(flat, inDepth.high());
    if (!(bounds.width() >= MIN_SIDE && bounds.height() >= MIN_SIDE)) {
      throw new IllegalArgumentException("x1 must be above x0, and y1 above y0, by 1e-9 or more");
    }
    if (magnitude > MAX_COORDINATE) {
      throw new IllegalArgumentException("coordinates must lie between -1e15 and 1e15");
    }
  }

  /** The same with a third dimension. It throws as the constructor does. */
  public Space withDepth(double depth, boolean wrapsZ) {
    if (!(depth >= MIN_SIDE)) {
      throw new IllegalArgumentException("the depth must be 1e-9 or more");
    }
    return new Space(bounds, wrapsX(), wrapsY(), new Axis(0, depth, wrapsZ), obstacles);
  }

  /** The same with obstacles, which reach from floor to ceiling. What lies outside is cut off. */
  public Space withObstacles(Shape shape) {
    return new Space(bounds, wrapsX(), wrapsY(), inDepth, shape.clippedTo(bounds));
  }

  public boolean isDeep() {
    return inDepth.length() > 0;
  }

  public Axis inDepth() {
    return inDepth;
  }

  public @Nullable Shape obstacles() {
    return obstacles;
  }

  /** Whether the way from a clear point to any finite one touches an obstacle. */
  public boolean blocks(double fromX, double fromY, double toX, double toY) {
    return obstacles != null
        && meets(
            obstacles,
            fromX,
            fromY,
            wrapsX() ? toX : horizontal.confine(toX),
            wrapsY() ? toY : vertical.confine(toY));
  }

  /** Lays the way over the world once for each copy of the world that it may pass through. */
  private boolean meets(Shape shape, double x0, double y0, double x1, double y1) {
    if (bounds.contains(x1, y1)) {
      return shape.meetsEdge(x0, y0, x1, y1);
    }
    double columns = copyOf(horizontal, x1);
    double rows = copyOf(vertical, y1);
    if ((Math.abs(columns) + 1) * (Math.abs(rows) + 1) > MAX_CROSSINGS) {
      return true;
    }
    for (int column = (int) Math.min(0, columns); column <= Math.max(0, columns); column++) {
      for (int row = (int) Math.min(0, rows); row <= Math.max(0, rows); row++) {
        double dx = column * bounds.width();
        double dy = row * bounds.height();
        if (shape.meetsEdge(x0 - dx, y0 - dy, x1 - dx, y1 - dy)) {
          return true;
        }
      }
    }
    // Wrapping rounds, and must not round into an obstacle.
    return shape.covers(horizontal.confine(x1), vertical.confine(y1));
  }

  /** For the last double of an axis, the quotient may round up to 1. */
  private static double copyOf(Axis axis, double value) {
    boolean inside = value >= axis.low() && value < axis.high();
    return inside ? 0 : Math.floor((value - axis.low()) / axis.length());
  }

  @Override
  public boolean isClear(double x, double y, double dx, double dy) {
    if (obstacles == null) {
      return true;
    }
    double fromX = horizontal.confine(x);
    double fromY = vertical.confine(y);
    return !blocks(fromX, fromY, fromX + dx, fromY + dy) && !obstacles.covers(fromX, fromY);
  }

  @Override
  public double depth() {
    return inDepth.length();
  }

  @Override
  public boolean wrapsZ() {
    return inDepth.wraps();
  }

  public Rect bounds() {
    return bounds;
  }

  public Axis horizontal() {
    return horizontal;
  }

  public Axis vertical() {
    return vertical;
  }

  /** Refuses what is no point. A flat world ignores z. */
  public void checkFinite(String what, double x, double y, double z) {
    if (!Double.isFinite(x) || !Double.isFinite(y) || (isDeep() && !Double.isFinite(z))) {
      throw new IllegalArgumentException(
          what + " to (" + x + ", " + y + (isDeep() ? ", " + z : "") + "), which is no place");
    }
  }

  /** Whether a point is not past a closed edge. */
  public boolean hasPlaceFor(double x, double y) {
    return (wrapsX() || (x >= x0() && x < x1())) && (wrapsY() || (y >= y0() && y < y1()));
  }

  /** A little more than a radius: no rounding can put an agent in sight yet beyond this. */
  public double reach(double radius) {
    return radius + 16 * Math.ulp(Math.max(magnitude, radius));
  }

  /** Whether a point is within a distance of a rectangle along both axes. */
  public boolean isNear(double x, double y, Rect rect, double distance) {
    return horizontal.gap(x, x, rect.x0(), rect.x1()) <= distance
        && vertical.gap(y, y, rect.y0(), rect.y1()) <= distance;
  }

  @Override
  public double x0() {
    return bounds.x0();
  }

  @Override
  public double y0() {
    return bounds.y0();
  }

  @Override
  public double x1() {
    return bounds.x1();
  }

  @Override
  public double y1() {
    return bounds.y1();
  }

  @Override
  public boolean wrapsX() {
    return horizontal.wraps();
  }

  @Override
  public boolean wrapsY() {
    return vertical.wraps();
  }
}
