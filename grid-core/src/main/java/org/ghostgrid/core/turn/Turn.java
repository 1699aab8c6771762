package org.ghostgrid.core.turn;

import java.util.Objects;
import org.ghostgrid.core.codec.Packer;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.link.store.Adjacency;
import org.ghostgrid.core.link.walk.AgentLinks;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.math.KeyedDice;
import org.ghostgrid.core.plan.EventsPlan;
import org.ghostgrid.core.plan.Interaction;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.ModelFault;
import org.ghostgrid.core.plan.NetworkPlan;
import org.ghostgrid.core.plan.SightPlan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.plan.Sum;
import org.ghostgrid.core.plan.WalkPlan;
import org.ghostgrid.core.query.NeighbourQuery;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.start.KnownIds;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.turn.WorkerOutput.LinkChange;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Census;
import org.ghostgrid.model.Events;
import org.ghostgrid.model.Network;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Tally;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Agent} that model code gets: a cursor over one species, used by one worker for one
 * task. It reads the view and writes only its own agent's live entry, so workers need no locks.
 *
 * <p>This is the part that all species share: what the engine calls, and the slow paths. What model
 * code calls often is in {@link AgentTemplate}.
 */
public abstract class Turn implements Agent<Record> {
  /** Makes the turns of one record type. */
  public interface Factory {
    Turn create(TurnContext context, Moment moment, SpeciesStore store, WorkerOutput output);

    Class<? extends Turn> type();
  }

  /** The index and the place once the task is over. */
  private static final int OVER = -1;

  protected final Moment moment;
  protected final long momentKey;
  protected final SpeciesStore store;
  protected final Columns view;
  protected final Columns live;
  protected final Space space;
  protected final WorkerOutput output;
  protected final WorkerOutput.OfSpecies own;
  protected final boolean ghostsMayBeLate;
  private final TurnContext context;
  private final KnownIds ids;

  // The worker makes these as it needs them, so that two workers never write to one cache line.
  protected final @Nullable NeighbourQuery<?>[] queries;
  protected final @Nullable AgentLinks<?>[] walks;
  protected final KeyedDice dice = new KeyedDice(0);

  protected int index;

  /** For a cell, its place in the tile at the index. */
  protected int place;

  /** How many asks led to the running code. */
  protected int depth;

  /** 1 once the dice and the counts below are this agent's, and else 0. */
  protected int started;

  protected int births;
  protected int asks;
  private int links;

  /** What this task has changed, as groups of {@link Columns}. */
  protected boolean moved;

  protected boolean restated;
  private boolean died;

  protected Turn(TurnContext context, Moment moment, SpeciesStore store, WorkerOutput output) {
    this.context = context;
    ids = context.ids();
    this.moment = moment;
    this.store = store;
    this.output = output;
    own = output.of(store.species());
    space = context.plan.space();
    momentKey = HashKeys.moment(moment.stageKey(), moment.round(), moment.phase());
    view = store.view();
    live = store.live();
    ghostsMayBeLate = context.mayGhostsBeLate();
    queries = new NeighbourQuery<?>[context.sights];
    walks = new AgentLinks<?>[2 * context.plan.networks().size()];
  }

  /** Points at an agent or tile. All its code of one moment must run before the next call. */
  public Turn at(int agent) {
    index = agent;
    started = 0;
    return this;
  }

  /** The same, but it changes nothing if that is the agent or tile already pointed at. */
  public void stayAt(int agent) {
    // With no branch, since the processor could only guess at it.
    started &= ((agent ^ index) - 1) >>> 31;
    index = agent;
  }

  /** Points at a cell of the tile, for its turn. */
  public final void startCell(int cell) {
    place = cell;
    started = 0;
  }

  /** Points at a cell of the tile, whose dice start afresh if it is another. */
  public final void atCell(int cell) {
    if (cell != place) {
      startCell(cell);
    }
  }

  /** Says which ask the coming code is for, so that an endless chain of asks can be cut. */
  public final void follow(int askDepth) {
    depth = askDepth + 1;
  }

  public final Moment moment() {
    return moment;
  }

  public final SpeciesStore store() {
    return store;
  }

  public final int index() {
    return index;
  }

  /** Whether the agent is alive, and not {@linkplain Tags engaged}. */
  public final boolean isFree() {
    return Tags.isFree(live.tag[index]);
  }

