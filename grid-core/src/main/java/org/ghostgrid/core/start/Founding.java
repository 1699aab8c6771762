package org.ghostgrid.core.start;

import java.util.List;
import org.ghostgrid.core.math.Keys;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.ModelFault;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.store.Columns;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.store.Tags;
import org.ghostgrid.core.work.Workers;

/**
 * Makes one peer's share of the initial population. Given agents keep their ids; populations are
 * numbered on from the highest of those that was not born in a run.
 */
public final class Founding {
  private static final int GRAIN = 4096;

  /** One agent in this many is sent through its codec, to catch a record that cannot travel. */
  private static final int TRAVEL_SAMPLE = 64;

  private record Unborn() {}

  private final Space space;

  private final List<SpeciesStore> stores;
  private final Workers workers;
  private final Share share;
  private final long seed;
  private long nextId;
  private long lineage;

  public Founding(Space space, List<SpeciesStore> stores, Workers workers, Share share, long seed) {
    this.space = space;
    this.stores = stores;
    this.workers = workers;
    this.share = share;
    this.seed = seed;
  }

  /** Fills the stores, and returns the run's {@linkplain Keys#childId lineage}. */
  public long populate(Initial initial) {
    initial.given().forEach(this::admit);
    for (int ordinal = 0; ordinal < initial.populations().size(); ordinal++) {
      scatter(ordinal, initial.populations().get(ordinal));
    }
    for (SpeciesStore store : stores) {
      if (store.species() instanceof LayerPlan<?> layer) {
        Laying laying = new Laying(layer, store.live());
        laying.lay(share.area(Share.LAYERS), seed, workers);
        initial.layers().getOrDefault(layer.name(), sink -> {}).forEachRow(laying::overwrite);
      }
    }
    return lineage;
  }

  private void admit(AgentRow row) {
    lineage += GivenAgents.lineageOf(row.id());
    if (row.id() < Keys.FIRST_BORN_ID) {
      nextId = Math.max(nextId, row.id() + 1);
    }
    if (share.area(Share.GIVEN).contains(row.x(), row.y())
        && share.claims(Share.GIVEN, row.species(), row.id())) {
      stores
          .get(row.species())
          .live()
          .add(row.id(), row.x() + 0.0, row.y() + 0.0, row.z() + 0.0, row.state(), Tags.OWNED);
    }
  }

  private void scatter(int ordinal, Population population) {
    SpeciesStore store = stores.get(population.species());
    Columns live = store.live();
    int first = live.size;
    long firstId = nextId;
    nextId += population.count();
    // Counted first, since growing step by step would briefly need the arrays twice.
    long[] count = {0};
    forEachOwn(ordinal, population, firstId, (id, x, y) -> count[0]++);
    live.reserve(first + count[0]);
    Record unborn = new Unborn();
    forEachOwn(
        ordinal,
        population,
        firstId,
        (id, x, y) -> live.add(id, x, y, Scatter.depthOf(id, space, seed), unborn, Tags.OWNED));
    workers.forChunks(
        live.size - first,
        GRAIN,
        (worker, from, to) -> initialise(store.species(), live, first + from, first + to));
  }

  private void forEachOwn(int ordinal, Population population, long firstId, Scatter.Sink byId) {
    Scatter.within(
        share.area(ordinal),
        space,
        seed,
        ordinal,
        population,
        (index, x, y) -> {
          if (share.claims(ordinal, population.species(), firstId + index)) {
            byId.accept(firstId + index, x, y);
          }
        });
  }

  private void initialise(SpeciesPlan<?> species, Columns live, int from, int to) {
    long moment = Founder.moment(seed);
    for (int i = from; i < to; i++) {
      long id = live.id[i];
      try {
        Record state =
            species.initial().apply(Founder.of(moment, id, live.x[i], live.y[i], live.zAt(i)));
        check(species, id, state);
        live.state[i] = state;
      } catch (Throwable e) {
        throw ModelFault.of(e, "in step 0, making " + species.name() + " " + id);
      }
    }
  }

  private static void check(SpeciesPlan<?> species, long id, Record state) {
    if (!species.codec().type().isInstance(state)) {
      throw new IllegalStateException("the initial state is " + state);
    }
    if (id % TRAVEL_SAMPLE == 0 && !species.codec().survivesTravel(state)) {
      throw new IllegalStateException(
          state
              + " changes when it is rebuilt from its components, as it would be on another peer;"
              + " move the arithmetic out of its constructor");
    }
  }
}
