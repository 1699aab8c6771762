package org.ghostgrid.core.engine;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.ghostgrid.core.plan.StagePlan;
import org.ghostgrid.core.policy.Clock;
import org.ghostgrid.core.policy.Distribution;
import org.ghostgrid.core.post.Letter;
import org.ghostgrid.core.post.Meter;
import org.ghostgrid.core.post.Outbox;
import org.ghostgrid.core.post.Topic;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.store.Columns;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.store.Tags;
import org.ghostgrid.core.turn.Crew;
import org.ghostgrid.core.work.IntList;

/**
 * The first part of a stage: refreshes the ghosts that it can see, and sorts what it will read.
 *
 * <p>A letter holds blocks of a species index (varint) and {@linkplain Columns#write agents}. A
 * block replaces all its sender's earlier ghosts of that species, which stand until then.
 */
final class Perception {
  private static final int GRAIN = 16 * 1024;

  private final Crew crew;
  private final Clock clock;
  private final Distribution distribution;
  private final Meter meter;
  private final double[] depths;

  /** By species, the agents last sent to each peer. */
  private final List<Map<Integer, IntList>> shown = new ArrayList<>();

  Perception(Crew crew, Clock clock, Distribution distribution, Meter meter, OptionalDouble depth) {
    this.crew = crew;
    this.clock = clock;
    this.distribution = distribution;
    this.meter = meter;
    depths =
        crew.plan().species().stream()
            .mapToDouble(species -> depth.orElse(crew.plan().longestSight(species)))
            .toArray();
    crew.stores().forEach(store -> shown.add(new HashMap<>()));
  }

  void perceive(StagePlan stage) {
    if (!stage.sights().isEmpty()) {
      meter.exchanging(() -> swapGhosts(stage));
    }
    for (SpeciesStore store : crew.stores()) {
      if (stage.involves(store.species())) {
        store.refreshView(distribution.home().grown(depths[store.species().index()]));
      }
    }
  }

  private void swapGhosts(StagePlan stage) {
    Outbox outbox = new Outbox(new Topic(Topic.Kind.GHOSTS, stage.index()));
    for (SpeciesStore store : crew.stores()) {
      if (stage.sees(store.species()) && store.takeUnshared()) {
        show(store, outbox);
      }
    }
    for (Letter letter : clock.exchange(outbox).letters()) {
      Input in = letter.body();
      while (!in.end()) {
        SpeciesStore store = crew.stores().get(in.readVarInt(true));
        store
            .replaceGhosts(letter.from())
            .read(in, store.species().codec(), Tags.ghostOf(letter.from()));
      }
    }
  }

  private void show(SpeciesStore store, Outbox outbox) {
    int species = store.species().index();
    Map<Integer, IntList> byViewer = shown.get(species);
    // A peer that had ghosts last time stays in, so that it hears when there are none.
    byViewer.values().removeIf(agents -> agents.size() == 0);
    byViewer.values().forEach(IntList::clear);
    Distribution.Audience audience = distribution.audience(depths[species]);
    Columns live = store.live();
    for (IntList border : outside(audience.unseen(), live)) {
      for (int k = 0; k < border.size(); k++) {
        int agent = border.get(k);
        audience.forEachViewer(
            live.x[agent],
            live.y[agent],
            peer -> byViewer.computeIfAbsent(peer, unused -> new IntList()).add(agent));
      }
    }
    byViewer.forEach(
        (peer, agents) -> {
          Output out = outbox.to(peer);
          out.writeVarInt(species, true);
          live.write(out, agents, store.species().codec());
        });
  }

  private IntList[] outside(Rect unseen, Columns live) {
    int size = unseen.encloses(distribution.home()) ? 0 : live.size;
    IntList[] chunks = new IntList[(size + GRAIN - 1) / GRAIN];
    crew.workers()
        .forChunks(
            size,
            GRAIN,
            (worker, from, to) -> {
              IntList found = new IntList();
              for (int agent = from; agent < to; agent++) {
                if (!unseen.contains(live.x[agent], live.y[agent])
                    && Tags.isOwned(live.tag[agent])) {
                  found.add(agent);
                }
              }
              chunks[from / GRAIN] = found;
            });
    return chunks;
  }
}
