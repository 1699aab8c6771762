package org.ghostgrid.oracle;

import org.ghostgrid.model.World;

/** A grid of cells over the world. */
record Raster(World world, int columns, int rows) {
  private static final long TILE_BIT = 1L << 62;

  static Raster of(World world, double cellSize) {
    return new Raster(
        world,
        (int) Math.max(1, Math.rint((world.x1() - world.x0()) / cellSize)),
        (int) Math.max(1, Math.rint((world.y1() - world.y0()) / cellSize)));
  }

  double cellWidth() {
    return (world.x1() - world.x0()) / columns;
  }

  double cellHeight() {
    return (world.y1() - world.y0()) / rows;
  }

  int columnOf(Body body) {
    if (equals(body.breed.raster())) {
      return indexOf(body) % columns;
    }
    return Math.min(
        columns - 1, (int) ((body.x - world.x0()) * (columns / (world.x1() - world.x0()))));
  }

  int rowOf(Body body) {
    if (equals(body.breed.raster())) {
      return indexOf(body) / columns;
    }
    return Math.min(rows - 1, (int) ((body.y - world.y0()) * (rows / (world.y1() - world.y0()))));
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
