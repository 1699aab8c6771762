package org.ghostgrid.core.space;

import org.ghostgrid.model.World;

/** The world's geometry. All peers compute with these same methods, which is why they agree. */
public final class Space implements World {
  /** The largest coordinate. Up to here, doubles still tell whole numbers apart. */
  public static final double MAX_COORDINATE = 1e15;

  /** The shortest side, which keeps squared distances clear of underflow. */
  public static final double MIN_SIDE = 1e-9;

  private final Rect bounds;
  private final Axis horizontal;
  private final Axis vertical;
  private final double magnitude;

  /** Throws {@link IllegalArgumentException}, with a message for the user, past the limits. */
  public Space(Rect bounds, boolean wrapsX, boolean wrapsY) {
    this.bounds = bounds;
    horizontal = new Axis(bounds.x0(), bounds.x1(), wrapsX);
    vertical = new Axis(bounds.y0(), bounds.y1(), wrapsY);
    magnitude = Math.max(Math.max(-bounds.x0(), bounds.x1()), Math.max(-bounds.y0(), bounds.y1()));
    if (!(bounds.width() >= MIN_SIDE && bounds.height() >= MIN_SIDE)) {
      throw new IllegalArgumentException("x1 must be above x0, and y1 above y0, by 1e-9 or more");
    }
    if (magnitude > MAX_COORDINATE) {
      throw new IllegalArgumentException("coordinates must lie between -1e15 and 1e15");
    }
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
