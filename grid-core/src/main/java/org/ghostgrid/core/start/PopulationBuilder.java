package org.ghostgrid.core.start;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.math.KeyedDice;
import org.ghostgrid.core.plan.ModelFault;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.work.Workers;
import org.jspecify.annotations.Nullable;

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

  /** By species, the own given agents that still need the model's part of their states. */
  private final Map<Integer, List<AgentRow>> partial = new TreeMap<>();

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

  /** Fills the stores, and returns the run's {@linkplain HashKeys#childId lineage}. */
  public long populate(InitialState initial) {
    initial.given().forEach(this::admit);
    initial.populations().forEach(population -> counts[population.species()] += population.count());
    partial.forEach(
        (species, rows) -> complete(stores.get(species), rows, new RankedIds(initial, species)));
    for (int ordinal = 0; ordinal < initial.populations().size(); ordinal++) {
      Population population = initial.populations().get(ordinal);
      scatter(ordinal, population, initial.states().get(population.species()));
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
      if (row.state() instanceof PartialState) {
        partial.computeIfAbsent(row.species(), unused -> new ArrayList<>()).add(row);
      } else {
        Columns live = stores.get(row.species()).live();
        live.setState(add(live, row), row.state());
      }
    }
  }

  private static int add(Columns live, AgentRow row) {
    return live.add(row.id(), row.x() + 0.0, row.y() + 0.0, row.z() + 0.0, Tags.OWNED);
  }

  private void complete(SpeciesStore store, List<AgentRow> rows, RankedIds ranks) {
    for (AgentRow row : rows) {
      int index = add(store.live(), row);
      initialise(
          store.species(), store.live(), index, index + 1, ranks.rankOf(row.id()) - row.id());
      store
          .live()
          .setState(index, ((PartialState) row.state()).over().apply(store.live().stateAt(index)));
    }
  }

  private void scatter(int ordinal, Population population, @Nullable IntFunction<Record> states) {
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
    for (int index = first; states != null && index < live.size; index++) {
      Record given = states.apply((int) (live.id[index] + idToRank));
      live.setState(index, PartialState.over(given, live.stateAt(index)));
    }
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
    long shuffle = HashKeys.shuffle(seed, species.index());
    for (int i = from; i < to; i++) {
      long id = live.id[i];
      try {
        Record state =
            species
                .initial()
                .apply(
                    new InitialAgent(
                        id,
                        live.x[i],
                        live.y[i],
                        live.zAt(i),
                        id + idToRank,
                        counts[species.index()],
                        shuffle,
                        new KeyedDice(HashKeys.dice(moment, id))));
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
