package org.ghostgrid.core.space;

/** The world cut into equal cells, as near a given size as lets a whole number span it. */
public record CellGrid(Side columns, Side rows) {
  private static final int MAX_CELLS_PER_SIDE = 1 << 30;

  /** The cells along one axis. */
  public record Side(Axis axis, int cells, double size, double cellsPerUnit) {
    static Side of(Axis axis, double wanted) {
      int cells =
          (int) Math.max(1, Math.min(MAX_CELLS_PER_SIDE, Math.rint(axis.length() / wanted)));
      return new Side(axis, cells, axis.length() / cells, cells / axis.length());
    }

    /** The cell of a coordinate; beyond the world, the nearest. */
    public int cellOf(double value) {
      return Math.max(0, Math.min(cells - 1, (int) ((value - axis.low()) * cellsPerUnit)));
    }

    public double edge(int cell) {
      return axis.low() + cell * size;
    }

    public double centre(int cell) {
      double centre = axis.low() + (cell + 0.5) * size;
      return centre < axis.high() ? centre : Math.nextDown(axis.high());
    }

    /** The cell some way from another, or -1 if that is past a closed edge. */
    public int step(int cell, int by) {
      int to = cell + by;
      if (to >= 0 && to < cells) {
        return to;
      }
      return axis.wraps() ? Math.floorMod(to, cells) : -1;
    }

    /**
     * The shortest steps from the cell of a coordinate to that of another, which may be across the
     * seam.
     */
    public int stepsBetween(double from, double to) {
      int steps = cellOf(axis.confine(to)) - cellOf(from);
      int forward = Math.floorMod(steps, cells);
      return !axis.wraps() ? steps : forward > cells / 2 ? forward - cells : forward;
    }

    /** The furthest step back that a distance could need, short of meeting a cell twice. */
    public int firstStep(double distance) {
      return (int)
          -Math.min(1 + distance * cellsPerUnit, axis.wraps() ? (cells - 1) / 2 : cells - 1);
    }

    /** The same, forwards. */
    public int lastStep(double distance) {
      return (int) Math.min(1 + distance * cellsPerUnit, axis.wraps() ? cells / 2 : cells - 1);
    }
  }

  public static CellGrid of(Space space, double cellSize) {
    return new CellGrid(Side.of(space.horizontal(), cellSize), Side.of(space.vertical(), cellSize));
  }

  public long cells() {
    return (long) columns.cells * rows.cells;
  }

  public double longerSide() {
    return Math.max(columns.size, rows.size);
  }
}
