package org.ghostgrid.core.link;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ghostgrid.core.link.Notice.Kind;
import org.ghostgrid.core.plan.NetworkPlan;
import org.ghostgrid.core.policy.Node;
import org.ghostgrid.core.post.Topic;
import org.ghostgrid.core.start.InitialLinks;
import org.ghostgrid.core.store.Columns;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.store.Tags;
import org.ghostgrid.core.store.Ties;
import org.ghostgrid.core.turn.Crew;
import org.ghostgrid.core.turn.Leavings;
import org.ghostgrid.core.turn.Relinking;
import org.ghostgrid.core.work.IntList;

/**
 * One peer's part in changing links: at the start, when a stage settles, and before agents are
 * handed over. A model with no network pays nothing.
 */
public final class Linkage {
  private static final Topic AT_START = new Topic(Topic.Kind.LINKS, 0);
  private static final Topic IN_STEPS = new Topic(Topic.Kind.LINKS, 1);

  private final Node node;
  private final Crew crew;
  private final int self;
  private final List<SpeciesStore> linked;
  private final Switchboard switchboard;

  public Linkage(Node node) {
    this.node = node;
    crew = node.crew();
    self = node.post().self();
    linked = crew.stores().stream().filter(store -> store.live().linked).toList();
    switchboard = new Switchboard(node, AT_START);
    if (node.clock().leavesInFlight()) {
      crew.expectLateGhosts();
    }
  }

  /** Makes the links of the initial agents. Under any clock, all peers do so together. */
  public void found(InitialLinks initial) {
    if (linked.isEmpty()) {
      return;
    }
    linked.forEach(this::noteBirthsAndDeaths);
    for (NetworkPlan<?, ?> network : crew.plan().networks()) {
      SpeciesStore sources = crew.store(network.from());
      int[] key = {0};
      initial.forEachFrom(
          network,
          sources,
          (from, to, weight) ->
              switchboard.link(from, to, weight + 0.0, Ties.mark(network.outLane(), 0, key[0]++)));
    }
    switchboard.clear(node.post()::allToAll);
    switchboard.switchTo(IN_STEPS);
  }

  /** Makes and cuts what the stage's code asked for, and cuts the links of its dead. */
  public void settle() {
    if (linked.isEmpty()) {
      return;
    }
    linked.forEach(this::noteBirthsAndDeaths);
    for (Leavings leavings : crew.leavings()) {
      for (SpeciesStore store : linked) {
        List<Relinking> changes = leavings.relinkings().get(store.species().index());
        changes.forEach(change -> make(store.live(), change));
        changes.clear();
      }
    }
    switchboard.clear(node.clock()::exchange);
  }

  private void noteBirthsAndDeaths(SpeciesStore store) {
    Columns live = store.live();
    IntList changed =
        crew.workers()
            .select(
                live.size, agent -> Tags.isOwned(live.tag[agent]) == (live.ties[agent] == null));
    for (int k = 0; k < changed.size(); k++) {
      int agent = changed.get(k);
      long[] ties = live.ties[agent];
      switchboard.register(ties == null ? Kind.HERE : Kind.GONE, live.id[agent], self);
      live.ties[agent] = ties == null ? Ties.none() : null;
      if (ties != null) {
        for (int tie = 0; tie < Ties.count(ties); tie++) {
          switchboard.post(
              Ties.peer(ties, tie), Notice.across(Kind.CUT, live.id[agent], ties, tie, self));
        }
      }
    }
  }

  private void make(Columns live, Relinking change) {
    if (!Tags.isOwned(live.tag[change.agent()])) {
      return;
    }
    long id = live.id[change.agent()];
    if (change.cuts()) {
      switchboard.cut(id, change.other(), change.weight(), change.mark());
    } else {
      switchboard.link(id, change.other(), change.weight(), change.mark());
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
    // Those for this peer wait, since they change the peers that the others are addressed to.
    List<Notice> own = new ArrayList<>();
    for (SpeciesStore store : linked) {
      leavers
          .get(store.species().index())
          .forEach((peer, agents) -> announce(store.live(), agents, peer, own));
    }
    own.forEach(notice -> switchboard.post(self, notice));
    if (!node.clock().leavesInFlight()) {
      switchboard.swap(node.clock()::exchange);
    }
  }

  private void announce(Columns live, IntList agents, int peer, List<Notice> own) {
    if (node.clock().leavesInFlight()) {
      throw new IllegalStateException("a linked agent cannot change peers under a loose clock");
    }
    for (int k = 0; k < agents.size(); k++) {
      long id = live.id[agents.get(k)];
      long[] ties = live.tiesAt(agents.get(k));
      switchboard.register(Kind.HERE, id, peer);
      for (int tie = 0; tie < Ties.count(ties); tie++) {
        Notice notice = Notice.across(Kind.MOVED, id, ties, tie, peer);
        if (Ties.peer(ties, tie) == self) {
          own.add(notice);
        } else {
          switchboard.post(Ties.peer(ties, tie), notice);
        }
      }
    }
  }
}
