package org.ghostgrid.core.order;

import org.ghostgrid.core.live.LiveWorld;
import org.ghostgrid.core.live.Pages;
import org.ghostgrid.core.live.Reach;
import org.ghostgrid.core.space.Rect;

/** Sizes for a stage of turns, chosen for speed. No result depends on them. */
public final class Estimates {
  static final int MAX_WAVES = 64;
  private static final int MAX_PARTS = 32;

  /** The exchanges of a part take about as long as so many turns. */
  private static final int TURNS_PER_PART = 2000;

  /**
   * In a random order, chains of turns that depend on each other reach so many times density ×
   * footprint³.
   */
  private static final double CHAIN = 17;

  /** The agents of so many turns fit the cache. */
  private static final int CACHED_TURNS = 8192;

  private static final int MIN_TILE_TURNS = 2048;
  private static final int TILES_PER_THREAD = 4;
  private static final int MIN_TILE_FOOTPRINTS = 24;

  /** A tile or a slice is to be so many times as wide as the chains that come in from its edge. */
  private static final double WIDTH_OVER_CHAIN = 6;

  private Estimates() {}

  /** The side of a tile in pages, or 0 if one loop is quicker. */
  static int tilePages(LiveWorld world, int turns) {
    int threads = world.workers.count();
    if (!world.turns.isBounded()
        || turns < (threads == 1 ? 8 * CACHED_TURNS : 4 * MIN_TILE_TURNS)) {
      return 0;
    }
    Pages pages = world.pages();
    double each =
        Math.max(MIN_TILE_TURNS, Math.min(CACHED_TURNS, turns / (TILES_PER_THREAD * threads)));
    double share = each / turns * (double) pages.count();
    int shorter = Math.min(pages.across().count(), pages.up().count());
    double side = Math.max(Math.sqrt(share), share / shorter);
    side =
        Math.max(
            side, Math.scalb(MIN_TILE_FOOTPRINTS * unitsOfFootprint(world.reach), -pages.level()));
    return 1.5 * side > Math.max(pages.across().count(), pages.up().count())
        ? 0
        : (int) Math.max(3, Math.rint(side));
  }

  private static double unitsOfFootprint(Reach reach) {
    return reach.footprint() / reach.cells().longerSide();
  }

  /** For so many turns on all the pages, and tiles of a side in units. */
  static int waves(LiveWorld world, double turns, double side) {
    double area = Math.scalb((double) world.pages().count(), 2 * world.pages().level());
    double chain = chain(turns / area, unitsOfFootprint(world.reach));
    return (int) Math.max(1, Math.min(MAX_WAVES, Math.ceil(WIDTH_OVER_CHAIN * chain / side)));
  }

  /** Squares make a footprint a little larger. */
  private static double chain(double density, double footprint) {
    return CHAIN * density * Math.pow(1.2 * footprint, 3);
  }

  /** How a stage is shared among peers that have slices. */
  public record Sharing(int parts, double margin) {}

  /** For so many turns, spread evenly over the world. */
  public static Sharing sharing(Reach reach, Rect world, double turns, int peers) {
    double chain = chain(turns / world.area(), reach.footprint());
    int parts =
        (int)
            Math.max(
                1,
                Math.min(
                    mostParts(turns, peers),
                    Math.ceil(WIDTH_OVER_CHAIN * chain / Math.sqrt(world.area() / peers))));
    return new Sharing(parts, leastMargin(reach) + chain / parts);
  }

  static int mostParts(double turns, int peers) {
    return (int) Math.min(MAX_PARTS, 1 + turns / peers / TURNS_PER_PART);
  }

  /** That of ghosts whose turns touch what a peer answers for, and of what those can meet. */
  static double leastMargin(Reach reach) {
    return reach.overhang() + 5 * reach.footprint();
  }
}
