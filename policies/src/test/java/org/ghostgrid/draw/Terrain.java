package org.ghostgrid.draw;

import java.util.List;
import org.ghostgrid.core.space.Axis;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;
import org.locationtech.jts.geom.Geometry;

/**
 * A world and the scale of life in it. Many cuts, places, moves and radii are whole units, so that
 * ties and landings on edges are common.
 */
record Terrain(Space space, double unit, List<Geometry> obstacles) {
  /** More would make the interpreter slow. */
  private static final int MAX_CELLS = 800;

  /** Takes the most units along a side, unless it is sparse. */
  static Terrain draw(Luck luck, int most) {
    boolean sparse = luck.chance(0.2);
    double unit =
        sparse ? luck.oneOf(1, 0.3, 1e-9) : luck.oneOf(1, 1, 1, 0.1, 0.37, 2e-9, 1e6, 1e13);
    double width = unit * side(luck, sparse, most);
    double height = unit * side(luck, sparse, most);
    double x0 = origin(luck, unit, width);
    double y0 = origin(luck, unit, height);
    Rect bounds = new Rect(x0, y0, x0 + width, y0 + height);
    Space space = new Space(bounds, luck.chance(0.5), luck.chance(0.5));
    if (luck.chance(0.3)) {
      space = space.withDepth(unit * luck.oneOf(1, 2, 4, 6.5, sparse ? 1e7 : 3), luck.chance(0.5));
    }
    Terrain open = new Terrain(space, unit, List.of());
    return luck.chance(0.3) ? new Terrain(space, unit, Obstacles.draw(luck, open)) : open;
  }

  private static double side(Luck luck, boolean sparse, int most) {
    if (sparse) {
      return luck.oneOf(10, 1e3, 1e7, 1e13);
    }
    return luck.between(1, most) + luck.oneOf(0, 0, luck.uniform());
  }

  private static double origin(Luck luck, double unit, double side) {
    // So far out that a unit is only a few doubles wide.
    double remote = Math.min(7e14, unit * 1e15);
    double origin =
        luck.oneOf(0, 0, -side, -side / 2, -3 * unit, unit * 40 * luck.uniform(), remote, -remote);
    // No coordinate may pass 1e15.
    return Math.min(origin, 9.9e14 - side);
  }

  /** A coordinate from {@code low} to {@code high}, both included. */
  double cut(Luck luck, double low, double high) {
    double anywhere = low + (high - low) * luck.uniform();
    double whole = low + unit * Math.rint((anywhere - low) / unit);
    double cut =
        luck.chance(0.2)
            ? luck.oneOf(low, high, Math.nextUp(low), low + unit / 8)
            : luck.oneOf(anywhere, whole);
    return Math.min(high, cut);
  }

  /** A coordinate of the world within a few units of another. */
  double near(Luck luck, Axis axis, double centre) {
    double whole = centre + unit * luck.between(-2, 2);
    double anywhere = centre + unit * (6 * luck.uniform() - 3);
    return axis.confine(luck.oneOf(whole, whole, whole, anywhere, anywhere, Math.nextDown(whole)));
  }

  double radius(Luck luck) {
    if (luck.chance(0.12)) {
      double width = space.bounds().width();
      return luck.oneOf(0, width / 2, width * 0.7, space.bounds().height() / 2, width * 3);
    }
    return unit * luck.oneOf(1, 1, 2, 2, 2.5, 5, 0.5 + 3 * luck.uniform());
  }

  double cellSize(Luck luck) {
    double width = space.bounds().width();
    double height = space.bounds().height();
    double size =
        luck.oneOf(
            unit,
            unit,
            unit / 2,
            unit * 0.3,
            width,
            width / 2,
            width / 17,
            width / 35,
            height / 18,
            height / 33);
    // A cell stays some doubles wide, so that its centre lies in it.
    double farthest = Math.max(Math.abs(space.x0()) + width, Math.abs(space.y0()) + height);
    size = Math.max(size, 8 * Math.ulp(farthest));
    while (cellsAlong(width, size) * cellsAlong(height, size) > MAX_CELLS) {
      size *= 1.2;
    }
    return size;
  }

  double coarseCellSize(Luck luck) {
    return Math.max(
        unit * luck.oneOf(2, 3, 4.5),
        Math.max(space.bounds().width(), space.bounds().height()) / 1e4);
  }

  static double cellsAlong(double side, double cellSize) {
    return Math.max(1, Math.rint(side / cellSize));
  }
}
