package org.ghostgrid.core.start;

import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.math.KeyedDice;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Shape;
import org.ghostgrid.core.space.Space;
import org.jspecify.annotations.Nullable;

/**
 * Spreads agents in proportion to a raster. Its cells are halved again and again, and a seeded
 * binomial draw says how many agents fall on each side; within one cell they are uniform.
 */
public final class DensityPlacing implements Population.Placing {
  private static final int FEW_EXPECTED = 100;

  /**
   * A grid of weights, none negative.
   *
   * @param weights row after row from the lowest y
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Raster(Rect extent, int columns, int rows, double[] weights) {}

  /** The cells {@code [x0, x1) × [y0, y1)} of the raster. */
  private record Cells(int x0, int y0, int x1, int y1) {
    long count() {
      return (long) (x1 - x0) * (y1 - y0);
    }

    Cells half(boolean upper) {
      if (x1 - x0 >= y1 - y0) {
        int middle = (x0 + x1) >>> 1;
        return new Cells(upper ? middle : x0, y0, upper ? x1 : middle, y1);
      }
      int middle = (y0 + y1) >>> 1;
      return new Cells(x0, upper ? middle : y0, x1, upper ? y1 : middle);
    }
  }

  private final Raster raster;
  private final Space space;
  private final @Nullable Shape within;
  private final OpenArea open;
  private final Cells all;

  /** The weight on open ground of each box of the halving, in preorder. */
  private final double[] totals;

  public DensityPlacing(Raster raster, Population population, Space space) {
    this.raster = raster;
    this.space = space;
    within = population.within();
    open = OpenArea.of(population, space);
    all = new Cells(0, 0, raster.columns, raster.rows);
    totals = new double[Math.toIntExact(2 * all.count() - 1)];
    weigh(all, 0, open);
  }

  /** Whether any weight is on open ground. */
  @Override
  public boolean hasRoom() {
    return totals[0] > 0;
  }

  private Rect boxOf(Cells cells) {
    Rect extent = raster.extent;
    double width = extent.width() / raster.columns;
    double height = extent.height() / raster.rows;
    return new Rect(
        extent.x0() + cells.x0 * width,
        extent.y0() + cells.y0 * height,
        extent.x0() + cells.x1 * width,
        extent.y0() + cells.y1 * height);
  }

  private static int upperNode(Cells cells, int node) {
    return node + 2 * (int) cells.half(false).count();
  }

  private double weigh(Cells cells, int node, OpenArea around) {
    Rect box = boxOf(cells).intersection(around.box());
    if (box.isEmpty() || (cells.count() == 1 && weightOf(cells) == 0)) {
      return 0;
    }
    OpenArea part = around.in(box);
    if (cells.count() == 1) {
      totals[node] = weightOf(cells) * (part.area() / boxOf(cells).area());
    } else if (part.area() > 0) {
      totals[node] =
          weigh(cells.half(false), node + 1, part)
              + weigh(cells.half(true), upperNode(cells, node), part);
    }
    return totals[node];
  }

  private double weightOf(Cells cell) {
    return raster.weights[cell.y0 * raster.columns + cell.x0];
  }

  @Override
  public void scatter(Rect area, long key, long count, PopulationScatter.Sink sink) {
    new Descent(area, new PopulationScatter(area, within, space.obstacles(), sink))
        .fill(all, 0, open, key, 0, count);
  }

  private final class Descent {
    private final Rect area;
    private final PopulationScatter inCell;

    Descent(Rect area, PopulationScatter inCell) {
      this.area = area;
      this.inCell = inCell;
    }

    void fill(Cells cells, int node, OpenArea around, long key, long first, long count) {
      Rect box = boxOf(cells).intersection(around.box());
      if (count == 0 || box.intersection(area).isEmpty()) {
        return;
      }
      OpenArea part = around.in(box);
      if (cells.count() == 1) {
        inCell.fill(part, key, first, count);
        return;
      }
      long below = split(new KeyedDice(key), count, totals[node + 1] / totals[node]);
      fill(cells.half(false), node + 1, part, HashKeys.with(key, 0), first, below);
      fill(
          cells.half(true),
          upperNode(cells, node),
          part,
          HashKeys.with(key, 1),
          first + below,
          count - below);
    }
  }

  /** A binomial draw. A light half is common here, and for it the normal one would be biased. */
  private static long split(KeyedDice dice, long count, double chance) {
    if (chance > 0.5) {
      return count - split(dice, count, 1 - chance);
    }
    if ((double) count * chance > FEW_EXPECTED) {
      return PopulationScatter.successes(dice, count, chance);
    }
    long successes = -1;
    // The gaps between successes are geometric. With no chance the first is infinite, or NaN.
    for (double trial = 0; trial <= (double) count; successes++) {
      trial += 1 + Math.floor(StrictMath.log(1 - dice.uniform()) / StrictMath.log1p(-chance));
    }
    return successes;
  }
}
