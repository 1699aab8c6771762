package org.ghostgrid.core.layer;

import java.util.Objects;
import org.ghostgrid.core.layer.query.StencilQuery;
import org.ghostgrid.core.layer.store.TileTemplate;
import org.ghostgrid.core.layer.tile.Tile;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.SightPlan;
import org.ghostgrid.core.query.NeighbourList;
import org.ghostgrid.core.query.NeighbourQuery;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.turn.AgentTemplate;
import org.ghostgrid.core.turn.Moment;
import org.ghostgrid.core.turn.Turn;
import org.ghostgrid.core.turn.TurnContext;
import org.ghostgrid.core.turn.WorkerOutput;
import org.ghostgrid.model.Neighbours;
import org.ghostgrid.model.Sight;
import org.jspecify.annotations.Nullable;

/** A turn that the engine points at a tile, and that model code sees as one cell of it. */
public final class CellTemplate extends AgentTemplate {
  private static final boolean WHOLE = TileTemplate.WHOLE;
  private static final boolean REAL = TileTemplate.REAL;

  /** The way in to a copy. */
  public static final class Maker implements Factory {
    @Override
    public Turn create(
        TurnContext context, Moment moment, SpeciesStore store, WorkerOutput output) {
      return new CellTemplate(context, moment, store, output);
    }

    @Override
    public Class<? extends Turn> type() {
      return CellTemplate.class;
    }
  }

  private final LayerPlan<?> layer = (LayerPlan<?>) store.species();
  private int firstColumn;
  private int firstRow;
  private boolean atTile;

  private int number;

  /**
   * By sight, those that are readied for each tile, so that the loop over its cells has no call.
   */
  private final @Nullable StencilQuery<?>[] stencils = new StencilQuery<?>[queries.length];

  // The first of them again, which then takes three loads less to reach.
  private @Nullable SightPlan<?> firstSight;
  private @Nullable NeighbourList<?> firstList;

  /** The live tile's cells are in one of these, whose types spare each cell a cast. */
  private int[] ints = new int[0];

  private double[] reals = new double[0];
  private long[] packed = new long[0];

  private CellTemplate(
      TurnContext context, Moment moment, SpeciesStore store, WorkerOutput output) {
    super(context, moment, store, output);
    for (SightPlan<?> sight : moment.stage().sights()) {
      if (moment.phase() == HashKeys.Phase.TURN
          && hasLooked(sight)
          && firstQuery(sight) instanceof StencilQuery<?> stencil) {
        adopt(sight, stencil);
      }
    }
  }

  private void adopt(SightPlan<?> sight, StencilQuery<?> stencil) {
    stencils[sight.index()] = stencil;
    if (firstSight == null) {
      firstSight = sight;
      firstList = stencil.list();
    }
  }

  @Override
  public Turn at(int tile) {
    number = LayerPlan.tileWithId(live.id[tile]);
    firstColumn = layer.firstColumn(number);
    firstRow = layer.firstRow(number);
    Object cells = store.tiles().writable(tile).array();
    if (WHOLE) {
      ints = (int[]) cells;
    } else if (REAL) {
      reals = (double[]) cells;
    } else {
      packed = (long[]) cells;
    }
    for (StencilQuery<?> stencil : stencils) {
      if (stencil != null) {
        stencil.moveTo(number);
      }
    }
    atTile = true;
    restated = true;
    return super.at(tile);
  }

  @Override
  public void stayAt(int tile) {
    if (tile != index || !atTile) {
      at(tile);
    }
  }

  private int column() {
    return firstColumn + (cell() & (Tile.SIDE - 1));
  }

  private int row() {
    return firstRow + (cell() >> Tile.SHIFT);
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
    return TileTemplate.read(WHOLE ? ints : REAL ? reals : packed, cell());
  }

  @Override
  public void become(Record state) {
    TileTemplate.write(
        WHOLE ? ints : REAL ? reals : packed,
        cell(),
        Objects.requireNonNull(state, "a cell cannot become null"));
  }

  @Override
  @SuppressWarnings({"unchecked", "ReferenceEquality"})
  public <T extends Record> Neighbours<T> near(Sight<T> sight) {
    NeighbourList<?> first = firstList;
    if (sight == firstSight && first != null) {
      return (Neighbours<T>) first.seenFrom(cell());
    }
    StencilQuery<?> ready = stencils[((SightPlan<T>) sight).index()];
    if (ready != null) {
      return (Neighbours<T>) ready.list().seenFrom(cell());
    }
    NeighbourQuery<T> query = query((SightPlan<T>) sight);
    if (query instanceof StencilQuery<T> other) {
      other.moveTo(number);
      adopt((SightPlan<T>) sight, other);
      return other.list().seenFrom(cell());
    }
    query.look(x(), y(), z(), index);
    return query.list.shownTo(viewer());
  }

  @Override
  protected int viewer() {
    return cell();
  }

  @Override
  protected void place(double x, double y, double z) {
    throw new IllegalStateException("a cell cannot move");
  }

  @Override
  public void die() {
    throw new IllegalStateException("a cell cannot die");
  }
}
