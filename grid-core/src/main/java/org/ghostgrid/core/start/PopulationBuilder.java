package org.ghostgrid.core.start;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.math.HashKeys;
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
    FirstStates states = new FirstStates(store.species(), ranks.count(), seed);
    for (AgentRow row : rows) {
      initialise(states, store.live(), add(store.live(), row), ranks.rankOf(row.id()), row.state());
    }
  }

  private void scatter(int ordinal, Population population, @Nullable IntFunction<Record> given) {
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
    FirstStates states = new FirstStates(store.species(), counts[population.species()], seed);
    // The states of a file are made on one thread.
    workers.forChunks(
        live.size - first,
        given == null ? GRAIN : Integer.MAX_VALUE,
        (worker, from, to) -> {
          for (int index = first + from; index < first + to; index++) {
            long rank = live.id[index] + idToRank;
            initialise(states, live, index, rank, given == null ? null : given.apply((int) rank));
          }
        });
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

  private static void initialise(
      FirstStates states, Columns live, int index, long rank, @Nullable Record given) {
    live.setState(
        index,
        states.of(live.id[index], live.x[index], live.y[index], live.zAt(index), rank, given));
  }
}
