package org.ghostgrid.policies.clock;

import com.carrotsearch.hppc.LongIntHashMap;
import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.decide.Summation;
import org.ghostgrid.core.math.ExactSum;
import org.ghostgrid.core.math.ExactValue;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.Sum;
import org.ghostgrid.core.policy.TransitTracker;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.work.IntList;

/** Sees to it that an agent between two peers is counted once, seen once, and can be reached. */
final class LooseTransitTracker implements TransitTracker {
  private final Plan plan;
  private final AskForwarder forwarder;
  private final LateArrivals lateArrivals;
  private final long[] counts;
  private final ExactValue[] sums;
  private final List<ExactSum> scratch;
  private final List<Summation> summations;
  private final LongIntHashMap ghosts = new LongIntHashMap();

  LooseTransitTracker(Plan plan, AskForwarder forwarder, LateArrivals lateArrivals) {
    this.lateArrivals = lateArrivals;
    this.plan = plan;
    this.forwarder = forwarder;
    summations = plan.stored().stream().map(species -> new Summation(plan, species)).toList();
    counts = new long[plan.stored().size()];
    scratch = Stream.generate(ExactSum::new).limit(plan.sums().size()).toList();
    sums = Collections.nCopies(plan.sums().size(), ExactValue.ZERO).toArray(ExactValue[]::new);
  }

  @Override
  public void departed(SpeciesStore store, IntList agents, int peer, long step) {
    for (int k = 0; k < agents.size(); k++) {
      forwarder.departed(store.live().id[agents.get(k)], peer);
    }
    book(store, agents.size(), agents::get, 1, step);
  }

  @Override
  public void admitted(SpeciesStore store, int first, long step) {
    for (int agent = first; agent < store.live().size; agent++) {
      forwarder.admitted(store.live().id[agent]);
      lateArrivals.note(store, store.live().id[agent]);
    }
    book(store, store.live().size - first, k -> first + k, -1, step);
  }

  private void book(SpeciesStore store, int count, IntUnaryOperator agents, int sign, long step) {
    counts[store.species().index()] += (long) sign * count;
    List<Sum.OverSpecies> over = plan.sumsOver(store.species());
    Summation summation = summations.get(store.species().index());
    for (int k = 0; k < count; k++) {
      summation.add(
          store.live(), agents.applyAsInt(k), agents.applyAsInt(k) + 1, scratch::get, step);
    }
    for (Sum.OverSpecies sum : over) {
      // Without the infinities, which would never cancel.
      BigInteger units = scratch.get(sum.slot()).take().units();
      sums[sum.slot()] =
          sums[sum.slot()].plus(new ExactValue(sign < 0 ? units.negate() : units, 0));
    }
  }

  @Override
  public void settled() {
    forwarder.sort();
  }

  @Override
  public void screenGhosts(Columns live, int firstGhost) {
    if (firstGhost == live.size) {
      return;
    }
    ghosts.clear();
    for (int ghost = firstGhost; ghost < live.size; ghost++) {
      drop(live, live.id[ghost]);
      ghosts.put(live.id[ghost], ghost);
    }
    for (int agent = 0; agent < firstGhost; agent++) {
      if (Tags.isOwned(live.tag[agent])) {
        drop(live, live.id[agent]);
      }
    }
  }

  private void drop(Columns live, long id) {
    int ghost = ghosts.getOrDefault(id, -1);
    if (ghost >= 0) {
      live.tag[ghost] = Tags.GONE;
    }
  }

  @Override
  public long countInTransit(int species) {
    return counts[species];
  }

  @Override
  public ExactValue sumInTransit(int slot) {
    return sums[slot];
  }

  boolean isHolding() {
    return forwarder.isHolding();
  }

  void endPass() {
    forwarder.endPass();
  }
}
