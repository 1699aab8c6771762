package org.ghostgrid.core.start;

import java.util.List;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.plan.ModelFault;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.work.Workers;

/**
 * Makes one peer's share of the initial population. Given agents keep their ids; populations are
 * numbered on from the highest of those that was not born in a run.
 */
public final class PopulationBuilder {
  private static final int GRAIN = 4096;

  /** One agent in this many is sent through its codec, to catch a record that cannot travel. */
  private static final int TRAVEL_SAMPLE = 64;

  private final Space space;

  private final List<SpeciesStore> stores;
  private final Workers workers;
  private final PeerShare share;
  private final long seed;

  /** By species, how many initial agents have been ranked so far, and how many there are in all. */
  private final long[] ranked;

  private final long[] counts;
  private long nextId;
  private long lineage;

  public PopulationBuilder(
      Space space, List<SpeciesStore> stores, Workers workers, PeerShare share, long seed) {
    this.space = space;
    this.stores = stores;
    this.workers = workers;
    this.share = share;
    this.seed = seed;
    ranked = new long[stores.size()];
    counts = new long[stores.size()];
  }

  /** Fills the stores, and returns the run's {@linkplain Keys#childId lineage}. */
  public long populate(InitialState initial) {
    initial.given().forEach(this::admit);
    initial.populations().forEach(population -> counts[population.species()] += population.count());
    for (int ordinal = 0; ordinal < initial.populations().size(); ordinal++) {
      scatter(ordinal, initial.populations().get(ordinal));
    }
    return lineage;
  }

  private void admit(AgentRow row) {
    lineage += GivenAgents.lineageOf(row.id());
    nextId = GivenAgents.nextId(nextId, row.id());
    ranked[row.species()]++;
    counts[row.species()]++;
    stores.get(row.species()).slots().expect(row.id(), row.id());
    if (share.area(PeerShare.GIVEN).contains(row.x(), row.y())
        && share.claims(PeerShare.GIVEN, row.species(), row.id())) {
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
    store.slots().expect(firstId, nextId - 1);
    long idToRank = ranked[population.species()] - firstId;
    ranked[population.species()] += population.count();
    // Counted first, since growing step by step would briefly need the arrays twice.
    live.reserve(first + countOwn(ordinal, population, firstId));

    forEachOwn(
        ordinal,
        population,
        firstId,
        (id, x, y) -> live.add(id, x, y, PopulationScatter.depthOf(id, space, seed), Tags.OWNED));
    workers.forChunks(
        live.size - first,
        GRAIN,
        (worker, from, to) ->
            initialise(store.species(), live, first + from, first + to, idToRank));
  }

  private long countOwn(int ordinal, Population population, long firstId) {
    long[] count = {0};
    if (share.area(ordinal).encloses(population.region())) {
      for (long id = firstId; id < firstId + population.count(); id++) {
        count[0] += share.claims(ordinal, population.species(), id) ? 1 : 0;
      }
    } else {
      forEachOwn(ordinal, population, firstId, (id, x, y) -> count[0]++);
    }
    return count[0];
  }

  private void forEachOwn(
      int ordinal, Population population, long firstId, PopulationScatter.Sink byId) {
    PopulationScatter.within(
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

  private void initialise(SpeciesPlan<?> species, Columns live, int from, int to, long idToRank) {
    long moment = InitialAgent.moment(seed);
    for (int i = from; i < to; i++) {
      long id = live.id[i];
      try {
        Record state =
            species
                .initial()
                .apply(
                    InitialAgent.of(
                        moment,
                        id,
                        live.x[i],
                        live.y[i],
                        live.zAt(i),
                        id + idToRank,
                        counts[species.index()]));
        check(species, id, state);
        live.setState(i, state);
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
