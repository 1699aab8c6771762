package org.ghostgrid.runner.input;

import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.math.KeyedDice;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Shape;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.start.DensityPlacing;
import org.ghostgrid.core.start.Population;
import org.ghostgrid.core.start.PopulationScatter;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.crs.Conversion;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * Places a population by a raster in another system. Each agent draws a cell and a point in it, in
 * the raster's own system, so the cells keep their shares exactly. It draws again if it may not
 * stand there.
 */
public final class ConvertedDensity implements Population.Placing {
  private static final int MAX_DRAWS = 1_000_000;

  private final DensityPlacing.Raster raster;
  private final Conversion toWorld;
  private final Population population;
  private final Space space;

  /** By cell, its weight and all before. */
  private final double[] totals;

  public ConvertedDensity(
      DensityPlacing.Raster raster, Conversion toWorld, Population population, Space space) {
    this.raster = raster;
    this.toWorld = toWorld;
    this.population = population;
    this.space = space;
    totals = raster.weights().clone();
    for (int cell = 1; cell < totals.length; cell++) {
      totals[cell] += totals[cell - 1];
    }
  }

  /** With so little that it is false, the others might not find any. */
  @Override
  public boolean hasRoom() {
    return totals[totals.length - 1] > 0 && draw(new KeyedDice(0), MAX_DRAWS / 50) != null;
  }

  @Override
  public void scatter(Rect area, long key, long count, PopulationScatter.Sink sink) {
    for (long index = 0; index < count; index++) {
      Coordinate at = draw(new KeyedDice(HashKeys.with(key, index)), MAX_DRAWS);
      if (at == null) {
        throw RunFailure.input(
            "a density has too little of its weight on open ground in " + population.region());
      }
      if (area.contains(at.x, at.y)) {
        sink.accept(index, at.x, at.y);
      }
    }
  }

  private @Nullable Coordinate draw(KeyedDice dice, int most) {
    Rect extent = raster.extent();
    Shape within = population.within();
    Shape obstacles = space.obstacles();
    for (int draws = 0; draws < most; draws++) {
      int cell = cellAt(dice.uniform() * totals[totals.length - 1]);
      int row = cell / raster.columns();
      Coordinate at =
          toWorld.apply(
              new Coordinate(
                  extent.x0()
                      + extent.width()
                          * (cell % raster.columns() + dice.uniform())
                          / raster.columns(),
                  extent.y0() + extent.height() * (row + dice.uniform()) / raster.rows()));
      if (population.region().contains(at.x, at.y)
          && (within == null || within.covers(at.x, at.y))
          && (obstacles == null || !obstacles.covers(at.x, at.y))) {
        return at;
      }
    }
    return null;
  }

  /** The first whose total is above a weight, which so has some of its own. */
  private int cellAt(double weight) {
    int low = 0;
    for (int high = totals.length - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (totals[middle] > weight) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
