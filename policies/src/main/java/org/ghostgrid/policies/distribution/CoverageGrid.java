package org.ghostgrid.policies.distribution;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.BitSet;
import org.ghostgrid.core.space.Axis;
import org.ghostgrid.core.space.Space;

/**
 * A coarse grid over the world, for saying where a peer's agents could see. Cells are about half a
 * sight wide, and a set of them travels as runs, so its size follows its outline, not its area.
 */
final class CoverageGrid {
  private static final int MAX_CELLS_PER_SIDE = 1024;

  /**
   * The cells along one axis.
   *
   * @param spread how many cells away a viewer can see
   */
  private record Side(Axis axis, int cells, double cellsPerUnit, int spread) {
    static Side of(Axis axis, double reach) {
      int cells = (int) Math.max(1, Math.min(MAX_CELLS_PER_SIDE, 1.99 * axis.length() / reach));
      double cellsPerUnit = cells / axis.length();
      return new Side(
          axis, cells, cellsPerUnit, (int) Math.min(cells, 1.001 + reach * cellsPerUnit));
    }

    int cellOf(double value) {
      return Math.min(cells - 1, (int) ((value - axis.low()) * cellsPerUnit));
    }
  }

  private final Side columns;
  private final Side rows;

  CoverageGrid(Space space, double depth) {
    columns = Side.of(space.horizontal(), space.reach(depth));
    rows = Side.of(space.vertical(), space.reach(depth));
  }

  int cellOf(double x, double y) {
    return rows.cellOf(y) * columns.cells + columns.cellOf(x);
  }

  /** The cells that could be seen from any of the given ones. */
  BitSet inSightOf(BitSet occupied) {
    BitSet covered = new BitSet();
    int from = occupied.nextSetBit(0);
    while (from >= 0) {
      int row = from / columns.cells;
      int rowStart = row * columns.cells;
      int to = endOfRun(occupied, from, rowStart + columns.cells);
      for (int other = row - rows.spread; other <= row + rows.spread; other++) {
        if (rows.axis.wraps() || (other >= 0 && other < rows.cells)) {
          cover(
              covered,
              Math.floorMod(other, rows.cells),
              from - rowStart - columns.spread,
              to - rowStart + columns.spread);
        }
      }
      from = occupied.nextSetBit(to);
    }
    return covered;
  }

  /** A run goes on over gaps that the spread would fill anyway. */
  private int endOfRun(BitSet occupied, int from, int rowEnd) {
    int to = from;
    for (int next = from;
        next >= 0 && next < rowEnd && next - to <= 2 * columns.spread;
        next = occupied.nextSetBit(to)) {
      to = next + 1;
    }
    return to;
  }

  private void cover(BitSet covered, int row, int from, int to) {
    int start = row * columns.cells;
    covered.set(start + Math.max(0, from), start + Math.min(columns.cells, to));
    if (columns.axis.wraps() && from < 0) {
      covered.set(start + columns.cells + from, start + columns.cells);
    }
    if (columns.axis.wraps() && to > columns.cells) {
      covered.set(start, start + to - columns.cells);
    }
  }

  /** Each run as its length and the gap before it (varints), and then a length of 0. */
  static byte[] encode(BitSet cells) {
    Output out = new Output(256, -1);
    int end = 0;
    for (int from = cells.nextSetBit(0); from >= 0; from = cells.nextSetBit(end)) {
      int gap = from - end;
      end = cells.nextClearBit(from);
      out.writeVarInt(end - from, true);
      out.writeVarInt(gap, true);
    }
    out.writeVarInt(0, true);
    return out.toBytes();
  }

  static BitSet decode(Input in) {
    BitSet cells = new BitSet();
    int end = 0;
    for (int length = in.readVarInt(true); length > 0; length = in.readVarInt(true)) {
      end += in.readVarInt(true) + length;
      cells.set(end - length, end);
    }
    return cells;
  }
}