  public final boolean isAlive() {
    return live.tag[index] != Tags.GONE;
  }

  /** For a loop that writes states by itself. */
  public final void noteRestated() {
    restated = true;
  }

  /** The index, for model code, which may have kept this object. */
  protected final int agent() {
    if (index < 0) {
      throw ModelFault.keptPastTurn("an Agent");
    }
    return index;
  }

  /** The same for the place of a cell. */
  protected final int cell() {
    if (place < 0) {
      throw ModelFault.keptPastTurn("an Agent");
    }
    return place;
  }

  /** Tells the store what the task has changed, and ends the use of all that it gave the model. */
  public final void finish() {
    index = OVER;
    startCell(OVER);
    Packer.endTurn();
    for (NeighbourQuery<?> query : queries) {
      if (query != null) {
        query.list.close();
      }
    }
    for (AgentLinks<?> list : walks) {
      if (list != null) {
        list.close();
      }
    }
    store.markChanged(
        (died ? Columns.MEMBERS : 0)
            | (moved ? Columns.POSITIONS : 0)
            | (restated ? Columns.STATES : 0));
  }

  /** Describes a throw by the code that was running for the current agent. */
  public final RunFailure fault(Throwable thrown) {
    return ModelFault.of(thrown, describe());
  }

  @Override
  public final String toString() {
    return store.species().describe(id(), x(), y(), z(), state());
  }

  /** When and for whom code is running. */
  public final String describe() {
    return "in step %s, stage %s, for %s %s at (%s, %s)"
        .formatted(step(), moment.stage().name(), store.species().name(), id(), x(), y());
  }

  /** Readies the dice and the counts, for an agent with an id. */
  protected final void start(long id) {
    started = 1;
    dice.rekey(HashKeys.dice(momentKey, id));
    births = 0;
    asks = 0;
    links = 0;
  }

  @Override
  public final long step() {
    return moment.step() + (Tags.isOwned(view.tag[agent()]) ? Tags.leadOf(view.tag[index]) : 0);
  }

  @Override
  public final Census census() {
    agent();
    return moment.census();
  }

  /** A task is for one stage and one species, so one check of a sight is enough. */
  public final NeighbourQuery<?> firstQuery(SightPlan<?> sight) {
    if (!sight.stage().equals(moment.stage())) {
      throw new IllegalArgumentException(
          "this sight belongs to another stage; declare one on this stage too");
    }
    if (!sight.isOpenTo(store.species())) {
      throw new IllegalArgumentException(
          "this sight was kept, with by(), to viewers of another species");
    }
    NeighbourQuery<?> query = context.query(sight, store);
    query.list.owner = this;
    queries[sight.index()] = query;
    return query;
  }

  /** Whether the species has used a sight before, on this peer. */
  protected final boolean hasLooked(SightPlan<?> sight) {
    return context.hasLooked(store, sight);
  }

  protected final AgentLinks<?> checkedWalk(WalkPlan<?, ?> walk) {
    if (!walk.stage().equals(moment.stage())) {
      throw new IllegalArgumentException(
          "this walk belongs to another stage; declare one on this stage too");
    }
    checkIs(walk.walker(), "this walk");
    AgentLinks<?> list =
        AgentLinks.factory(walk.seen())
            .create(this, store.lane(walk.lane()), context.stores.get(walk.seen().index()), space);
    walks[walk.lane()] = list;
    return list;
  }

  @Override
  public final void linkTo(Network<Record, ?> network, long id, double weight) {
    NetworkPlan<?, ?> plan = NetworkPlan.of(network);
    link(plan.from(), plan.to(), plan.outLane(), id, weight);
  }

  @Override
  public final void linkFrom(Network<?, Record> network, long id, double weight) {
    NetworkPlan<?, ?> plan = NetworkPlan.of(network);
    link(plan.to(), plan.from(), plan.inLane(), id, weight);
  }

  private void link(
      SpeciesPlan<?> end, SpeciesPlan<?> otherEnd, int lane, long other, double weight) {
    checkIs(end, "this end of the network");
    checkId(otherEnd, other, "a link");
    if (started == 0) {
      start(id());
    }
    int key = (int) HashKeys.with(HashKeys.dice(momentKey, id()), links++);
    own.linkChanges().add(new LinkChange(false, id(), lane, other, Adjacency.checked(weight), key));
  }

