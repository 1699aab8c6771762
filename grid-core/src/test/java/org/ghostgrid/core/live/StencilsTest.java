package org.ghostgrid.core.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.ghostgrid.core.space.CellGrid;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StencilsTest {
  private final CellNumbers numbers = new CellNumbers(3);

  /** One shape serves many cells, so each cell is tried after others have left theirs. */
  @ParameterizedTest
  @CsvSource({"1, 70, true", "3, 16, false", "17, 5, true", "50, 37, true", "37, 50, false"})
  void aSquareHasTheCellsThatAreNearEnoughWhereverEdgesCutIt(int columns, int rows, boolean wraps) {
    CellGrid grid = CellGrid.of(new Space(new Rect(0, 0, columns, rows), wraps, wraps), 1);
    Stencils stencils = new Stencils(grid, numbers);
    for (int radius : new int[] {0, 1, 2, 7, 8, 9, 20}) {
      for (int cell = 0; cell < columns * rows; cell++) {
        int column = cell % columns;
        int row = cell / columns;
        long middle = numbers.at(column, row);
        long[] found =
            LongStream.of(stencils.around(column, row, radius, false, false))
                .map(step -> middle + step)
                .map(other -> (long) numbers.rowOf(other) * columns + numbers.columnOf(other))
                .sorted()
                .toArray();
        long[] near =
            LongStream.range(0, grid.cells())
                .filter(other -> apart(other % columns, column, columns, wraps) <= radius)
                .filter(other -> apart(other / columns, row, rows, wraps) <= radius)
                .toArray();
        assertThat(found).as("%s about (%s, %s)", radius, column, row).isEqualTo(near);
      }
    }
  }

  private static long apart(long from, int to, int cells, boolean wraps) {
    long direct = Math.abs(to - from);
    return wraps ? Math.min(direct, cells - direct) : direct;
  }
}
