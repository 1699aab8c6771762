package org.ghostgrid.core.turn;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.store.Tags;
import org.ghostgrid.core.work.Workers;
import org.ghostgrid.model.Agent;

/** A peer's agents, and the workers that run model code for them. */
public final class Crew {
  /** Small enough to share out evenly and stay in cache, large enough to hide its set-up. */
  private static final int MAX_GRAIN = 1024;

  private static final int MIN_GRAIN = 16;

  private final Plan plan;
  private final Workers workers;
  private final Supplier<Rect> home;
  private final List<SpeciesStore> stores;
  private final List<Leavings> leavings;
  private final int sights;

  public Crew(Plan plan, Workers workers, Supplier<Rect> home) {
    this.plan = plan;
    this.workers = workers;
    this.home = home;
    stores =
        plan.species().stream()
            .map(species -> new SpeciesStore(species, plan.rows(species), workers))
            .toList();
    leavings = Stream.generate(() -> Leavings.of(plan)).limit(workers.count()).toList();
    sights = plan.sights().size();
  }

  public Plan plan() {
    return plan;
  }

  public Workers workers() {
    return workers;
  }

  public List<SpeciesStore> stores() {
    return stores;
  }

  public SpeciesStore store(SpeciesPlan<?> species) {
    return stores.get(species.index());
  }

  /** By worker. */
  public List<Leavings> leavings() {
    return leavings;
  }

  /** How many of {@code items} pieces of model code make one task. */
  public int grain(int items) {
    return Math.max(MIN_GRAIN, Math.min(MAX_GRAIN, items / (8 * workers.count())));
  }

  /** Runs a task's model code, and names the agent if it throws. */
  public void work(int worker, Moment moment, SpeciesStore store, Consumer<Turn> task) {
    Turn turn =
        new Turn(
            moment,
            store,
            home.get(),
            new Sightings(stores, plan.space(), sights),
            leavings.get(worker));
    try {
      task.accept(turn);
    } catch (Throwable e) {
      throw turn.fault(e);
    }
  }

  /** Gives every agent that the stage has a rule for its turn. */
  public void decide(Moment moment) {
    for (SpeciesStore store : stores) {
      if (moment.stage().involves(store.species())) {
        Consumer<Agent<Record>> rule = moment.stage().rule(store.species());
        int size = store.view().size;
        workers.forChunks(
            size,
            rule == null ? 16 * MAX_GRAIN : grain(size),
            (worker, from, to) -> {
              store.open(from, to);
              if (rule != null) {
                work(
                    worker,
                    moment,
                    store,
                    turn -> takeTurns(rule, turn, store.view().tag, from, to));
              }
            });
      }
    }
  }

  private static void takeTurns(
      Consumer<Agent<Record>> rule, Turn turn, int[] tags, int from, int to) {
    for (int agent = from; agent < to; agent++) {
      if (Tags.isOwned(tags[agent])) {
        rule.accept(turn.at(agent));
      }
    }
  }

  /** Takes what was asked since the last call. */
  public List<Ask> takeAsks() {
    List<Ask> all = new ArrayList<>();
    for (Leavings ofWorker : leavings) {
      all.addAll(ofWorker.asks());
      ofWorker.asks().clear();
    }
    return all;
  }
}
