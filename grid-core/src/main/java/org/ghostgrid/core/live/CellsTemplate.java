package org.ghostgrid.core.live;

import java.util.Objects;
import org.ghostgrid.core.layer.store.TileTemplate;
import org.ghostgrid.core.layer.tile.Tile;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.work.Specialiser;
import org.ghostgrid.model.Actor;
import org.ghostgrid.model.Group;
import org.ghostgrid.model.Species;

/**
 * The {@link LiveCells} of one kind of cell, with its actors and groups; see {@link Specialiser}.
 */
public final class CellsTemplate extends LiveCells {

  /** The way in to a copy. */
  public static final class Maker implements Factory {
    @Override
    public LiveTable create(LiveWorld world, SpeciesStore store) {
      return new CellsTemplate(world, store);
    }
  }

  private CellsTemplate(LiveWorld world, SpeciesStore store) {
    super(world, store);
  }

  @Override
  public Record stateOf(long member) {
    return TileTemplate.read(
        Objects.requireNonNull(arrays[Tile.tileOf(member)]), Tile.placeOf(member));
  }

  @Override
  public long runTouches(double[] xs, double[] ys, int count) {
    long sum = 0;
    for (int k = 0; k < count; k++) {
      int column = columns.cellOf(xs[k]);
      int row = rows.cellOf(ys[k]);
      Object cells = arrays[numbers.tileAt(column, row)];
      sum += cells == null ? 0 : TileTemplate.touch(cells, LayerPlan.placeInTile(column, row));
    }
    return sum;
  }

  private void write(long member, Record state) {
    TileTemplate.write(
        Objects.requireNonNull(arrays[Tile.tileOf(member)]), Tile.placeOf(member), state);
  }

  @Override
  public Actor<Record> actor(CurrentTurn turn, long member) {
    return new One(turn, this, member);
  }

  @Override
  public Group<Actor<Record>> group(CurrentTurn turn, long middle, long[] steps) {
    return new Around(turn, this, middle, steps);
  }

  private static final class One extends ActorTemplate {
    private final CellsTemplate table;
    private final long cell;

    One(CurrentTurn turn, CellsTemplate table, long cell) {
      super(turn);
      this.table = table;
      this.cell = cell;
    }

    @Override
    LiveTable table() {
      return table;
    }

    @Override
    long member() {
      turn();
      return cell;
    }

    private int column() {
      return table.numbers.columnOf(member());
    }

    private int row() {
      return table.numbers.rowOf(member());
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    int columnIn(LiveCells cells) {
      return cells.reach == table.reach ? column() : super.columnIn(cells);
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    int rowIn(LiveCells cells) {
      return cells.reach == table.reach ? row() : super.rowIn(cells);
    }

    /** One of the same grid is in reach, as this one is. */
    @Override
    @SuppressWarnings("ReferenceEquality")
    long cellIn(LiveCells cells) {
      return cells.reach == table.reach ? member() : super.cellIn(cells);
    }

    @Override
    public long id() {
      return table.idOf(member());
    }

    @Override
    public double x() {
      return table.x(member());
    }

    @Override
    public double y() {
      return table.y(member());
    }

    @Override
    public double z() {
      return 0;
    }

    @Override
    public double dz() {
      return 0;
    }

    @Override
    public boolean isAlive() {
      return true;
    }

    @Override
    public Record state() {
      return table.stateOf(member());
    }

    @Override
    public void become(Record state) {
      Objects.requireNonNull(state, "a cell cannot become null");
      boolean isWatched = table.beginChange(member());
      if (isWatched) {
        table.runReads(turn, member());
      }
      table.write(cell, state);
      if (isWatched) {
        table.runUpdates(turn, member());
      }
    }

    @Override
    public <T extends Record> Group<Actor<T>> here(Species<T> species) {
      LiveAgents agents = turn().world.agents(species);
      return typed(agents.group(turn, table.agentsIn(turn, agents, column(), row())));
    }

    @Override
    public void moveTo(double x, double y, double z) {
      throw new IllegalStateException("a cell cannot move");
    }

    @Override
    public void moveTo(Actor<?> other) {
      moveTo(other.x(), other.y());
    }

    @Override
    public void die() {
      throw new IllegalStateException("a cell cannot die");
    }
  }

  private static final class Around extends GroupTemplate<Actor<Record>> {
    private final CellsTemplate table;
    private final long middle;
    private final long[] steps;

    Around(CurrentTurn turn, CellsTemplate table, long middle, long[] steps) {
      super(turn, steps.length);
      this.table = table;
      this.middle = middle;
      this.steps = steps;
    }

    @Override
    Actor<Record> at(int index) {
      return table.actor(turn, middle + steps[index]);
    }

    @Override
    Around copy() {
      return new Around(turn, table, middle, steps);
    }
  }
}
