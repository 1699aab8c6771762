package org.ghostgrid.oracle;

import org.ghostgrid.model.World;

/** A grid of cells over the world. */
record Raster(World world, int columns, int rows) {
  private static final long TILE_BIT = 1L << 62;

  static Raster of(World world, double cellSize) {
    return new Raster(
        world,
        cellsAlong(world.x1() - world.x0(), cellSize),
        cellsAlong(world.y1() - world.y0(), cellSize));
  }

  private static int cellsAlong(double length, double cellSize) {
    return (int) Math.max(1, Math.min(1 << 30, Math.rint(length / cellSize)));
  }

  double cellWidth() {
    return (world.x1() - world.x0()) / columns;
  }

  double cellHeight() {
    return (world.y1() - world.y0()) / rows;
  }

  int columnOf(Body body) {
    return body.breed != null && equals(body.breed.raster())
        ? indexOf(body) % columns
        : columnAt(body.x);
  }

  int rowOf(Body body) {
    return body.breed != null && equals(body.breed.raster())
        ? indexOf(body) / columns
        : rowAt(body.y);
  }

  int columnAt(double x) {
    return Math.min(columns - 1, (int) ((x - world.x0()) * (columns / (world.x1() - world.x0()))));
  }

  int rowAt(double y) {
    return Math.min(rows - 1, (int) ((y - world.y0()) * (rows / (world.y1() - world.y0()))));
  }

  int columnsBetween(Body viewer, Body other) {
    return step(columnOf(other) - columnOf(viewer), columns, world.wrapsX());
  }

  int rowsBetween(Body viewer, Body other) {
    return step(rowOf(other) - rowOf(viewer), rows, world.wrapsY());
  }

  long idOf(int layer, int column, int row) {
    return ~((long) layer << 44 | ((long) row * columns + column));
  }

  long idOf(int layer, Body within) {
    return idOf(layer, columnOf(within), rowOf(within));
  }

  long tileIdOf(int layer, Body cell) {
    int tile = rowOf(cell) / 16 * ((columns + 15) / 16) + columnOf(cell) / 16;
    return ~(TILE_BIT | (long) layer << 44 | tile);
  }

  private static int indexOf(Body cell) {
    return (int) (~cell.id & ((1L << 44) - 1));
  }

  private static int step(int difference, int cells, boolean wraps) {
    int forward = Math.floorMod(difference, cells);
    if (!wraps) {
      return difference;
    }
    return forward > cells / 2 ? forward - cells : forward;
  }
}
