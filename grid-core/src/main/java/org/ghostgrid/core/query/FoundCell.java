package org.ghostgrid.core.query;

/** The one cell that a query last found by its offset. It is written over by the next. */
public final class FoundCell {
  /** The array of its tile. */
  public Object cells = new long[0];

  /** The index of its tile in the view, above its place. */
  public long unit;

  public long id;
  public double dx;
  public double dy;
}
