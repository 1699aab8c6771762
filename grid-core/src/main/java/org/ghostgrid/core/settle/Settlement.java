package org.ghostgrid.core.settle;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.columns.SlotTable;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.decide.AgentExecutor;
import org.ghostgrid.core.exchange.CostMeter;
import org.ghostgrid.core.exchange.Outbox;
import org.ghostgrid.core.exchange.Packet;
import org.ghostgrid.core.exchange.Topic;
import org.ghostgrid.core.link.LinkManager;
import org.ghostgrid.core.link.store.Adjacency;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.StagePlan;
import org.ghostgrid.core.policy.Distribution;
import org.ghostgrid.core.policy.Distribution.Reassignment;
import org.ghostgrid.core.policy.PeerContext;
import org.ghostgrid.core.report.Counter;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.start.KnownIds;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.turn.WorkerOutput;
import org.ghostgrid.core.work.IntList;

/**
 * The last part of a stage: admits the newborn, changes links, brings strays back inside the world,
 * and hands leavers straight to their new owners, however far away. An agent is admitted after the
 * same stage as it left, so it never skips or repeats one, whatever the clock.
 *
 * <p>A packet holds blocks of a species index (varint), {@linkplain Columns#write agents}, and for
 * each its own step count (varint) and its {@linkplain Adjacency#write links}.
 */
public final class Settlement {
  private final PeerContext context;
  private final AgentExecutor executor;
  private final CostMeter meter;
  private final Distribution distribution;
  private final LinkManager linkManager;
  private final List<LayerCounter> counters = new ArrayList<>();

  /** Whether an agent came from a peer that had not yet heard of new slices, and must go on. */
  private boolean misdelivered;

  private boolean keepsAll;

  public Settlement(PeerContext context, Distribution distribution, LinkManager linkManager) {
    this.linkManager = linkManager;
    this.context = context;
    this.distribution = distribution;
    executor = context.executor();
    meter = context.meter();
    for (LayerPlan<?> layer : executor.plan().layers()) {
      LayerPlan.Counted counted = layer.counted();
      if (counted != null) {
        counters.add(new LayerCounter(context, layer, counted));
      }
    }
  }

  /** Brings some of the count layers up to date, which is put off until one is read. */
  public void recount(Predicate<LayerPlan<?>> which, long step) {
    for (LayerCounter counter : counters) {
      if (which.test(counter.layer())) {
        counter.refresh(step);
      }
    }
  }

  /** Takes a test for the count layers that the stage has kept up to date. */
  public void settle(StagePlan stage, long step, Predicate<LayerPlan<?>> keptCounts) {
    if (executor.plan().species().isEmpty() && !context.clock().leavesInFlight()) {
      // Cells never move, so a model of layers alone is spared an exchange.
      return;
    }
    for (LayerCounter counter : counters) {
      if (!keptCounts.test(counter.layer())) {
        counter.markStale();
      }
    }
    long births = admitNewborn();
    executor.stores().forEach(this::releaseDead);
    meter.exchanging(linkManager::settle);
    executor.membership().look();
    executor.stores().forEach(store -> store.sweepSlots(executor.stores()));
    if (misdelivered) {
      executor.stores().forEach(store -> noteStrays(store, 0));
      misdelivered = false;
    }
    executor
        .turnContext()
        .ids()
        .noteBirths(
            meter.exchanging(() -> swapMigrants(stage.index(), step, this::landStrays, births)));
  }

  /**
   * Hands nobody over from now on. Agents take no turns on a peer that has finished, so one that
   * went on from here would resume at the wrong stage.
   */
  public void keepAll() {
    keepsAll = true;
  }

  /** Undoes that. Those that were kept go to their owners after the next stage. */
  public void letGo() {
    keepsAll = false;
    misdelivered = context.clock().leavesInFlight();
  }

  /** Hands agents over between two steps. */
  public void reassign(Reassignment owners, long step) {
    int lastStage = executor.plan().stages().size() - 1;
    meter.exchanging(() -> swapMigrants(lastStage, step, store -> sweep(store.live(), owners), 0));
  }

  /** Returns a flag for each species that has some. */
  private long admitNewborn() {
    long flags = executor.turnContext().ids().bornInTurns();
    for (SpeciesStore store : executor.stores()) {
      flags |= admitNewborn(store) ? KnownIds.flagOf(store.species()) : 0;
    }
    return flags;
  }

