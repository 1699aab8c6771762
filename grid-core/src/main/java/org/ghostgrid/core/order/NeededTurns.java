package org.ghostgrid.core.order;

import com.carrotsearch.hppc.LongArrayList;
import java.util.BitSet;
import java.util.function.IntConsumer;
import org.ghostgrid.core.live.LiveCells;
import org.ghostgrid.core.live.LiveWorld;
import org.ghostgrid.core.live.Pages;
import org.ghostgrid.core.space.CellGrid;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.work.KeySorter;

/**
 * Finds the ghosts' turns that a peer depends on, by geometry alone. Going backwards through the
 * order, a turn is needed if its footprint meets what the peer answers for, or that of a later
 * needed turn.
 */
final class NeededTurns {
  private static final int MIN_SQUARES = 256;
  private static final int MAX_SQUARES = 16_384;

  /** A map of about so many squares for each turn costs little to clear. */
  private static final int SQUARES_PER_TURN = 256;

  private final LiveWorld world;
  private final TurnList turns;
  private final MarginCodec codec;
  private final KeySorter sorter = new KeySorter();
  private final SquareBits marks = new SquareBits();
  private final LongArrayList entries = new LongArrayList();

  /** The squares of one footprint along an axis, which a seam may cut in two. */
  private static final class Spans {
    final Footprints prints;
    final double start;
    final int squares;
    final boolean isRing;
    final int[] bounds = new int[4];
    int count;

    Spans(Pages.Side pages, int pageLevel, Footprints prints) {
      this.prints = prints;
      start = pages.startOf(0, pageLevel);
      squares =
          prints.over(
              Math.min(pages.cells().cells(), Math.scalb((double) pages.count(), pageLevel)));
      isRing = pages.isRing();
    }

    void cover(double coordinate) {
      double units = prints.past(start, coordinate);
      int around = prints.cells().cells();
      count = 0;
      add(units);
      if (isRing && units < prints.half() && units + prints.half() >= around) {
        count = 0;
        bounds[count++] = 0;
        bounds[count++] = squares - 1;
      } else if (isRing && (units < prints.half() || units + prints.half() >= around)) {
        add(units < prints.half() ? units + around : units - around);
      }
    }

    private void add(double units) {
      bounds[count++] = Math.max(0, prints.first(units));
      bounds[count++] = Math.min(squares - 1, prints.last(units));
    }
  }

  NeededTurns(LiveWorld world, TurnList turns, MarginCodec codec) {
    this.world = world;
    this.turns = turns;
    this.codec = codec;
  }

  /** For a peer that runs the whole stage. */
  void takeAll() {
    forEachGhost(turns.needed::set);
  }

  private void forEachGhost(IntConsumer action) {
    for (TurnList.Range range : turns.ranges) {
      BitSet newborn = codec.newbornOf(range.table);
      for (int number = range.firstGhost; number < range.end; number++) {
        // Among the rows past the store's are this peer's own newborn too.
        if (range.table instanceof LiveCells
            ? range.exists(number)
            : !range.exists(number) && !newborn.get(number - range.first)) {
          action.accept(number);
        }
      }
    }
  }

  /**
   * Marks those of a part in the list, and returns how deep a margin shows all that they can meet.
   *
   * @param core how far from its home the peer answers for the world
   */
  double find(OrderPart part, Rect home, double core) {
    if (home.isEmpty()) {
      return 0;
    }
    entries.elementsCount = 0;
    forEachGhost(
        number -> {
          long place = part.placeOf(turns.orderOf(number));
          if (place >>> Integer.SIZE == 0) {
            entries.add(place >>> 1 << Integer.SIZE | number);
          }
        });
    Pages pages = world.pages();
    int most =
        (int)
            Math.max(
                MIN_SQUARES,
                Math.min(
                    MAX_SQUARES, Math.sqrt((double) SQUARES_PER_TURN * turns.size() / part.of())));
    int level =
        Footprints.levelFor(
            world.reach,
            Math.scalb(
                (double) Math.max(pages.across().count(), pages.up().count()), pages.level()),
            most);
    Spans across =
        new Spans(
            pages.across(), pages.level(), Footprints.of(world.reach, CellGrid::columns, level));
    Spans up =
        new Spans(pages.up(), pages.level(), Footprints.of(world.reach, CellGrid::rows, level));
    marks.clear(across.squares, up.squares);
    // All that a turn touches is within this, cells that it reaches into included.
    double touch =
        world.reach.footprint() + (world.reach.isInCells() ? world.reach.cells().longerSide() : 0);
    double direct = core + 2 * touch - world.reach.footprint();
    long[] sorted = sorter.sort(entries.buffer, 0, entries.size(), turns::compare);
    return Math.max(direct, runBackwards(sorted, home, direct, across, up) + 2 * touch);
  }

  /** Returns how far from the home the furthest needed turn is. */
  private double runBackwards(long[] sorted, Rect home, double direct, Spans across, Spans up) {
    double furthest = 0;
    for (int k = entries.size() - 1; k >= 0; k--) {
      int number = (int) sorted[k];
      TurnList.Range range = turns.rangeOf(number);
      double x = range.x(number);
      double y = range.y(number);
      double gap =
          Math.max(
              world.space.horizontal().gap(x, x, home.x0(), home.x1()),
              world.space.vertical().gap(y, y, home.y0(), home.y1()));
      across.cover(x);
      up.cover(y);
      if (gap <= direct || visit(across, up, false)) {
        visit(across, up, true);
        turns.needed.set(number);
        furthest = Math.max(furthest, gap);
      }
    }
    return furthest;
  }

  /** Marks a footprint, or else returns whether it meets a mark. */
  private boolean visit(Spans across, Spans up, boolean marking) {
    boolean meets = false;
    for (int i = 0; i < across.count; i += 2) {
      for (int j = 0; j < up.count; j += 2) {
        if (marking) {
          marks.mark(across.bounds[i], across.bounds[i + 1], up.bounds[j], up.bounds[j + 1]);
        } else {
          meets |=
              marks.meets(across.bounds[i], across.bounds[i + 1], up.bounds[j], up.bounds[j + 1]);
        }
      }
    }
    return meets;
  }
}
