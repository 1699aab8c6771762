package org.ghostgrid.core.turn;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.ghostgrid.core.layer.query.HaloBlocks;
import org.ghostgrid.core.layer.query.LayerQuery;
import org.ghostgrid.core.layer.query.OwnCellQuery;
import org.ghostgrid.core.layer.query.StencilQuery;
import org.ghostgrid.core.layer.query.WindowQuery;
import org.ghostgrid.core.layer.tile.Tile;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SightPlan;
import org.ghostgrid.core.query.FlatQuery;
import org.ghostgrid.core.query.NeighbourList;
import org.ghostgrid.core.query.NeighbourQuery;
import org.ghostgrid.core.query.RangeQuery;
import org.ghostgrid.core.query.SameCellQuery;
import org.ghostgrid.core.space.CellGrid;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.start.InitialState;
import org.ghostgrid.core.start.KnownIds;
import org.ghostgrid.core.store.SpeciesStore;
import org.jspecify.annotations.Nullable;

/** What the turns of one peer share: its stores, and the means to look at them. */
public final class TurnContext {
  final Plan plan;
  final List<SpeciesStore> stores;
  final int sights;

  /** By the species that looks, then by sight: what makes its queries, once it has looked. */
  private final List<Map<SightPlan<?>, Supplier<NeighbourQuery<?>>>> queries = new ArrayList<>();

  private boolean ghostsMayBeLate;
  private boolean asksAnywhere;
  private @Nullable KnownIds ids;

  public TurnContext(Plan plan, List<SpeciesStore> stores) {
    this.plan = plan;
    this.stores = stores;
    sights = plan.sights().size();
    stores.forEach(store -> queries.add(new ConcurrentHashMap<>()));
  }

  /** Hides a link while the ghost at its other end is missing, as it may be under a loose clock. */
  public void expectLateGhosts() {
    ghostsMayBeLate = true;
  }

  public boolean mayGhostsBeLate() {
    return ghostsMayBeLate;
  }

  /** Lets agents ask by id, by place and from pools, as only agreed writes in lockstep can. */
  public void allowAskingAnywhere() {
    asksAnywhere = true;
  }

  /** Says whom the run began with, once its modes are set and before the first turn. */
  public void expectIds(InitialState initial, boolean isResumed) {
    // In the other modes, word of a birth may come late, or be that of a ghost.
    ids = new KnownIds(plan, initial, asksAnywhere && !isResumed);
  }

  public KnownIds ids() {
    return Objects.requireNonNull(ids);
  }

  boolean mayAskAnywhere() {
    return asksAnywhere;
  }

  /** Whether a species has used a sight before. */
  boolean hasLooked(SpeciesStore viewer, SightPlan<?> sight) {
    return queries.get(viewer.species().index()).containsKey(sight);
  }

  public NeighbourQuery<?> query(SightPlan<?> sight, SpeciesStore viewer) {
    return queries
        .get(viewer.species().index())
        .computeIfAbsent(sight, unused -> maker(sight, viewer))
        .get();
  }

  private Supplier<NeighbourQuery<?>> maker(SightPlan<?> sight, SpeciesStore viewer) {
    SpeciesStore seen = stores.get(sight.seen().index());
    Space space = plan.space();
    NeighbourList.Factory lists = NeighbourList.factory(sight.seen(), space, new int[0]);
    double radius = sight.radius();
    CellGrid cells = sight.cells();
    boolean ownKind = viewer.equals(seen);
    if (sight.seen() instanceof LayerPlan<?> layer) {
      if (ownKind
          || (viewer.species() instanceof LayerPlan<?> other
              && StencilQuery.fits(layer, other, radius))) {
        int[] stencil = new StencilQuery<>(seen, lists, space, sight, ownKind).stencil();
        NeighbourList.Factory fitted = NeighbourList.factory(layer, space, stencil);
        return () -> new StencilQuery<>(seen, fitted, space, sight, ownKind);
      }
      if (radius > 0 && sight.form() != SightPlan.Form.DISC) {
        return windowMaker(sight, viewer, lists);
      }
      return radius == 0
          ? () -> new OwnCellQuery<>(seen, lists, space, sight, viewer)
          : () -> new LayerQuery<>(seen, lists, space, sight);
    } else if (cells != null) {
      return () -> new SameCellQuery<>(seen, lists, space, cells, ownKind);
    }
    return space.isDeep()
        ? () -> new RangeQuery<>(seen, lists, space, sight, ownKind)
        : () -> new FlatQuery<>(seen, lists, space, sight, viewer);
  }

  private Supplier<NeighbourQuery<?>> windowMaker(
      SightPlan<?> sight, SpeciesStore viewer, NeighbourList.Factory lists) {
    SpeciesStore seen = stores.get(sight.seen().index());
    Space space = plan.space();
    Supplier<NeighbourQuery<?>> sparse = () -> new WindowQuery<>(seen, lists, space, sight);
    if (viewer.species() instanceof LayerPlan || sight.steps() > Tile.SIDE) {
      return sparse;
    }
    StencilQuery<?> first = new StencilQuery<>(seen, lists, space, sight, false);
    NeighbourList.Factory fitted = NeighbourList.factory(sight.seen(), space, first.stencil());
    HaloBlocks kept = new HaloBlocks((LayerPlan<?>) sight.seen());
    return () ->
        first.paysFor(viewer.view().size)
            ? new StencilQuery<>(first, fitted, space, sight, kept)
            : sparse.get();
  }
}
