package org.ghostgrid.core.live;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.TurnsPlan;
import org.ghostgrid.core.space.CellGrid;
import org.ghostgrid.core.space.Space;

/** How far a stage's turns may go, and what that lets them touch. */
public final class Reach {
  private final TurnsPlan turns;
  private final Space space;
  private final CellGrid cells;
  private final double distance;
  private final double withSlack;

  public Reach(Plan plan, TurnsPlan turns) {
    this.turns = turns;
    space = plan.space();
    cells = plan.cells();
    distance = turns.reach();
    withSlack = turns.isBounded() ? space.reach(distance) : distance;
  }

  public CellGrid cells() {
    return cells;
  }

  /** How many columns or rows a turn may go from the cell in which it began. */
  int stepsIn(CellGrid.Side side) {
    return (int) Math.min(side.cells(), Math.ceil(distance * side.cellsPerUnit()));
  }

  /**
   * With a reach far shorter than a cell, rounding it up would tie together turns that never meet.
   */
  boolean spansCells(CellGrid grid) {
    return 2 * distance >= grid.longerSide();
  }

  /** Whether what a turn touches may extend to the edges of the model's cells. */
  public boolean isInCells() {
    return spansCells(cells) || layers().anyMatch(layer -> layer.grid().equals(cells));
  }

  private Stream<LayerPlan<?>> layers() {
    return turns.touched().stream()
        .filter(LayerPlan.class::isInstance)
        .map(one -> (LayerPlan<?>) one);
  }

  /**
   * How far along an axis a turn's <em>footprint</em> goes. All that it touches is that near, or if
   * it {@link #isInCells}, in a cell that is.
   */
  public double footprint(Function<CellGrid, CellGrid.Side> axis) {
    CellGrid.Side own = axis.apply(cells);
    double most = isInCells() ? Math.max(distance, stepsIn(own) * own.size()) : distance;
    double counted = 0;
    for (LayerPlan<?> layer : layers().filter(one -> !one.grid().equals(cells)).toList()) {
      CellGrid.Side side = axis.apply(layer.grid());
      most = Math.max(most, (stepsIn(side) + 1.0) * side.size());
      // The cell of anyone who is touched is counted anew.
      counted =
          layer.counted() == null
              ? counted
              : Math.max(counted, side.size() + (isInCells() ? own.size() : 0));
    }
    return space.reach(space.reach(space.reach(Math.min(most + counted, own.axis().length()))));
  }

  /** The longer of the two. */
  public double footprint() {
    return Math.max(footprint(CellGrid::columns), footprint(CellGrid::rows));
  }

  /** How far a peer's own tiles may stick out of its slice. */
  public double overhang() {
    return layers().mapToDouble(LayerPlan::extent).max().orElse(0);
  }

  boolean allows(double needed) {
    return needed <= withSlack;
  }

  RuntimeException exceeded(String what, double needed) {
    return new IllegalStateException(
        "%s goes past the reach of this stage, which is within(%s); it needs within(%s) at least"
            .formatted(what, print(distance), print(needed)));
  }

  /** Rounded up, so that the number will do. */
  private static String print(double length) {
    return new BigDecimal(length)
        .round(new MathContext(12))
        .round(new MathContext(6, RoundingMode.UP))
        .stripTrailingZeros()
        .toPlainString();
  }
}
