package org.ghostgrid.core.query;

import org.ghostgrid.core.layer.tile.Tile;
import org.ghostgrid.core.link.walk.AskTarget;
import org.ghostgrid.core.store.SpeciesStore;

/** A cell that was found by its offset. It holds all that it shows, so a rule may keep several. */
public final class SingleCell<C extends Record> extends AskTarget<C> {
  private final NeighbourList<C> list;
  private final int viewer;
  private final long unit;
  private final long id;
  private final C state;
  private final double dx;
  private final double dy;

  public SingleCell(
      NeighbourList<C> list, int viewer, long unit, long id, C state, double dx, double dy) {
    this.list = list;
    this.viewer = viewer;
    this.unit = unit;
    this.id = id;
    this.state = state;
    this.dx = dx;
    this.dy = dy;
  }

  @Override
  public SpeciesStore store() {
    return list.query.store;
  }

  @Override
  public int index() {
    return Tile.tileOf(unit);
  }

  @Override
  public int cell() {
    return Tile.placeOf(unit);
  }

  @Override
  public long id() {
    list.checkShownTo(viewer);
    return id;
  }

  @Override
  public C state() {
    list.checkShownTo(viewer);
    return state;
  }

  @Override
  public double dx() {
    return dx;
  }

  @Override
  public double dy() {
    return dy;
  }

  @Override
  public double dz() {
    return 0;
  }
}
