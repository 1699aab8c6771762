package org.ghostgrid.core.turn;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.store.Tags;
import org.ghostgrid.core.work.IntList;
import org.ghostgrid.core.work.Workers;
import org.ghostgrid.model.Agent;
import org.jspecify.annotations.Nullable;

/** A peer's agents, and the workers that run model code for them. */
public final class Crew {
  /** Small enough to share out evenly and stay in cache, large enough to hide its set-up. */
  private static final int MAX_GRAIN = 1024;

  private static final int MIN_GRAIN = 16;

  private final Plan plan;
  private final Workers workers;

  private final List<SpeciesStore> stores;
  private final List<Leavings> leavings;
  private final int sights;
  private @Nullable Probe probe;

  public Crew(Plan plan, Workers workers) {
    this.plan = plan;
    this.workers = workers;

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
        new Turn(moment, store, new Sightings(stores, plan.space(), sights), leavings.get(worker));
    try {
      task.accept(turn);
    } catch (Throwable e) {
      throw turn.fault(e);
    }
  }

  /** Has a probe time the coming turns, or with null, none. */
  public void attach(@Nullable Probe next) {
    probe = next;
  }

  /** Gives every agent that the stage has a rule for its turn. */
  public void decide(Moment moment) {
    for (SpeciesStore store : stores) {
      if (moment.stage().involves(store.species())) {
        Consumer<Agent<Record>> rule = moment.stage().rule(store.species());
        if (probe != null) {
          decideTimed(moment, store, rule == null ? agent -> {} : rule, probe);
        } else if (rule == null) {
          open(store);
        } else {
          inChunks(
              moment, store, (turn, from, to) -> takeTurns(rule, turn, store.view().tag, from, to));
        }
      }
    }
  }

  /** Gives nobody a turn, but leaves the agents ready for requests. */
  public void rest(Moment moment) {
    stores.stream().filter(store -> moment.stage().involves(store.species())).forEach(this::open);
  }

  private void open(SpeciesStore store) {
    workers.forChunks(
        store.view().size, 16 * MAX_GRAIN, (worker, from, to) -> store.open(from, to));
  }

  private void decideTimed(
      Moment moment, SpeciesStore store, Consumer<Agent<Record>> rule, Probe timer) {
    long stages = plan.stages().stream().filter(stage -> stage.involves(store.species())).count();
    inChunks(
        moment,
        store,
        (turn, from, to) -> timer.takeTurns(rule, turn, store.view().tag, from, to, stages));
  }

  private interface Turns {
    void take(Turn turn, int from, int to);
  }

  private void inChunks(Moment moment, SpeciesStore store, Turns turns) {
    int size = store.view().size;
    workers.forChunks(
        size,
        grain(size),
        (worker, from, to) -> {
          store.open(from, to);
          work(worker, moment, store, turn -> turns.take(turn, from, to));
        });
  }

  private static void takeTurns(
      Consumer<Agent<Record>> rule, Turn turn, int[] tags, int from, int to) {
    for (int agent = from; agent < to; agent++) {
      if (Tags.isFree(tags[agent])) {
        rule.accept(turn.at(agent));
      }
    }
  }

  /** Has the next settling look at where an agent is. */
  public void noteStray(SpeciesStore store, int agent) {
    leavings.get(0).strays().get(store.species().index()).add(agent);
  }

  /** Takes the agents that may have left home since the last call, each once. */
  public int[] takeStrays(SpeciesStore store) {
    IntList all = new IntList();
    for (Leavings ofWorker : leavings) {
      IntList strays = ofWorker.strays().get(store.species().index());
      for (int k = 0; k < strays.size(); k++) {
        all.add(strays.get(k));
      }
      strays.clear();
    }
    return all.sortedDistinct();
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
