package org.ghostgrid.core.live;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.ghostgrid.core.plan.EventsPlan;
import org.ghostgrid.core.plan.MessagePlan;
import org.ghostgrid.core.plan.ModelFault;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.model.Actor;
import org.ghostgrid.model.Census;
import org.ghostgrid.model.Dice;
import org.ghostgrid.model.Events;
import org.ghostgrid.model.Group;
import org.ghostgrid.model.Layer;
import org.ghostgrid.model.Link;
import org.ghostgrid.model.Message;
import org.ghostgrid.model.Neighbour;
import org.ghostgrid.model.Neighbours;
import org.ghostgrid.model.Network;
import org.ghostgrid.model.Pair;
import org.ghostgrid.model.Partner;
import org.ghostgrid.model.Pool;
import org.ghostgrid.model.Request;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Tally;
import org.ghostgrid.model.Walk;
import org.jspecify.annotations.Nullable;

/**
 * What the {@link Actor} of an agent and that of a cell have in common; see {@link Specialiser}. It
 * is a new object for each agent that is found, which the JIT does not allocate unless a rule keeps
 * it. So its methods pass on only numbers.
 */
abstract class ActorTemplate implements Actor<Record> {
  final CurrentTurn turn;
  private final int stamp;

  ActorTemplate(CurrentTurn turn) {
    this.turn = turn;
    stamp = turn.stamp;
  }

  abstract LiveTable table();

  abstract long member();

  /** The turn, for model code, which may have kept this object. */
  final CurrentTurn turn() {
    if (stamp != turn.stamp) {
      throw ModelFault.keptPastTurn("an Actor");
    }
    return turn;
  }

