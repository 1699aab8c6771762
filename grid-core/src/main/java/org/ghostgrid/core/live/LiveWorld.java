package org.ghostgrid.core.live;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ghostgrid.core.codec.Packer;
import org.ghostgrid.core.decide.AgentExecutor;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.ModelFault;
import org.ghostgrid.core.plan.NetworkPlan;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.PoolPlan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.plan.TurnsPlan;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.start.KnownIds;
import org.ghostgrid.core.turn.Moment;
import org.ghostgrid.core.work.Specialiser;
import org.ghostgrid.core.work.Workers;
import org.ghostgrid.model.Layer;
import org.ghostgrid.model.Network;
import org.ghostgrid.model.Pool;
import org.ghostgrid.model.Species;
import org.jspecify.annotations.Nullable;

/** All that the turns of one stage can touch, on one peer. It serves that stage in every step. */
public final class LiveWorld {
  public final TurnsPlan turns;
  public final Reach reach;
  public final Space space;
  public final Workers workers;

  final AgentExecutor executor;
  final Rect bounds;
  final ReachInCells cellReach;

  /** Whether there is no other peer. */
  final boolean isAlone;

  /** False if no code reads or changes a position. */
  public final boolean hasPlaces;

  Moment moment;
  long momentKey;
  long groupKey;
  private long orderKey;
  private Pages pages;

  /** By species; null for one that the rules do not hold. */
  private final @Nullable LiveTable[] bySpecies;

  private final List<LiveTable> tables;
  private final List<LiveRule> rules = new ArrayList<>();

  /** By lane. */
  private final @Nullable LiveLinks[] lanes;

  /** Those of the stage's pools, and then one for each whole species, once drawn from. */
  private final @Nullable LivePool[] pools;

  private @Nullable LivePool foreseen;

  /** Workers share it while they run turns, and one takes it whole to replace an array. */
  private final ReentrantReadWriteLock lock = new ReentrantReadWriteLock();

  public LiveWorld(AgentExecutor executor, TurnsPlan turns, Moment first, boolean isAlone) {
    Plan plan = executor.plan();
    this.executor = executor;
    this.turns = turns;
    this.isAlone = isAlone;
    moment = first;
    hasPlaces = !plan.ignoresSpace();
    workers = executor.workers();
    space = plan.space();
    bounds = space.bounds();
    reach = new Reach(plan, turns);
    cellReach = new ReachInCells(reach, reach.cells());
    pages = Pages.of(reach.cells(), bounds, 0, 0);
    bySpecies = new LiveTable[plan.stored().size()];
    lanes = new LiveLinks[2 * plan.networks().size()];
    pools = new LivePool[turns.pools().size() + bySpecies.length];
    tables =
        turns.touched().stream()
            .map(species -> factoryOf(species).create(this, executor.store(species)))
            .toList();
    tables.forEach(table -> bySpecies[table.species().index()] = table);
    turns.rules().forEach((species, code) -> rules.add(LiveRule.of(table(species), code)));
  }

  private static LiveTable.Factory factoryOf(SpeciesPlan<?> species) {
    Class<? extends Record> type = species.stateType();
    return Specialiser.copy(
        LiveTable.Factory.class,
        species instanceof LayerPlan ? CellsTemplate.Maker.class : AgentsTemplate.Maker.class,
        type,
        Packer.of(type),
        type);
  }

  /** Begins a stage, with the stores' own agents and tiles. */
  public void open(Moment next) {
    moment = next;
    momentKey = HashKeys.moment(next.stageKey(), 0, HashKeys.Phase.TURN);
    orderKey = HashKeys.turns(next.stageKey());
    groupKey = HashKeys.groups(next.stageKey());
    tables.forEach(LiveTable::open);
    for (LiveTable table : tables) {
      if (table instanceof LiveCells cells
          && cells.layer.counted() != null
          && bySpecies[cells.layer.counted().species().index()] instanceof LiveAgents agents) {
        agents.watch(new LiveCount(cells, agents, cells.layer.counted().times()));
      }
    }
    for (NetworkPlan<?, ?> network : turns.networks()) {
      LiveLinks out =
          new LiveLinks(agents(network.from()), agents(network.to()), network.outLane());
      LiveLinks in =
          network.inLane() == network.outLane()
              ? out
              : new LiveLinks(agents(network.to()), agents(network.from()), network.inLane());
      out.face(in);
      in.face(out);
      lanes[network.outLane()] = out;
      lanes[network.inLane()] = in;
    }
  }

  /** Lists the agents by place, on pages that hold all of them. */
  public void index(Pages held) {
    pages = held;
    for (LiveTable table : tables) {
      if (table instanceof LiveAgents agents) {
        agents.search.open();
      }
    }
  }

  /** Stops keeping up those lists, as ghosts are about to come from beyond the pages. */
  public void unindex() {
    for (LiveTable table : tables) {
      if (table instanceof LiveAgents agents) {
        agents.search.close();
      }
    }
  }

