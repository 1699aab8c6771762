package org.ghostgrid.core.turn;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.ghostgrid.core.plan.LayerPlan;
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
  private static final int MAX_GRAIN = 4096;

  private static final int MIN_GRAIN = 16;

  private final Plan plan;
  private final Workers workers;

  private final List<SpeciesStore> stores;
  private List<Leavings> leavings;
  private @Nullable List<Leavings> scratch;
  private final int sights;
  private @Nullable Probe probe;
  private boolean ghostsMayBeLate;

  public Crew(Plan plan, Workers workers) {
    this.plan = plan;
    this.workers = workers;

    stores =
        plan.stored().stream().map(species -> new SpeciesStore(species, plan, workers)).toList();
    leavings = Leavings.of(plan, workers.count());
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
    return Math.max(MIN_GRAIN, Math.min(MAX_GRAIN, items / (24 * workers.count())));
  }

  /** Runs a task's model code, and names the agent if it throws. */
  public void work(int worker, Moment moment, SpeciesStore store, Consumer<Turn> task) {
    Sightings sightings = new Sightings(stores, plan.space(), sights, ghostsMayBeLate);
    Turn turn =
        store.species() instanceof LayerPlan<?> layer
            ? new CellTurn(moment, store, layer, sightings, leavings.get(worker))
            : new Turn(moment, store, sightings, leavings.get(worker));
    try {
      task.accept(turn);
    } catch (Throwable e) {
      throw turn.fault(e);
    }
  }

  /** Runs model code for ghosts, and forgets all that it bears, asks, sends or tallies. */
  public void rehearse(Runnable code) {
    List<Leavings> real = leavings;
    if (scratch == null) {
      scratch = Leavings.of(plan, workers.count());
    }
    leavings = scratch;
    code.run();
    leavings.forEach(Leavings::discard);
    leavings = real;
  }

  /** Hides a link while the ghost at its other end is missing, as it may be under a loose clock. */
  public void expectLateGhosts() {
    ghostsMayBeLate = true;
  }

  /** Has a probe time the coming turns, or with null, none. */
  public void attach(@Nullable Probe next) {
    probe = next;
  }

  /** Gives every agent that the stage has a rule for its turn. */
  public void decide(Moment moment) {
    for (SpeciesStore store : stores) {
      Consumer<Agent<Record>> rule = ruleFor(moment, store);
      if (rule != null) {
        int size = store.view().size;
        workers.forChunks(
            size,
            store.species() instanceof LayerPlan ? 4 * MIN_GRAIN : grain(size),
            (worker, from, to) -> {
              store.open(from, to);
              work(worker, moment, store, turn -> takeTurns(rule, turn, from, to));
            });
      } else if (moment.stage().involves(store.species())) {
        open(store);
      }
    }
  }

  /**
   * The same on this thread alone, with a pause after each turn in which agents may change or die.
   */
  public void decideOneByOne(Moment moment, Runnable pause) {
    rest(moment);
    for (SpeciesStore store : stores) {
      Consumer<Agent<Record>> rule = ruleFor(moment, store);
      if (rule != null) {
        work(
            0,
            moment,
            store,
            turn -> takeTurns(rule.andThen(agent -> pause.run()), turn, 0, store.view().size));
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

  private @Nullable Consumer<Agent<Record>> ruleFor(Moment moment, SpeciesStore store) {
    Consumer<Agent<Record>> rule = moment.stage().rule(store.species());
    if (rule == null) {
      // Agents with no rule still cost their upkeep, which a probe must see.
      return probe != null && moment.stage().involves(store.species()) ? agent -> {} : null;
    }
    return store.species() instanceof LayerPlan ? CellTurn.forEachCell(rule) : rule;
  }

  private void takeTurns(Consumer<Agent<Record>> rule, Turn turn, int from, int to) {
    if (probe != null) {
      probe.takeTurns(
          rule,
          turn,
          from,
          to,
          plan.stages().stream().filter(stage -> stage.involves(turn.store.species())).count());
      return;
    }
    int[] tags = turn.live.tag;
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
      all.addAll(strays);
      strays.clear();
    }
    return all.sortedDistinct();
  }

  /** Takes what was asked since the last call. */
  public List<Ask> takeAsks() {
    return take(Leavings::asks);
  }

  /** Takes the messages sent since the last call. */
  public List<Ask> takeMessages() {
    return take(Leavings::messages);
  }

  private List<Ask> take(Function<Leavings, List<Ask>> which) {
    List<Ask> all = new ArrayList<>();
    for (Leavings ofWorker : leavings) {
      all.addAll(which.apply(ofWorker));
      which.apply(ofWorker).clear();
    }
    return all;
  }
}
