package org.ghostgrid.core.engine;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.HashMap;
import java.util.Map;
import org.ghostgrid.core.plan.StagePlan;
import org.ghostgrid.core.policy.Clock;
import org.ghostgrid.core.policy.Distribution;
import org.ghostgrid.core.post.Letter;
import org.ghostgrid.core.post.Outbox;
import org.ghostgrid.core.post.Post;
import org.ghostgrid.core.post.Topic;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.store.Columns;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.store.Tags;
import org.ghostgrid.core.turn.Crew;
import org.ghostgrid.core.turn.Leavings;
import org.ghostgrid.core.work.IntList;

/**
 * The last part of a stage: admits the newborn, brings strays back inside the world, and hands
 * leavers straight to their new owners, however far away.
 *
 * <p>A letter holds blocks of a species index (varint) and {@linkplain Columns#write agents}.
 */
final class Settlement {
  private final Crew crew;
  private final Clock clock;
  private final Distribution distribution;
  private final Post post;

  Settlement(Crew crew, Clock clock, Distribution distribution, Post post) {
    this.crew = crew;
    this.clock = clock;
    this.distribution = distribution;
    this.post = post;
  }

  void settle(StagePlan stage) {
    crew.stores().forEach(this::admitNewborn);
    post.meter().exchanging(() -> swapMigrants(stage));
  }

  private void admitNewborn(SpeciesStore store) {
    int species = store.species().index();
    Columns live = store.live();
    for (Leavings leavings : crew.leavings()) {
      Columns born = leavings.births().get(species);
      for (int child = 0; child < born.size; child++) {
        if (!distribution.home().contains(born.x[child], born.y[child])) {
          leavings.strays().get(species).add(live.size + child);
        }
        store.markReshaped();
      }
      live.addAll(born);
      born.resize(0);
    }
  }

  private void swapMigrants(StagePlan stage) {
    Outbox outbox = new Outbox(new Topic(Topic.Kind.MIGRANTS, stage.index()));
    for (SpeciesStore store : crew.stores()) {
      leavers(store)
          .forEach(
              (peer, agents) -> {
                Output out = outbox.to(peer);
                out.writeVarInt(store.species().index(), true);
                store.live().write(out, agents, store.species().codec());
                post.meter().migrated(agents.size());
              });
    }
    for (Letter letter : clock.exchange(outbox).letters()) {
      Input in = letter.body();
      while (!in.end()) {
        SpeciesStore store = crew.stores().get(in.readVarInt(true));
        store.live().read(in, store.species().codec(), Tags.OWNED);
        store.markReshaped();
      }
    }
  }

  /** Ends the strays' moves, and gives up those that end on another peer. */
  private Map<Integer, IntList> leavers(SpeciesStore store) {
    Map<Integer, IntList> byOwner = new HashMap<>();
    Columns live = store.live();
    for (Leavings leavings : crew.leavings()) {
      IntList strays = leavings.strays().get(store.species().index());
      for (int k = 0; k < strays.size(); k++) {
        int agent = strays.get(k);
        int owner = Tags.isOwned(live.tag[agent]) ? land(live, agent) : post.self();
        if (owner != post.self()) {
          live.tag[agent] = Tags.GONE;
          byOwner.computeIfAbsent(owner, unused -> new IntList()).add(agent);
        }
      }
      strays.clear();
    }
    return byOwner;
  }

  private int land(Columns live, int agent) {
    Space space = crew.plan().space();
    double x = space.horizontal().confine(live.x[agent]);
    double y = space.vertical().confine(live.y[agent]);
    live.x[agent] = x;
    live.y[agent] = y;
    return distribution.home().contains(x, y) ? post.self() : distribution.ownerOf(x, y);
  }
}