  protected final void cut(@Nullable AgentLinks<?> list, int link) {
    if (list == null
        || !equals(list.walker)
        || link < list.rows.start(live.slot[agent()])
        || link >= list.rows.end(live.slot[index])) {
      throw new IllegalArgumentException("this link was kept from another agent's turn");
    }
    Adjacency rows = list.rows;
    own.linkChanges()
        .add(
            new LinkChange(
                true, id(), rows.lane(), rows.otherId(link), rows.weights()[link], rows.key(link)));
  }

  /** Refuses an id that none of a species ever had. */
  protected final void checkId(SpeciesPlan<?> species, long id, String what) {
    if (!ids.isPlain(species, id)) {
      ids.check(species, id, what, this::fault);
    }
  }

  /** Two species may share a record type, so the compiler cannot see this mistake. */
  private void checkIs(SpeciesPlan<?> species, String what) {
    if (!species.equals(store.species())) {
      throw new IllegalArgumentException(
          what + " is for " + species.name() + ", not " + store.species().name());
    }
  }

  /** Any move: out of the peer's home, in depth, or among obstacles. */
  protected final void placeAnywhere(double x, double y, double z) {
    if (!moment.home().contains(x, y) || (live.deep && !(z >= 0 && z < space.depth()))) {
      space.checkFinite("a move", x, y, z);
      own.strays().add(index);
    }
    if (!space.blocks(view.x[index], view.y[index], x, y)) {
      live.x[index] = x;
      live.y[index] = y;
      if (live.deep) {
        live.z[index] = z;
      }
      moved = true;
    }
  }

  @Override
  public void die() {
    if (live.tag[agent()] != Tags.GONE && live.slotted) {
      own.deaths().add(index);
    }
    live.tag[index] = Tags.GONE;
    died = true;
  }

  /** Appends a child with no state yet to the births of its species, and returns those. */
  protected final Columns bear(Species<?> species, double dx, double dy, double dz) {
    double x = x();
    double y = y();
    double z = z();
    space.checkFinite("a birth", x + dx, y + dy, z + dz);
    if (species instanceof LayerPlan) {
      throw new IllegalArgumentException("a cell cannot be born");
    }
    // Only a cell can stand in an obstacle.
    if (store.species() instanceof LayerPlan && !space.isClear(x, y, 0, 0)) {
      throw new IllegalStateException(
          "a cell in an obstacle cannot give birth; ask World.isClear() first");
    }
    if (started == 0) {
      start(id());
    }
    double way = space.blocks(x, y, x + dx, y + dy) ? 0 : 1;
    long child = HashKeys.childId(momentKey, moment.lineage(), id(), births++);
    Columns born = output.of(SpeciesPlan.of(species)).births();
    born.add(child, x + way * dx, y + way * dy, z + way * dz, view.tag[index]);
    return born;
  }

  /** Says what is wrong with an ask that cannot be made. */
  protected final RuntimeException refusal(Interaction kind, SpeciesPlan<?> target) {
    if (kind.stage().index() != moment.stage().index()) {
      return new IllegalArgumentException(
          "this request or pair belongs to stage " + kind.stage().name());
    }
    if (depth >= Moment.MAX_ROUNDS) {
      return new IllegalStateException(
          "still asking after " + Moment.MAX_ROUNDS + " rounds, the limit for one stage");
    }
    // Two species may share a record type, so the compiler cannot see this mistake.
    return new IllegalArgumentException(
        "this request or pair goes from %s to %s, not from %s to %s"
            .formatted(
                kind.asker().name(), kind.target().name(), store.species().name(), target.name()));
  }

  @Override
  public final void add(Tally tally, double amount) {
    agent();
    output.sum(((Sum.OfTally) tally).slot()).add(amount);
  }

  @Override
  public final <E extends Record> void log(Events<E> events, E event) {
    Objects.requireNonNull(event, "an event cannot be null");
    output.events((EventsPlan<E>) events).add(moment, id(), 0, event);
  }

  /** Refuses to ask out of sight in a run that cannot. */
  protected final void checkMayAskAnywhere() {
    if (!context.mayAskAnywhere()) {
      throw RunFailure.input(
          "stage %s asks by id, by place or from a pool, which needs clock = strong and writes = agreed"
              .formatted(moment.stage().name()));
    }
  }
}
