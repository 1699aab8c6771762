package org.ghostgrid.core.link;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.ghostgrid.core.columns.SlotTable;
import org.ghostgrid.core.decide.AgentExecutor;
import org.ghostgrid.core.link.store.Adjacency;
import org.ghostgrid.core.policy.PeerContext;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.turn.WorkerOutput;
import org.ghostgrid.core.turn.WorkerOutput.LinkChange;
import org.ghostgrid.core.work.IntList;

/**
 * One peer's part in changing links: at the start, when a stage settles, and before agents are
 * handed over. A model with no network pays nothing.
 */
public final class LinkManager {
  private final PeerContext context;
  private final AgentExecutor executor;
  private final int self;
  private final List<SpeciesStore> linked;
  private final LinkUpdater updater;

  public LinkManager(PeerContext context) {
    this.context = context;
    executor = context.executor();
    self = context.self();
    linked = executor.stores().stream().filter(store -> !store.lanes().isEmpty()).toList();
    updater = new LinkUpdater(context);
    if (context.clock().leavesInFlight()) {
      executor.turnContext().expectLateGhosts();
    }
  }

  /** Makes the links of the initial agents, once they are admitted. */
  public void load(InitialLinks initial) {
    new LinkLoader(context, updater).load(initial, linked);
  }

  /** Makes it known that the agents from {@code first} on were born. */
  public void noteBirths(SpeciesStore store, int first) {
    for (int agent = first; !store.lanes().isEmpty() && agent < store.live().size; agent++) {
      updater.register(store, store.live().id[agent], self);
    }
  }

  /** Cuts the links of an agent that has died, before the store lets go of it. */
  public void noteDeath(SpeciesStore store, int agent) {
    long id = store.live().id[agent];
    int slot = store.live().slot[agent];
    store.slots().release(slot, SlotTable.NONE);
    for (Adjacency rows : store.lanes()) {
      for (int link = rows.start(slot); link < rows.end(slot); link++) {
        updater.cut(rows.lane(), id, rows.otherId(link), rows.weights()[link], rows.key(link));
      }
    }
    if (!store.lanes().isEmpty()) {
      updater.register(store, id, SlotTable.NONE);
    }
  }

  /** Makes and cuts what the stage's code asked for, once its births and deaths are noted. */
  public void settle() {
    if (linked.isEmpty()) {
      return;
    }
    for (WorkerOutput output : executor.outputs()) {
      for (SpeciesStore store : linked) {
        List<LinkChange> changes = output.of(store.species()).linkChanges();
        changes.forEach(change -> make(store, change));
        changes.clear();
      }
    }
    updater.clear();
  }

  private void make(SpeciesStore store, LinkChange change) {
    long id = change.agent();
    if (store.slots().findOwn(id) == SlotTable.NONE) {
      return;
    }
    if (change.cuts()) {
      updater.cut(change.lane(), id, change.other(), change.weight(), change.key());
    } else {
      updater.link(change.lane(), id, change.other(), change.weight(), change.key());
    }
  }

  /**
   * Tells the other ends where the leavers are going. It comes before they go, so that word reaches
   * an end that is about to leave too.
   *
   * @param leavers by species, then by the peer that they go to
   */
  public void announce(List<Map<Integer, IntList>> leavers) {
    if (linked.isEmpty()) {
      return;
    }
    forEachLeaver(leavers, this::tellOtherEnds);
    // Only now, since this changes the peers that those notices are addressed to.
    forEachLeaver(
        leavers,
        (store, agent, peer) -> {
          long id = store.live().id[agent];
          store.slots().release(store.live().slot[agent], peer);
          updater.post(self, LinkNotice.owner(store.lanes().get(0).lane(), id, peer));
          updater.register(store, id, peer);
        });
    if (!context.clock().leavesInFlight()) {
      updater.swap();
    }
  }

  private interface LeaverAction {
    void run(SpeciesStore store, int agent, int peer);
  }

  private void forEachLeaver(List<Map<Integer, IntList>> leavers, LeaverAction action) {
    for (SpeciesStore store : linked) {
      leavers
          .get(store.species().index())
          .forEach((peer, agents) -> agents.forEach(agent -> action.run(store, agent, peer)));
    }
  }

  private void tellOtherEnds(SpeciesStore store, int agent, int peer) {
    if (context.clock().leavesInFlight()) {
      throw new IllegalStateException("a linked agent cannot change peers under a loose clock");
    }
    int slot = store.live().slot[agent];
    BitSet owners = new BitSet();
    for (Adjacency rows : store.lanes()) {
      for (int link = rows.start(slot); link < rows.end(slot); link++) {
        owners.set(rows.otherOwner(link, self));
      }
    }
    owners.clear(self);
    LinkNotice notice = LinkNotice.owner(store.lanes().get(0).lane(), store.live().id[agent], peer);
    owners.stream().forEach(owner -> updater.post(owner, notice));
  }
}
