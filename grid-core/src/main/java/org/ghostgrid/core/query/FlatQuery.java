package org.ghostgrid.core.query;

import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.store.RowIndex;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.model.Neighbours;

/**
 * The search in two dimensions away from the seams, where most models spend most of their time. It
 * finds what the general one would, in the same order and with the same offsets.
 */
final class FlatQuery<S extends Record> extends RangeQuery<S> {
  /** Copying candidates into a block pays once this many viewers share it. */
  private static final double VIEWERS_PER_BLOCK = 2.5;

  private final CandidateBlock block = new CandidateBlock();
  private boolean inBlock;

  // Viewers come in order, so those that can share a block come one after another.
  private double spanLeft = Double.NaN;
  private int firstBand;
  private int lastBand;
  private int viewers;
  private double usualViewers = VIEWERS_PER_BLOCK;

  FlatQuery(
      SpeciesStore store,
      NeighbourList.Factory lists,
      Space space,
      double radius,
      boolean ownKind) {
    super(store, lists, space, radius, ownKind);
  }

  @Override
  public Neighbours<S> look(double x, double y, double z, int viewer) {
    int self = self(viewer);
    if (isAtSeam(x, y)) {
      return search(x, y, 0, self);
    }
    int first = index.rows.band(y - reach);
    int last = index.rows.band(y + reach);
    boolean inSpan =
        x >= spanLeft && x <= spanLeft + reach && first == firstBand && last == lastBand;
    if (!inSpan || (inBlock && !block.canHide(self))) {
      beginSpan(x, first, last, self);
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

  private void beginSpan(double x, int first, int last, int self) {
    spanLeft = x;
    firstBand = first;
    lastBand = last;
    usualViewers += viewers == 0 ? 0 : (viewers - usualViewers) / 8;
    viewers = 0;
    inBlock = usualViewers >= VIEWERS_PER_BLOCK;
    if (inBlock) {
      block.clear();
      int end = index.endSlot(last);
      for (int slot = index.firstSlot(first); slot < end; slot++) {
        long stretch = index.stretch(slot, x - reach, x + reach + reach);
        block.addStretch(view, RowIndex.from(stretch), RowIndex.to(stretch), self);
      }
    }
  }

  private void filterView(double x, double y, int self) {
    long limit = Double.doubleToRawLongBits(outOfSight);
    double[] xs = view.x;
    double[] ys = view.y;
    int end = index.endSlot(lastBand);
    for (int slot = index.firstSlot(firstBand); slot < end; slot++) {
      long stretch = index.stretch(slot, x - reach, x + reach);
      int to = RowIndex.to(stretch);
      int[] found = list.room(to - RowIndex.from(stretch));
      int count = list.size;
      for (int other = RowIndex.from(stretch); other < to; other++) {
        found[count] = other;
        count +=
            CandidateBlock.isWithin(xs[other] - x, ys[other] - y, limit) & -(other ^ self) >>> 31;
      }
      list.size = count;
    }
  }
}