  /** This one's member of a table, which a search leaves out. */
  @SuppressWarnings("ReferenceEquality")
  final long selfIn(LiveTable other) {
    return other == table() ? member() : LiveTable.NOBODY;
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  static <T> T typed(Object erased) {
    return (T) erased;
  }

  @Override
  public final Dice dice() {
    return turn().dice();
  }

  @Override
  public final long step() {
    return turn().world.moment().step();
  }

  @Override
  public final Census census() {
    return turn().world.moment().census();
  }

  @Override
  public final double dx() {
    return turn.world.space.horizontal().offset(turn.x, x());
  }

  @Override
  public final double dy() {
    return turn.world.space.vertical().offset(turn.y, y());
  }

  @Override
  public final <T extends Record> Group<Actor<T>> near(Species<T> species, double radius) {
    if (turn.world.table(species) instanceof LiveCells cells) {
      long[] steps = cells.near(turn, x(), y(), radius, selfIn(cells) != LiveTable.NOBODY);
      return typed(
          cells.group(
              turn, cells.numbers.at(cells.columns.cellOf(x()), cells.rows.cellOf(y())), steps));
    }
    return search(species, radius, false);
  }

  @Override
  public final <T extends Record> Group<Actor<T>> square(Species<T> species, double radius) {
    return search(species, radius, true);
  }

  private <T extends Record> Group<Actor<T>> search(
      Species<T> species, double radius, boolean isSquare) {
    LiveAgents agents = turn.world.agents(species);
    return typed(
        agents.group(
            turn, agents.search.near(turn, x(), y(), z(), radius, isSquare, (int) selfIn(agents))));
  }

  @Override
  public final <C extends Record> Group<Actor<C>> square(Layer<C> layer, int cells) {
    return around(turn.world.cells(layer), cells, false);
  }

  @Override
  public final <C extends Record> Group<Actor<C>> cross(Layer<C> layer, int cells) {
    return around(turn.world.cells(layer), cells, true);
  }

  private <C extends Record> Group<Actor<C>> around(LiveCells cells, int steps, boolean isCross) {
    int column = columnIn(cells);
    int row = rowIn(cells);
    return typed(
        cells.group(
            turn,
            cells.numbers.at(column, row),
            cells.around(turn, column, row, steps, isCross, selfIn(cells) != LiveTable.NOBODY)));
  }

  long cellIn(LiveCells cells) {
    return cells.at(turn, columnIn(cells), rowIn(cells));
  }

  int columnIn(LiveCells cells) {
    return cells.columns.cellOf(x());
  }

  int rowIn(LiveCells cells) {
    return cells.rows.cellOf(y());
  }

  @Override
  public final <C extends Record> Actor<C> cell(Layer<C> layer) {
    LiveCells cells = turn.world.cells(layer);
    return typed(cells.actor(turn, cellIn(cells)));
  }

  @Override
  public final <C extends Record> Optional<Actor<C>> cellAt(Layer<C> layer, double x, double y) {
    LiveCells cells = turn().world.cells(layer);
    return actorOf(cells, cells.atAny(turn, x, y));
  }

  private <T extends Record> Optional<Actor<T>> actorOf(LiveTable table, long member) {
    return member == LiveTable.NOBODY
        ? Optional.empty()
        : Optional.of(typed(table.actor(turn, member)));
  }

  @Override
  public final <T extends Record> Optional<Actor<T>> find(Species<T> species, long id) {
    turn().checkUnbounded("find()");
    turn.checkId(SpeciesPlan.of(species), id, "find()");
    LiveTable table = turn.world.table(species);
    return actorOf(table, table.find(id));
  }

  @Override
  public final <T extends Record> Optional<Actor<T>> anyOther(Species<T> species) {
    turn().checkUnbounded("anyOther()");
    return draw(turn.world.poolOfAll(turn, species));
  }

  @Override
  public final <T extends Record> Optional<Actor<T>> anyOther(Pool<T> pool) {
    return draw(turn().world.pool(pool));
  }

  private <T extends Record> Optional<Actor<T>> draw(LivePool pool) {
    return actorOf(pool.table, pool.draw(turn.dice(), selfIn(pool.table)));
  }

  @Override
  public final <T extends Record> Group<Partner<T>> links(Network<Record, T> network) {
    return partners(turn.world.lane(turn(), network, true, table()));
  }

  @Override
  public final <T extends Record> Group<Partner<T>> incoming(Network<T, Record> network) {
    return partners(turn.world.lane(turn(), network, false, table()));
  }

  private <T extends Record> Group<Partner<T>> partners(LiveLinks lane) {
    return typed(lane.others.partners(turn, lane.list(turn, (int) member()), lane, (int) member()));
  }

  @Override
  public final void linkTo(Network<Record, ?> network, long id, double weight) {
    turn.world.lane(turn(), network, true, table()).link(turn, (int) member(), id, weight);
  }

  @Override
  public final void linkFrom(Network<?, Record> network, long id, double weight) {
    turn.world.lane(turn(), network, false, table()).link(turn, (int) member(), id, weight);
  }

  @Override
  public final void unlink(Link<?> link) {
    if (!(link instanceof LiveLinks.End end)) {
      throw ModelFault.keptPastTurn("a Link");
    }
    end.cut();
  }

  @Override
  public final void moveBy(double dx, double dy) {
    moveTo(x() + dx, y() + dy, z());
  }

  @Override
  public final void moveBy(double dx, double dy, double dz) {
    moveTo(x() + dx, y() + dy, z() + dz);
  }

  @Override
  public final void moveTo(double x, double y) {
    moveTo(x, y, z());
  }

  @Override
  public final <T extends Record> long spawn(
      Species<T> species, T state, double dx, double dy, double dz) {
    Objects.requireNonNull(state, "a child's state cannot be null");
    LiveAgents agents = turn.world.agents(species);
    int child = agents.bear(turn, x(), y(), z(), dx, dy, dz);
    agents.write(child, state);
    return agents.admit(turn, child);
  }

  @Override
  public final <P extends Record> void send(Message<?, P> message, long addressee, P content) {
    turn().send(((MessagePlan<?, ?>) message).delivery(), addressee, content);
  }

  @Override
  public final void add(Tally tally, double amount) {
    turn().add(tally, amount);
  }

  @Override
  public final <E extends Record> void log(Events<E> events, E event) {
    turn().log((EventsPlan<E>) events, table(), member(), event);
  }

  private static RuntimeException notInTurns(String what, String instead) {
    return new IllegalArgumentException(
        what + " belongs to a stage whose agents act at once; in turns, " + instead);
  }

  @Override
  public final <T extends Record> Neighbours<T> near(Sight<T> sight) {
    throw notInTurns("a sight", "use near(species, radius)");
  }

  @Override
  public final <C extends Record> Optional<Neighbour<C>> cellAt(
      Sight<C> sight, int across, int up) {
    throw notInTurns("a sight", "use cellAt(layer, x, y)");
  }

  @Override
  public final <T extends Record> List<Link<T>> links(Walk<Record, T> walk) {
    throw notInTurns("a walk", "use links(network)");
  }

  @Override
  public final <T extends Record, P extends Record> void ask(
      Request<Record, T, P> request, Neighbour<T> target, P payload) {
    throw notInTurns("a request", "change the other with its own become()");
  }

  @Override
  public final <P extends Record> void ask(Request<Record, ?, P> request, long id, P payload) {
    throw notInTurns("a request", "use find()");
  }

  @Override
  public final <P extends Record> void askAt(
      Request<Record, ?, P> request, double x, double y, P payload) {
    throw notInTurns("a request", "use cellAt(layer, x, y)");
  }

  @Override
  public final <T extends Record, P extends Record> void askAny(
      Request<Record, T, P> request, Pool<T> pool, P payload) {
    throw notInTurns("a request", "use anyOther()");
  }

  @Override
  public final <T extends Record, P extends Record> void propose(
      Pair<Record, T, P> pair, Neighbour<T> target, P terms) {
    throw notInTurns("a pair", "change the other with its own become()");
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof Actor<?> actor && actor.id() == id();
  }

  @Override
  public final int hashCode() {
    return Long.hashCode(id());
  }

  @Override
  public final String toString() {
    return table().species().describe(id(), x(), y(), z(), state());
  }
}
