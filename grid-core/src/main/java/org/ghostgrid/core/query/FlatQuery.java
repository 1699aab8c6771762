package org.ghostgrid.core.query;

import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.plan.SightPlan;
import org.ghostgrid.core.sort.RowIndex;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.model.Neighbours;

/**
 * The search in two dimensions away from the seams, where most models spend most of their time. It
 * finds what the general one would, in the same order and with the same offsets.
 */
public final class FlatQuery<S extends Record> extends RangeQuery<S> {
  /** Copying candidates into a block pays once this many viewers share it. */
  private static final double VIEWERS_PER_BLOCK = 2.5;

  /** Past this many, a narrower block saves more in filtering than it costs in copying. */
  private static final int MAX_VIEWERS = 6;

  /** The viewers' columns, which only hint at where the next ones stand. */
  private final Columns coming;

  private final CandidateBlock block = new CandidateBlock(isSquare);
  private boolean inBlock;

  // Viewers come in order, so those that can share a block come one after another.
  private double spanLeft = Double.NaN;
  private double spanRight = Double.NaN;

  // Any viewer between these has the bands below in reach, and no seam.
  private double lowestY = Double.NaN;
  private double highestY = Double.NaN;
  private int firstBand;
  private int lastBand;
  private int viewers;
  private double usualViewers = VIEWERS_PER_BLOCK;

  public FlatQuery(
      SpeciesStore store,
      NeighbourList.Factory lists,
      Space space,
      SightPlan<?> sight,
      SpeciesStore viewer) {
    super(store, lists, space, sight, viewer.equals(store));
    coming = viewer.view();
  }

  @Override
  public Neighbours<S> look(double x, double y, double z, int viewer) {
    int self = self(viewer);
    boolean inSpan = x >= spanLeft && x <= spanRight && y >= lowestY && y <= highestY;
    if ((!inSpan || (inBlock && !block.canHide(self))) && !moveSpan(x, y, viewer)) {
      return search(x, y, 0, self);
    }
    viewers++;
    begin(x, y, 0);
    if (inBlock) {
      list.size = block.filter(x, y, self, outOfSight, list.room(block.size));
    } else {
      filterView(x, y, self);
    }
    return list;
  }

  /** Makes the span hold a viewer, unless that is at a seam. */
  private boolean moveSpan(double x, double y, int viewer) {
    if (isAtSeam(x, y)) {
      return false;
    }
    if (!(y >= lowestY && y <= highestY)) {
      int first = index.rows.band(y - reach);
      int last = index.rows.band(y + reach);
      if (first == firstBand && last == lastBand && lowestY <= highestY) {
        lowestY = Math.min(lowestY, y);
        highestY = Math.max(highestY, y);
      } else {
        lowestY = y;
        highestY = y;
        firstBand = first;
        lastBand = last;
        spanRight = Double.NaN;
      }
    }
    if (!(x >= spanLeft && x <= spanRight) || (inBlock && !block.canHide(self(viewer)))) {
      beginSpan(x, viewer);
    }
    return true;
  }

  private void beginSpan(double x, int viewer) {
    double ahead = viewer < coming.size - MAX_VIEWERS ? coming.x[viewer + MAX_VIEWERS - 1] : x;
    spanLeft = x;
    spanRight = ahead > x && ahead < x + reach ? ahead : x + reach;
    if (horizontal.crossesSeam(x, spanRight + reach)) {
      spanRight = x;
    }
    usualViewers += viewers == 0 ? 0 : (viewers - usualViewers) / 8;
    viewers = 0;
    inBlock = usualViewers >= VIEWERS_PER_BLOCK;
    if (inBlock) {
      block.clear();
      int end = index.endSlot(lastBand);
      for (int slot = index.firstSlot(firstBand); slot < end; slot++) {
        long stretch = index.stretch(slot, x - reach, spanRight + reach);
        block.addStretch(view, RowIndex.from(stretch), RowIndex.to(stretch), self(viewer));
      }
    }
  }

  private void filterView(double x, double y, int self) {
    int end = index.endSlot(lastBand);
    double low = x - reach;
    double high = x + reach;
    for (int slot = index.firstSlot(firstBand); slot < end; slot += 3) {
      long first = index.stretch(slot, low, high);
      long second = slot + 1 < end ? index.stretch(slot + 1, low, high) : 0;
      long third = slot + 2 < end ? index.stretch(slot + 2, low, high) : 0;
      filterStretches(first, second, third, x, y, self);
    }
  }

  /** It is one loop for all three, since the processor guesses wrong at the end of each. */
  private void filterStretches(long first, long second, long third, double x, double y, int self) {
    int start = RowIndex.from(first);
    int firstEnd = RowIndex.to(first);
    int secondEnd = firstEnd + RowIndex.to(second) - RowIndex.from(second);
    int end = secondEnd + RowIndex.to(third) - RowIndex.from(third);
    int firstGap = RowIndex.from(second) - firstEnd;
    int secondGap = RowIndex.from(third) - RowIndex.to(second);
    long limit = Double.doubleToRawLongBits(outOfSight);
    double[] xs = view.x;
    double[] ys = view.y;
    int[] found = list.room(end - start);
    int count = list.size;
    for (int k = start; k < end; k++) {
      int other = k + (firstGap & ~((k - firstEnd) >> 31)) + (secondGap & ~((k - secondEnd) >> 31));
      double dx = xs[other] - x;
      double dy = ys[other] - y;
      double squared = isSquare ? Math.max(dx * dx, dy * dy) : dx * dx + dy * dy;
      found[count] = other;
      // Doubles of one sign are in the order of their bits, so a sign stands in for a branch.
      int inSight = (int) ((Double.doubleToRawLongBits(squared) - limit) >> 63);
      count += (inSight & -(other ^ self)) >>> 31;
    }
    list.size = count;
  }
}
