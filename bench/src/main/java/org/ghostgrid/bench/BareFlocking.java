package org.ghostgrid.bench;

import java.util.Arrays;
import java.util.List;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.models.Flocking;

/**
 * The flocking rule with no engine around it, as the yardstick for our overhead: one thread,
 * primitive arrays, a counting sort by cell, and a filter with no branch. It observes nothing, and
 * its order of neighbours depends on history.
 */
final class BareFlocking {
  private static final double VISION = 15;
  private static final double SEPARATION = 1;
  private static final double COHERE = 0.03;
  private static final double SEPARATE = 0.015;
  private static final double MATCH = 0.05;

  /** All birds, in some order. */
  static final class Flock {
    final double[] x;
    final double[] y;
    final double[] vx;
    final double[] vy;

    Flock(int birds) {
      x = new double[birds];
      y = new double[birds];
      vx = new double[birds];
      vy = new double[birds];
    }
  }

  final Flock moved;
  private final Flock sorted;
  private final double side;
  private final int cells;
  private final int[] cellStart;
  private final int[] cellOf;
  private final int[] found;

  // The sums over the neighbours of the bird whose turn it is.
  private double ax;
  private double ay;
  private int seen;

  /** The side must be a multiple of the vision, and at least three times it. */
  BareFlocking(double side, List<AgentRow> initial) {
    this.side = side;
    cells = (int) (side / VISION);
    moved = new Flock(initial.size());
    sorted = new Flock(initial.size());
    cellStart = new int[cells * cells + 2];
    cellOf = new int[initial.size()];
    found = new int[initial.size() + 1];
    for (int bird = 0; bird < initial.size(); bird++) {
      AgentRow row = initial.get(bird);
      moved.x[bird] = row.x();
      moved.y[bird] = row.y();
      moved.vx[bird] = ((Flocking.Bird) row.state()).vx();
      moved.vy[bird] = ((Flocking.Bird) row.state()).vy();
    }
  }

  void runSteps(int steps) {
    for (int step = 0; step < steps; step++) {
      sort();
      for (int row = 0; row < cells; row++) {
        flyRow(row);
      }
    }
  }

  private void sort() {
    Arrays.fill(cellStart, 0);
    for (int bird = 0; bird < cellOf.length; bird++) {
      cellOf[bird] = along(moved.y[bird]) * cells + along(moved.x[bird]);
      cellStart[cellOf[bird] + 2]++;
    }
    for (int cell = 2; cell < cellStart.length; cell++) {
      cellStart[cell] += cellStart[cell - 1];
    }
    for (int bird = 0; bird < cellOf.length; bird++) {
      int to = cellStart[cellOf[bird] + 1]++;
      sorted.x[to] = moved.x[bird];
      sorted.y[to] = moved.y[bird];
      sorted.vx[to] = moved.vx[bird];
      sorted.vy[to] = moved.vy[bird];
    }
  }

  private int along(double coordinate) {
    return Math.min(cells - 1, (int) (coordinate * (1 / VISION)));
  }

  private void flyRow(int row) {
    for (int column = 0; column < cells; column++) {
      int cell = row * cells + column;
      for (int bird = cellStart[cell]; bird < cellStart[cell + 1]; bird++) {
        ax = 0;
        ay = 0;
        seen = 0;
        if (row > 0 && column > 0 && row < cells - 1 && column < cells - 1) {
          lookInside(bird, cell);
        } else {
          lookAcrossSeams(bird, row, column);
        }
        fly(bird);
      }
    }
  }

  private void lookInside(int bird, int cell) {
    double x = sorted.x[bird];
    double y = sorted.y[bird];
    int count = filter(x, y, cellStart[cell - cells - 1], cellStart[cell - cells + 2], 0);
    count = filter(x, y, cellStart[cell - 1], bird, count);
    count = filter(x, y, bird + 1, cellStart[cell + 2], count);
    add(x, y, filter(x, y, cellStart[cell + cells - 1], cellStart[cell + cells + 2], count));
  }

  private void lookAcrossSeams(int bird, int row, int column) {
    for (int up = row - 1; up <= row + 1; up++) {
      for (int across = column - 1; across <= column + 1; across++) {
        int cell = Math.floorMod(up, cells) * cells + Math.floorMod(across, cells);
        double x = sorted.x[bird] - side * Math.floorDiv(across, cells);
        double y = sorted.y[bird] - side * Math.floorDiv(up, cells);
        boolean own = up == row && across == column;
        int count = filter(x, y, cellStart[cell], own ? bird : cellStart[cell + 1], 0);
        add(x, y, own ? filter(x, y, bird + 1, cellStart[cell + 1], count) : count);
      }
    }
  }

  private int filter(double x, double y, int from, int to, int soFar) {
    double outOfSight = Math.nextUp(VISION * VISION);
    int count = soFar;
    for (int other = from; other < to; other++) {
      double dx = sorted.x[other] - x;
      double dy = sorted.y[other] - y;
      found[count] = other;
      count += (int) (Double.doubleToRawLongBits(dx * dx + dy * dy - outOfSight) >>> 63);
    }
    return count;
  }

  private void add(double x, double y, int count) {
    double sumX = ax;
    double sumY = ay;
    for (int k = 0; k < count; k++) {
      int other = found[k];
      double dx = sorted.x[other] - x;
      double dy = sorted.y[other] - y;
      double pull = dx * dx + dy * dy < SEPARATION * SEPARATION ? COHERE - SEPARATE : COHERE;
      sumX += pull * dx + MATCH * sorted.vx[other];
      sumY += pull * dy + MATCH * sorted.vy[other];
    }
    ax = sumX;
    ay = sumY;
    seen += count;
  }

  private void fly(int bird) {
    double vx = sorted.vx[bird] + ax / Math.max(seen, 1);
    double vy = sorted.vy[bird] + ay / Math.max(seen, 1);
    double length = Math.sqrt(vx * vx + vy * vy);
    moved.vx[bird] = length == 0 ? sorted.vx[bird] : vx / length;
    moved.vy[bird] = length == 0 ? sorted.vy[bird] : vy / length;
    moved.x[bird] = wrap(sorted.x[bird] + moved.vx[bird]);
    moved.y[bird] = wrap(sorted.y[bird] + moved.vy[bird]);
  }

  private double wrap(double coordinate) {
    return coordinate < 0 ? coordinate + side : coordinate >= side ? coordinate - side : coordinate;
  }
}