  private boolean admitNewborn(SpeciesStore store) {
    int first = store.live().size;
    for (WorkerOutput output : executor.outputs()) {
      Columns born = output.of(store.species()).births();
      store.live().addAll(born);
      born.resize(0);
    }
    if (store.live().size > first) {
      store.admit(first);
      linkManager.noteBirths(store, first);
      noteStrays(store, first);
    }
    return store.live().size > first;
  }

  private void releaseDead(SpeciesStore store) {
    executor
        .takeDeaths(store)
        .forEach(
            agent -> {
              linkManager.noteDeath(store, agent);
              store.release(agent, SlotTable.NONE);
            });
  }

  private void noteStrays(SpeciesStore store, int first) {
    Columns live = store.live();
    for (int agent = first; agent < live.size; agent++) {
      if (live.deep || !distribution.home().contains(live.x[agent], live.y[agent])) {
        executor.noteStray(store, agent);
      }
    }
  }

  /** Some flags ride along, and it returns those of all peers. */
  private long swapMigrants(
      int stage, long step, Function<SpeciesStore, Map<Integer, IntList>> leavers, long flags) {
    Outbox outbox = new Outbox(new Topic(Topic.Kind.MIGRANTS, stage), flags);
    List<Map<Integer, IntList>> bySpecies = executor.stores().stream().map(leavers).toList();
    linkManager.announce(bySpecies);
    for (SpeciesStore store : executor.stores()) {
      bySpecies
          .get(store.species().index())
          .forEach((peer, agents) -> handOver(store, agents, peer, outbox.to(peer), step));
    }
    Outbox.ExchangeResult arrivals = context.clock().exchange(outbox);
    for (Packet packet : arrivals.packets()) {
      while (!packet.body().end()) {
        admit(packet.body(), step);
      }
    }
    context.clock().transit().settled();
    return arrivals.flags();
  }

  private void handOver(SpeciesStore store, IntList agents, int peer, Output out, long step) {
    Columns live = store.live();
    out.writeVarInt(store.species().index(), true);
    live.write(out, agents, store.species().codec());

    context.clock().transit().departed(store, agents, peer, step);
    for (int k = 0; k < agents.size(); k++) {
      int agent = agents.get(k);
      out.writeVarLong(step + Tags.leadOf(live.tag[agent]), true);
      store.lanes().forEach(rows -> rows.write(out, live.slot[agent], context.self()));
      store.release(agent, peer);
    }
    store.markChanged(Columns.MEMBERS);

    meter.add(Counter.MIGRATIONS, store.species() instanceof LayerPlan ? 0 : agents.size());
    meter.noteChange();
  }

  private void admit(Input in, long step) {
    SpeciesStore store = executor.stores().get(in.readVarInt(true));
    Columns live = store.live();
    int first = live.size;
    live.read(in, store.species().codec(), Tags.OWNED);
    store.admit(first);
    for (int agent = first; agent < live.size; agent++) {
      live.tag[agent] = Tags.withLead(in.readVarLong(true) - step);
      for (Adjacency rows : store.lanes()) {
        rows.read(in, live.slot[agent]);
      }
      misdelivered |= !distribution.home().contains(live.x[agent], live.y[agent]);
    }
    context.clock().transit().admitted(store, first, step);
    meter.noteChange();
  }

  /** Ends the strays' moves, and returns those that end on another peer. */
  private Map<Integer, IntList> landStrays(SpeciesStore store) {
    Map<Integer, IntList> byOwner = new HashMap<>();
    Space space = executor.plan().space();
    Columns live = store.live();
    for (int agent : executor.takeStrays(store)) {
      double x = space.horizontal().confine(live.x[agent]);
      double y = space.vertical().confine(live.y[agent]);
      live.x[agent] = x;
      live.y[agent] = y;
      if (live.deep) {
        live.z[agent] = space.inDepth().confine(live.z[agent]);
      }
      if (Tags.isFree(live.tag[agent]) && !distribution.home().contains(x, y)) {
        assign(byOwner, agent, distribution.ownerOf(x, y));
      }
    }
    return byOwner;
  }

  private Map<Integer, IntList> sweep(Columns live, Reassignment owners) {
    Map<Integer, IntList> byOwner = new HashMap<>();
    for (int agent = 0; agent < live.size; agent++) {
      if (Tags.isFree(live.tag[agent])) {
        assign(byOwner, agent, owners.ownerOf(live.id[agent], live.x[agent], live.y[agent]));
      }
    }
    return byOwner;
  }

  private void assign(Map<Integer, IntList> byOwner, int agent, int owner) {
    if (owner != context.self() && !keepsAll) {
      byOwner.computeIfAbsent(owner, unused -> new IntList()).add(agent);
    }
  }
}
