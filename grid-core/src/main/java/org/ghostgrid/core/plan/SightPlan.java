package org.ghostgrid.core.plan;

import org.ghostgrid.core.space.CellGrid;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Species;
import org.jspecify.annotations.Nullable;

/** A declared sight. */
public final class SightPlan<S extends Record> implements Sight<S> {
  /** What is in sight. On a layer, a square or a cross is measured in whole cells. */
  public enum Form {
    DISC,
    SAME_CELL,
    SQUARE,
    CROSS
  }

  private final int index;
  private final StagePlan stage;
  private final SpeciesPlan<S> seen;
  private final Form form;
  private final double radius;
  private final @Nullable CellGrid cells;
  private @Nullable SpeciesPlan<?> viewer;

  SightPlan(
      int index,
      StagePlan stage,
      SpeciesPlan<S> seen,
      Form form,
      double radius,
      @Nullable CellGrid cells) {
    this.form = form;
    this.index = index;
    this.stage = stage;
    this.seen = seen;
    this.radius = radius;
    this.cells = cells;
  }

  /** Its place among all the model's sights. */
  public int index() {
    return index;
  }

  public StagePlan stage() {
    return stage;
  }

  public SpeciesPlan<S> seen() {
    return seen;
  }

  public Form form() {
    return form;
  }

  /** How far it reaches along an axis. */
  public double radius() {
    return radius;
  }

  /** Of a square or a cross on a layer, how many cells it reaches. */
  public int steps() {
    return (int) Math.rint(radius / ((LayerPlan<?>) seen).grid().longerSide());
  }

  /** The grid, if this is a sight of one cell. */
  public @Nullable CellGrid cells() {
    return cells;
  }

  @Override
  public Sight<S> by(Species<?> only) {
    stage.checkOpen();
    if (viewer != null) {
      throw new IllegalStateException("a sight takes one by(); declare another for " + only.name());
    }
    viewer = SpeciesPlan.of(only);
    return this;
  }

  public boolean isOpenTo(SpeciesPlan<?> species) {
    return viewer == null || viewer.equals(species);
  }

  String schema() {
    return (viewer == null ? "" : viewer.name() + ">")
        + seen.name()
        + switch (form) {
          case DISC -> "@";
          case SAME_CELL -> "#";
          case SQUARE, CROSS -> " " + form + " ";
        }
        + Double.toHexString(radius);
  }
}
