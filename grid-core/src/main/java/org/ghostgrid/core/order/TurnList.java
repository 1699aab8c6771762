package org.ghostgrid.core.order;

import java.util.Arrays;
import java.util.BitSet;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.layer.tile.Tile;
import org.ghostgrid.core.live.LiveAgents;
import org.ghostgrid.core.live.LiveCells;
import org.ghostgrid.core.live.LiveRule;
import org.ghostgrid.core.live.LiveTable;
import org.ghostgrid.core.live.LiveWorld;
import org.ghostgrid.core.work.ArrayGrowth;
import org.jspecify.annotations.Nullable;

/**
 * Gives a number to each agent or cell that a peer holds and that has a rule, ghosts too. Each rule
 * has a range: a species' rows, or the cells of a layer's own tiles and then of its ghosts.
 */
final class TurnList {
  private static final int CELL_BITS = 2 * Tile.SHIFT;

  /** The numbers of one rule. */
  static final class Range {
    final LiveRule rule;
    final LiveTable table;

    /** Null for cells. */
    private final @Nullable Columns agents;

    int first;
    int firstGhost;
    int end;

    /** By tile, its first cell, or {@link LiveTable#NOBODY} for one that is stale. */
    private long[] corners = new long[0];

    Range(LiveRule rule) {
      this.rule = rule;
      table = rule.table();
      agents = table instanceof LiveAgents ? table.store.live() : null;
    }

    long memberOf(int number) {
      int place = number - first;
      return agents != null ? place : corners[place >> CELL_BITS] + Tile.placeOf(place);
    }

    /** Whether a number is that of a living agent of the store, or of any cell. */
    boolean exists(int number) {
      if (agents != null) {
        return Tags.isOwned(agents.tag[number - first]);
      }
      LiveCells cells = (LiveCells) table;
      long member = memberOf(number);
      return corners[(number - first) >> CELL_BITS] != LiveTable.NOBODY
          && cells.numbers.columnOf(member) < cells.columns.cells()
          && cells.numbers.rowOf(member) < cells.rows.cells();
    }

    long idOf(int number) {
      return agents != null
          ? agents.id[number - first]
          : ((LiveCells) table).idOf(memberOf(number));
    }

    double x(int number) {
      return agents != null ? agents.x[number - first] : ((LiveCells) table).x(memberOf(number));
    }

    double y(int number) {
      return agents != null ? agents.y[number - first] : ((LiveCells) table).y(memberOf(number));
    }

    private long layOut(long start) {
      long own;
      long all;
      if (table instanceof LiveCells cells) {
        Columns tiles = table.store.live();
        corners = new long[tiles.size + cells.ghosts.size];
        Arrays.setAll(
            corners,
            k ->
                k >= tiles.size
                    ? cells.cornerOf(cells.ghosts.id[k - tiles.size])
                    : Tags.isOwned(tiles.tag[k]) ? cells.cornerOf(tiles.id[k]) : LiveTable.NOBODY);
        own = (long) tiles.size << CELL_BITS;
        all = (long) corners.length << CELL_BITS;
      } else {
        own = ((LiveAgents) table).stored();
        all = table.store.live().size;
      }
      end = ArrayGrowth.checked(start + all, "turns in one stage");
      first = (int) start;
      firstGhost = (int) (start + own);
      return end;
    }
  }

  final Range[] ranges;

  /** The ghosts whose turns this peer runs. */
  final BitSet needed = new BitSet();

  private final LiveWorld world;
  private int size;

  TurnList(LiveWorld world) {
    this.world = world;
    ranges = world.rules().stream().map(Range::new).toArray(Range[]::new);
  }

  /** Numbers those that are held now. */
  void number() {
    long next = 0;
    for (Range range : ranges) {
      next = range.layOut(next);
    }
    size = (int) next;
    needed.clear();
  }

  int size() {
    return size;
  }

  /** With no branch, which the processor could only guess at. */
  Range rangeOf(int number) {
    int found = 0;
    for (int k = 1; k < ranges.length; k++) {
      found += (ranges[k].first - 1 - number) >>> 31;
    }
    return ranges[found];
  }

  /** 1 if this peer runs a turn that is in the part, and else 0. */
  int countTaken(Range range, int number) {
    if (number >= range.firstGhost) {
      return needed.get(number) ? 1 : 0;
    }
    return range.agents != null
        ? Tags.countOwned(range.agents.tag[number - range.first])
        : range.exists(number) ? 1 : 0;
  }

  long orderOf(int number) {
    return world.orderOf(rangeOf(number).idOf(number));
  }

  int compare(int a, int b) {
    return Long.compareUnsigned(orderOf(a), orderOf(b));
  }
}
