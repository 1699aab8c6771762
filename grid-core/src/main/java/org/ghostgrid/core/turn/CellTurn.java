package org.ghostgrid.core.turn;

import java.util.function.Consumer;
import org.ghostgrid.core.codec.Tile;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.SightPlan;
import org.ghostgrid.core.store.LayerSighting;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Neighbours;
import org.ghostgrid.model.Sight;

/** A turn that the engine points at a tile, and that model code sees as one cell of it. */
final class CellTurn extends Turn {
  private final LayerPlan<?> layer;
  private int firstColumn;
  private int firstRow;
  private int place;

  /** The live tile, and whether it is already this stage's own copy. */
  private Object tile = new Object();

  private boolean copied;

  CellTurn(
      Moment moment,
      SpeciesStore store,
      LayerPlan<?> layer,
      Sightings sightings,
      Leavings leavings) {
    super(moment, store, sightings, leavings);
    this.layer = layer;
  }

  /** The rule for a tile that gives each of its cells a turn. */
  static Consumer<Agent<Record>> forEachCell(Consumer<Agent<Record>> rule) {
    return turn -> ((CellTurn) turn).takeTurns(rule);
  }

  private void takeTurns(Consumer<Agent<Record>> rule) {
    int number = LayerPlan.tileWithId(view.id[index]);
    int columns = layer.columnsIn(number);
    int end = layer.rowsIn(number) * Tile.SIDE;
    for (int cell = 0; cell < end; cell++) {
      if ((cell & (Tile.SIDE - 1)) < columns) {
        place = cell;
        restart();
        rule.accept(this);
      }
    }
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public Turn at(int agent) {
    int number = LayerPlan.tileWithId(view.id[agent]);
    firstColumn = layer.firstColumn(number);
    firstRow = layer.firstRow(number);
    place = -1;
    tile = live.state[agent];
    copied = tile != view.state[agent];
    return super.at(agent);
  }

  /** The asks for one cell come together, so its dice start afresh only when the cell changes. */
  @Override
  public Turn after(Ask cause) {
    if (cause.cell != place) {
      place = cause.cell;
      restart();
    }
    return super.after(cause);
  }

  private int column() {
    return firstColumn + (place & (Tile.SIDE - 1));
  }

  private int row() {
    return firstRow + (place >> Tile.SHIFT);
  }

  @Override
  public long id() {
    return layer.cellId(column(), row());
  }

  @Override
  public double x() {
    return layer.grid().columns().centre(column());
  }

  @Override
  public double y() {
    return layer.grid().rows().centre(row());
  }

  @Override
  public Record state() {
    return LayerPlan.stateOf(tile, place);
  }

  @Override
  public void become(Record state) {
    if (!copied) {
      tile = ((Tile) tile).copy();
      live.state[index] = tile;
      copied = true;
      store.markRestated();
    }
    ((Tile) tile).set(place, LayerPlan.valueOf(state));
  }

  @Override
  public <T extends Record> Neighbours<T> near(Sight<T> sight) {
    SightPlan<T> declared = (SightPlan<T>) sight;
    return declared.seen().equals(layer)
        ? ((LayerSighting<T>) lookout(declared)).lookFrom(column(), row(), index)
        : super.near(sight);
  }

  @Override
  void place(double x, double y, double z) {
    throw new IllegalStateException("a cell cannot move");
  }

  @Override
  public void die() {
    throw new IllegalStateException("a cell cannot die");
  }
}
