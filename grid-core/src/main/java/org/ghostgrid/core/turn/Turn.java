package org.ghostgrid.core.turn;

import java.util.List;
import java.util.Objects;
import org.ghostgrid.core.math.KeyedDice;
import org.ghostgrid.core.math.Keys;
import org.ghostgrid.core.plan.Interaction;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.MessagePlan;
import org.ghostgrid.core.plan.ModelFault;
import org.ghostgrid.core.plan.NetworkPlan;
import org.ghostgrid.core.plan.SightPlan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.plan.Sum;
import org.ghostgrid.core.plan.WalkPlan;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.store.Columns;
import org.ghostgrid.core.store.Lookout;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.store.Tags;
import org.ghostgrid.core.store.Target;
import org.ghostgrid.core.store.Ties;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Census;
import org.ghostgrid.model.Dice;
import org.ghostgrid.model.Link;
import org.ghostgrid.model.Message;
import org.ghostgrid.model.Neighbour;
import org.ghostgrid.model.Neighbours;
import org.ghostgrid.model.Network;
import org.ghostgrid.model.Pair;
import org.ghostgrid.model.Request;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Tally;
import org.ghostgrid.model.Walk;

/**
 * The {@link Agent} that model code gets: a cursor over one species, used by one worker for one
 * task. It reads the view and writes only its own agent's live entry, so workers need no locks.
 */
public class Turn implements Agent<Record> {
  private final Moment moment;
  private final long momentKey;
  final SpeciesStore store;
  final Columns view;
  final Columns live;
  private final Space space;
  private final Rect home;
  private final Sightings sightings;
  private final Leavings leavings;
  private final KeyedDice dice = new KeyedDice(0);

  int index;
  private boolean diceKeyed;
  private int births;
  private int asks;
  private int links;
  private int depth;

  Turn(Moment moment, SpeciesStore store, Sightings sightings, Leavings leavings) {
    this.moment = moment;
    this.store = store;
    home = moment.home();
    space = sightings.space();
    this.sightings = sightings;
    this.leavings = leavings;
    momentKey = Keys.moment(moment.stageKey(), moment.round(), moment.phase());
    view = store.view();
    live = store.live();
  }

  /** Points at an agent. All its code of one moment must run before the next call. */
  public Turn at(int agent) {
    index = agent;
    restart();
    return this;
  }

  final void restart() {
    diceKeyed = false;
    births = 0;
    asks = 0;
    links = 0;
  }

  /** Says which ask the coming code is for, so that an endless chain of asks can be cut. */
  public Turn after(Ask cause) {
    depth = cause.depth + 1;
    return this;
  }

  /** Whether the agent is alive, and not {@linkplain Tags engaged}. */
  public boolean isFree() {
    return Tags.isFree(live.tag[index]);
  }

  public boolean isAlive() {
    return live.tag[index] != Tags.GONE;
  }

  /** Describes a throw by the code that was running for the current agent. */
  public RunFailure fault(Throwable thrown) {
    return ModelFault.of(
        thrown,
        "in step "
            + step()
            + ", stage "
            + moment.stage().name()
            + ", for "
            + store.species().name()
            + " "
            + id()
            + " at ("
            + x()
            + ", "
            + y()
            + ")");
  }

  @Override
  public long id() {
    return view.id[index];
  }

  @Override
  public double x() {
    return view.x[index];
  }

  @Override
  public double y() {
    return view.y[index];
  }

  @Override
  public double z() {
    return view.zAt(index);
  }

  @Override
  public Dice dice() {
    if (!diceKeyed) {
      dice.rekey(Keys.dice(momentKey, id()));
      diceKeyed = true;
    }
    return dice;
  }

  @Override
  public Record state() {
    return live.stateAt(index);
  }

  @Override
  public long step() {
    return moment.step() + (Tags.isOwned(view.tag[index]) ? Tags.leadOf(view.tag[index]) : 0);
  }

  @Override
  public Census census() {
    return moment.census();
  }

  @Override
  public <T extends Record> Neighbours<T> near(Sight<T> sight) {
    SightPlan<T> declared = (SightPlan<T>) sight;
    boolean ownKind = declared.seen().equals(store.species());
    return lookout(declared).look(x(), y(), z(), ownKind ? index : Lookout.NO_VIEWER);
  }

  final <T extends Record> Lookout<T> lookout(SightPlan<T> sight) {
    return sightings.of(sight, moment, store);
  }

  @Override
  public <T extends Record> List<Link<T>> links(Walk<Record, T> walk) {
    return sightings.along((WalkPlan<Record, T>) walk, moment, this);
  }

  @Override
  public void linkTo(Network<Record, ?> network, long id, double weight) {
    NetworkPlan<?, ?> plan = NetworkPlan.of(network);
    link(plan.from(), plan.outLane(), id, weight);
  }

  @Override
  public void linkFrom(Network<?, Record> network, long id, double weight) {
    NetworkPlan<?, ?> plan = NetworkPlan.of(network);
    link(plan.to(), plan.inLane(), id, weight);
  }

  private void link(SpeciesPlan<?> end, int lane, long other, double weight) {
    checkIs(end, "this end of the network");
    int key = (int) Keys.with(Keys.dice(momentKey, id()), links++);
    relink(new Relinking(false, index, other, Ties.checked(weight), Ties.mark(lane, 0, key)));
  }

  @Override
  public void unlink(Link<?> link) {
    relink(((Walking.Followed<?>) link).cutBy(this));
  }

  private void relink(Relinking change) {
    leavings.relinkings().get(store.species().index()).add(change);
  }