  public void dropGhosts() {
    tables.forEach(LiveTable::dropGhosts);
  }

  /** Ends the stage, and returns how many links went to the dead. */
  public long close() {
    long dropped = lanes().stream().mapToLong(LiveLinks::close).sum();
    tables.forEach(LiveTable::close);
    Arrays.fill(lanes, null);
    Arrays.fill(pools, null);
    foreseen = null;
    return dropped;
  }

  /** Whether the stage that has just ended left a count layer as a new count would. */
  public boolean hasKeptCount(LayerPlan<?> layer) {
    // Peers count together, and one cannot tell whether another's turns wrote to the layer.
    return isAlone && bySpecies[layer.index()] instanceof LiveCells cells && !cells.isRestated();
  }

  public Pages pages() {
    return pages;
  }

  public Moment moment() {
    return moment;
  }

  public List<LiveTable> tables() {
    return tables;
  }

  public List<LiveRule> rules() {
    return rules;
  }

  LiveRule ruleOf(SpeciesPlan<?> species) {
    return rules.stream()
        .filter(rule -> rule.table().species().equals(species))
        .findFirst()
        .orElseThrow();
  }

  public List<LiveLinks> lanes() {
    return Stream.of(lanes).filter(Objects::nonNull).distinct().toList();
  }

  KnownIds ids() {
    return executor.turnContext().ids();
  }

  /** The place of an agent's or cell's turn in the order, as an unsigned number. */
  public long orderOf(long id) {
    return HashKeys.with(orderKey, id);
  }

  public LiveTable table(Species<?> species) {
    LiveTable table = bySpecies[SpeciesPlan.of(species).index()];
    if (table == null) {
      throw notHeld(species.name());
    }
    return table;
  }

  public LiveAgents agents(Species<?> species) {
    if (table(species) instanceof LiveAgents agents) {
      return agents;
    }
    throw new IllegalArgumentException(
        species.name() + " is a layer, and this needs a species of agents");
  }

  public LiveCells cells(Layer<?> layer) {
    return (LiveCells) table(layer);
  }

  private static RuntimeException notHeld(String name) {
    return new IllegalStateException(
        "this rule got at "
            + name
            + " through a static field, or one that was set after define(); keep it in a local"
            + " variable");
  }

  /** The links that an agent of a table has, at one end of a network. */
  @SuppressWarnings("ReferenceEquality")
  public LiveLinks lane(
      CurrentTurn turn, Network<?, ?> network, boolean isOutgoing, LiveTable own) {
    turn.checkUnbounded("a link");
    NetworkPlan<?, ?> plan = NetworkPlan.of(network);
    LiveLinks lane = lanes[isOutgoing ? plan.outLane() : plan.inLane()];
    if (lane == null) {
      throw notHeld(plan.name());
    }
    if (lane.own != own) {
      throw new IllegalArgumentException(
          "this end of the network is for "
              + lane.own.species().name()
              + ", not "
              + own.species().name());
    }
    return lane;
  }

  public LivePool pool(Pool<?> pool) {
    PoolPlan<?> plan = (PoolPlan<?>) pool;
    if (!plan.stage().equals(turns.stage())) {
      throw new IllegalArgumentException("this pool belongs to stage " + plan.stage().name());
    }
    LivePool live = pools[plan.index()];
    return live == null ? runFirstDraw(plan.index(), plan.species(), plan) : live;
  }

  public LivePool poolOfAll(CurrentTurn turn, Species<?> species) {
    int place = pools.length - bySpecies.length + SpeciesPlan.of(species).index();
    LivePool live = pools[place];
    if (live == null) {
      live = runFirstDraw(place, species, null);
      foreseen = turn.hasDrawn ? foreseen : live;
    }
    return live;
  }

  /** A pool that turns seem to draw from first of all, so that their draws can be foreseen. */
  public @Nullable LivePool foreseen() {
    return foreseen;
  }

  private LivePool runFirstDraw(int place, Species<?> species, @Nullable PoolPlan<?> plan) {
    LivePool live = new LivePool(table(species), plan);
    live.table.watch(live);
    pools[place] = live;
    return live;
  }

  /** Runs some turns on a worker. If the model throws, the failure names the turn. */
  public void work(int worker, Consumer<CurrentTurn> task) {
    CurrentTurn turn = new CurrentTurn(this, worker, executor.outputs().get(worker));
    executor.noteRunning(worker, turn::describe);
    lock.readLock().lock();
    try {
      task.accept(turn);
    } catch (Throwable e) {
      throw new FailedTurn(turn.order(), ModelFault.of(e, turn.describe()));
    } finally {
      lock.readLock().unlock();
      turn.end();
      executor.noteRunning(worker, null);
    }
  }

  /** From within a turn, waits until no other worker is in one, and keeps them out for a while. */
  void exclusively(Runnable change) {
    lock.readLock().unlock();
    lock.writeLock().lock();
    try {
      change.run();
    } finally {
      lock.readLock().lock();
      lock.writeLock().unlock();
    }
  }
}
