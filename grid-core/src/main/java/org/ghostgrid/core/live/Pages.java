package org.ghostgrid.core.live;

import org.ghostgrid.core.space.Axis;
import org.ghostgrid.core.space.CellGrid;
import org.ghostgrid.core.space.Rect;

/**
 * The part of the world that a peer holds during turns, cut into square <em>pages</em>. No index
 * shares a bucket between two pages, so threads that keep to their own pages need no locks.
 *
 * <p>Lengths here are in <em>units</em>, the model's cells. A square of <em>level</em> n is 2 to
 * the n units wide, so the squares of all levels nest.
 */
public record Pages(int level, Side across, Side up) {

  private static final int MAX_SIDE_BITS = 30;

  /**
   * The pages along one axis.
   *
   * @param all how many span the world
   * @param first the first that is held, from which they go on across the seam
   * @param count how many are held
   */
  public record Side(CellGrid.Side cells, int all, int first, int count) {
    static Side of(CellGrid.Side cells, int level, double from, double to) {
      Axis axis = cells.axis();
      int all = squares(cells, level);
      double scale = Math.scalb(1.0, -level);
      if (axis.wraps() && to - from + 2 * Math.scalb(cells.size(), level) >= axis.length()) {
        return new Side(cells, all, 0, all);
      }
      int first = (int) (unitOf(cells, axis.confine(from)) * scale);
      int last = (int) (unitOf(cells, axis.confine(to)) * scale);
      return new Side(cells, all, first, Math.floorMod(last - first, all) + 1);
    }

    /** Whether the last page that is held is next to the first. */
    public boolean isRing() {
      return cells.axis().wraps() && count == all;
    }

    /** Where the page at a place among those that are held begins, in units. */
    public double startOf(int place, int level) {
      return Math.scalb((double) ((first + place) % all), level);
    }

    /** How long it is. The world's last may be cut short. */
    public double lengthOf(int place, int level) {
      return Math.min(Math.scalb(1.0, level), cells.cells() - startOf(place, level));
    }

    /** The place of the page that a coordinate is in, given the pages to a unit. */
    int placeAt(double coordinate, double scale) {
      return placeOf(squareOf(cells, coordinate, scale, all));
    }

    /** The place of a page among those that are held. */
    public int placeOf(int page) {
      int place = page - first;
      return place + (all & place >> 31);
    }
  }

  /** Pages over an area, which may stick out of the world, and at most about so many. */
  public static Pages of(CellGrid cells, Rect area, long most, int leastLevel) {
    for (int level = Math.max(leastLevel, finestLevel(cells)); ; level++) {
      Pages pages = at(cells, area, level);
      if (pages.count() <= Math.max(4, most)) {
        return pages;
      }
    }
  }

  private static Pages at(CellGrid cells, Rect area, int level) {
    return new Pages(
        level,
        Side.of(cells.columns(), level, area.x0(), area.x1()),
        Side.of(cells.rows(), level, area.y0(), area.y1()));
  }

  /** The lowest level whose squares can be numbered. */
  public static int finestLevel(CellGrid cells) {
    int longer = Math.max(cells.columns().cells(), cells.rows().cells());
    return Integer.SIZE - Integer.numberOfLeadingZeros(longer - 1) - MAX_SIDE_BITS;
  }

  /** How many squares of a level span an axis. */
  static int squares(CellGrid.Side cells, int level) {
    return (int) Math.ceil(Math.scalb((double) cells.cells(), -level));
  }

  /** How far a coordinate of the world is from its edge. The whole part is its cell. */
  public static double unitOf(CellGrid.Side cells, double coordinate) {
    double unit = (coordinate - cells.axis().low()) * cells.cellsPerUnit();
    return unit < cells.cells() ? unit : Math.nextDown((double) cells.cells());
  }

  /** Which of so many squares a coordinate is in, given the squares to a unit. */
  static int squareOf(CellGrid.Side cells, double coordinate, double scale, int squares) {
    return Math.min(
        squares - 1, (int) ((coordinate - cells.axis().low()) * (cells.cellsPerUnit() * scale)));
  }

  /** The number of the page that a point is in, row by row, given the pages to a unit. */
  public int pageAt(double x, double y, double scale) {
    return up.placeAt(y, scale) * across.count + across.placeAt(x, scale);
  }

  public long count() {
    return (long) across.count * up.count;
  }
}
