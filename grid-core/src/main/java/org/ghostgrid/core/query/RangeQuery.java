package org.ghostgrid.core.query;

import org.ghostgrid.core.plan.SightPlan;
import org.ghostgrid.core.sort.RowIndex;
import org.ghostgrid.core.space.Axis;
import org.ghostgrid.core.space.RowLayout;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.model.Neighbours;

/** The general search within a radius: in two dimensions or three, and across any seams. */
public class RangeQuery<S extends Record> extends AgentQuery<S> {
  /** The least squared distance that is out of sight. */
  final double outOfSight;

  final double reach;

  /** Whether the longest of the offsets counts, and not their sum. */
  final boolean isSquare;

  // On each axis, the one or two intervals within reach, ascending, as pairs of bounds.
  private final double[] xSpans = new double[4];
  private final double[] ySpans = new double[4];
  private final double[] zSpans = new double[4];

  /** Two spans may share a row or a cell; this keeps anyone from being found twice. */
  private int searchedUpTo;

  public RangeQuery(
      SpeciesStore store,
      NeighbourList.Factory lists,
      Space space,
      SightPlan<?> sight,
      boolean ownKind) {
    super(store, lists, space, ownKind);
    isSquare = sight.form() == SightPlan.Form.SQUARE;
    outOfSight = Math.nextUp(sight.radius() * sight.radius());
    reach = space.reach(sight.radius());
  }

  @Override
  public Neighbours<S> look(double x, double y, double z, int viewer) {
    return search(x, y, z, self(viewer));
  }

  final Neighbours<S> search(double x, double y, double z, int self) {
    begin(x, y, z);
    searchedUpTo = 0;
    boolean atSeam = isAtSeam(x, y) || inDepth.crossesSeam(z - reach, z + reach);
    int xBounds = spans(horizontal, x, xSpans);
    int yBounds = spans(vertical, y, ySpans);
    int zBounds = spans(inDepth, z, zSpans);
    RowLayout rows = index.rows;
    for (int span = 0; span < yBounds; span += 2) {
      int lastBand = rows.band(ySpans[span + 1]);
      int band = rows.band(ySpans[span]);
      if (!view.deep) {
        filterRows(band, lastBand, xBounds, self, atSeam);
      }
      for (; view.deep && band <= lastBand; band++) {
        for (int level = 0; level < zBounds; level += 2) {
          int firstRow = rows.inBand(band, zSpans[level]);
          filterRows(firstRow, rows.inBand(band, zSpans[level + 1]), xBounds, self, atSeam);
        }
      }
    }
    if (atSeam) {
      wrapOffsets();
    }
    return list;
  }

  final boolean isAtSeam(double x, double y) {
    return horizontal.crossesSeam(x - reach, x + reach)
        || vertical.crossesSeam(y - reach, y + reach);
  }

  /** Returns how many bounds there are. */
  private int spans(Axis axis, double centre, double[] bounds) {
    double low = centre - reach;
    double high = centre + reach;
    boolean crosses = axis.crossesSeam(low, high);
    if (!crosses || 2 * reach >= axis.length()) {
      bounds[0] = crosses ? axis.low() : low;
      bounds[1] = crosses ? axis.high() : high;
      return 2;
    }
    bounds[0] = axis.low();
    bounds[1] = low < axis.low() ? high : high - axis.length();
    bounds[2] = low < axis.low() ? low + axis.length() : low;
    bounds[3] = axis.high();
    return 4;
  }

  /** It must be given its rows in ascending order. */
  private void filterRows(int firstRow, int lastRow, int xBounds, int self, boolean atSeam) {
    int end = index.endSlot(lastRow);
    for (int slot = index.firstSlot(firstRow); slot < end; slot++) {
      for (int span = 0; span < xBounds; span += 2) {
        long stretch = index.stretch(slot, xSpans[span], xSpans[span + 1]);
        filter(Math.max(searchedUpTo, RowIndex.from(stretch)), RowIndex.to(stretch), self, atSeam);
        searchedUpTo = Math.max(searchedUpTo, RowIndex.to(stretch));
      }
    }
  }

  private void filter(int from, int to, int self, boolean atSeam) {
    int[] found = list.room(to - from);
    int count = list.size;
    double x = list.originX;
    double y = list.originY;
    double z = list.originZ;
    for (int other = from; other < to; other++) {
      double dx = atSeam ? horizontal.offset(x, view.x[other]) : view.x[other] - x;
      double dy = atSeam ? vertical.offset(y, view.y[other]) : view.y[other] - y;
      double dz = atSeam ? inDepth.offset(z, view.zAt(other)) : view.zAt(other) - z;
      if (other != self) {
        found[count] = other;
        double squared =
            isSquare ? Math.max(Math.max(dx * dx, dy * dy), dz * dz) : dx * dx + dy * dy + dz * dz;
        count += (int) (Double.doubleToRawLongBits(squared - outOfSight) >>> 63);
      }
    }
    list.size = count;
  }
}
