package org.ghostgrid.core.order;

import org.ghostgrid.core.live.Pages;

/** One way to cut the pages along an axis into tiles. A tile may go across the seam. */
final class TileCuts {
  final int count;

  // By tile, in units.
  final double[] starts;
  final double[] lengths;

  private final Pages.Side pages;

  /** By a page's place. */
  final int[] tileOf;

  /** Makes tiles of so many pages, moved back by some. */
  TileCuts(Pages.Side pages, int level, int side, int shift) {
    this.pages = pages;

    count = (pages.count() + side - 1) / side + 1;
    starts = new double[count];
    lengths = new double[count];
    tileOf = new int[pages.count()];
    int back = pages.isRing() ? shift % pages.count() : 0;
    for (int k = 0; k < pages.count(); k++) {
      int place = Math.floorMod(k - back, pages.count());
      int tile = (pages.isRing() ? k : k + shift) / side;
      tileOf[place] = tile;
      starts[tile] = lengths[tile] == 0 ? pages.startOf(place, level) : starts[tile];
      lengths[tile] += pages.lengthOf(place, level);
    }
  }

  /** The first square of a tile that no footprint from outside it can reach. */
  int firstInner(int tile, Footprints prints) {
    return starts[tile] == 0 && !pages.cells().axis().wraps() ? 0 : prints.last(0) + 1;
  }

  int lastInner(int tile, Footprints prints) {
    boolean endsWorld =
        starts[tile] + lengths[tile] >= pages.cells().cells() && !pages.cells().axis().wraps();
    return endsWorld ? prints.over(lengths[tile]) - 1 : prints.first(lengths[tile]) - 1;
  }
}