  /** Two species may share a record type, so the compiler cannot see this mistake. */
  final void checkIs(SpeciesPlan<?> species, String what) {
    if (!species.equals(store.species())) {
      throw new IllegalArgumentException(
          what + " is for " + species.name() + ", not " + store.species().name());
    }
  }

  @Override
  public void become(Record state) {
    live.state[index] = Objects.requireNonNull(state, "an agent cannot become null");
    store.markRestated();
  }

  @Override
  public void moveBy(double dx, double dy) {
    place(live.x[index] + dx, live.y[index] + dy, live.zAt(index));
  }

  @Override
  public void moveBy(double dx, double dy, double dz) {
    place(live.x[index] + dx, live.y[index] + dy, live.zAt(index) + dz);
  }

  @Override
  public void moveTo(double x, double y) {
    moveTo(x, y, z());
  }

  @Override
  public void moveTo(double x, double y, double z) {
    // Adding zero turns -0.0 into 0.0, so that one place has one digest.
    place(x + 0.0, y + 0.0, z + 0.0);
  }

  void place(double x, double y, double z) {
    if (!home.contains(x, y) || (live.deep && !(z >= 0 && z < space.depth()))) {
      checkFinite("a move", x, y, z);
      leavings.strays().get(store.species().index()).add(index);
    }
    if (!space.blocks(x(), y(), x, y)) {
      live.x[index] = x;
      live.y[index] = y;
      if (live.deep) {
        live.z[index] = z;
      }
      store.markReshaped();
    }
  }

  private void checkFinite(String what, double x, double y, double z) {
    if (!Double.isFinite(x) || !Double.isFinite(y) || (live.deep && !Double.isFinite(z))) {
      throw new IllegalArgumentException(
          what + " to (" + x + ", " + y + (live.deep ? ", " + z : "") + "), which is no place");
    }
  }

  @Override
  public void die() {
    live.tag[index] = Tags.GONE;
    store.markReshaped();
  }

  @Override
  public <T extends Record> long spawn(
      Species<T> species, T state, double dx, double dy, double dz) {
    checkFinite("a birth", x() + dx, y() + dy, z() + dz);
    Objects.requireNonNull(state, "a child's state cannot be null");
    if (species instanceof LayerPlan) {
      throw new IllegalArgumentException("a cell cannot be born");
    }
    // Only a cell can stand in an obstacle.
    if (store.species() instanceof LayerPlan && !space.isClear(x(), y(), 0, 0)) {
      throw new IllegalStateException(
          "a cell in an obstacle cannot give birth; ask World.isClear() first");
    }
    double way = space.blocks(x(), y(), x() + dx, y() + dy) ? 0 : 1;
    long child = Keys.childId(momentKey, moment.lineage(), id(), births++);
    leavings
        .births()
        .get(SpeciesPlan.of(species).index())
        .add(child, x() + way * dx, y() + way * dy, z() + way * dz, state, view.tag[index]);
    return child;
  }

  @Override
  public <P extends Record> void send(Message<?, P> message, long addressee, P content) {
    Objects.requireNonNull(content, "a message's content cannot be null");
    // One tie-breaker for all that this agent sends that one in a step, so they keep their order.
    long tieBreaker = Keys.priority(step(), 0, id(), addressee);
    long when =
        (long) moment.stage().index() << Ask.STAGE_SHIFT
            | (4L * Math.max(0, moment.round()) + moment.phase().code()) << 32
            | asks++;
    Ask ask =
        new Ask(
            ((MessagePlan<?, ?>) message).delivery(),
            id(),
            addressee,
            content,
            0,
            tieBreaker,
            when);

    leavings.messages().add(ask);
  }

  @Override
  public <T extends Record, P extends Record> void ask(
      Request<Record, T, P> request, Neighbour<T> target, P payload) {
    post((Interaction) request, target, payload);
  }

  @Override
  public <T extends Record, P extends Record> void propose(
      Pair<Record, T, P> pair, Neighbour<T> target, P terms) {
    post((Interaction) pair, target, terms);
  }

  private void post(Interaction kind, Neighbour<?> neighbour, Record payload) {
    Target target = (Target) neighbour;
    Objects.requireNonNull(payload, "a payload cannot be null");
    if (kind.stage().index() != moment.stage().index()) {
      throw new IllegalArgumentException(
          "this request or pair belongs to stage " + kind.stage().name());
    }
    // Two species may share a record type, so the compiler cannot see this mistake.
    if (kind.asker().index() != store.species().index()
        || kind.target().index() != target.store().species().index()) {
      throw new IllegalArgumentException(
          "this request or pair goes from "
              + kind.asker().name()
              + " to "
              + kind.target().name()
              + ", not from "
              + store.species().name()
              + " to "
              + target.store().species().name());
    }
    if (depth >= Moment.MAX_ROUNDS) {
      throw new IllegalStateException(
          "still asking after " + Moment.MAX_ROUNDS + " rounds, the limit for one stage");
    }
    long tieBreaker = Keys.priority(moment.stageKey(), depth, id(), neighbour.id());
    Columns targets = target.store().view();
    long sequence = (long) asks++ + ((long) moment.phase().code() << 32);
    Ask ask =
        new Ask(
            kind,
            id(),
            targets.id[target.index()],
            payload,
            kind.priorityOf(payload),
            tieBreaker,
            sequence);
    ask.depth = depth;
    ask.askerStep = step();
    ask.askerIndex = index;
    ask.targetIndex = target.index();
    ask.targetTag = targets.tag[target.index()];
    ask.cell = target.cell();
    leavings.asks().add(ask);
    if (target instanceof Walking.Followed<?> link) {
      link.countAsk();
    }
  }

  @Override
  public void add(Tally tally, double amount) {
    leavings.sums().get(((Sum) tally).slot()).add(amount);
  }
}
