package org.ghostgrid.oracle;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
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
import org.ghostgrid.oracle.Event.Kind;

/** An agent or cell as the model's code meets it during turns. */
class Player<S extends Record> implements Actor<S> {
  /** One that was reached along a link. */
  private static final class Mate<T extends Record> extends Player<T> implements Partner<T> {
    final Web<?, ?> web;
    final Web.Strand strand;

    Mate(TurnRun turn, Breed<T> breed, Body body, Web<?, ?> web, Web.Strand strand) {
      super(turn, breed, body);
      this.web = web;
      this.strand = strand;
    }

    @Override
    public double weight() {
      return strand.weight;
    }
  }

  private final TurnRun turn;
  private final Breed<S> breed;
  private final Body body;
  private final Geometry world;
  private final Looks looks;

  Player(TurnRun turn, Breed<S> breed, Body body) {
    this.turn = turn;
    this.breed = breed;
    this.body = body;
    world = turn.world;
    looks = new Looks(turn, body);
  }

  @Override
  public long id() {
    return body.id;
  }

  @Override
  public double x() {
    return body.nextX;
  }

  @Override
  public double y() {
    return body.nextY;
  }

  @Override
  public double z() {
    return body.nextZ;
  }

  @Override
  public double dx() {
    return world.dx(turn.taker.now(), body.now());
  }

  @Override
  public double dy() {
    return world.dy(turn.taker.now(), body.now());
  }

  @Override
  public double dz() {
    return breed.isLayer() ? 0 : world.dz(turn.taker.now(), body.now());
  }

  @Override
  public Dice dice() {
    return turn.dice;
  }

  @Override
  public S state() {
    return breed.type().cast(body.state);
  }

  @Override
  public boolean isAlive() {
    return !body.dead;
  }

  @Override
  public long step() {
    return turn.run.step;
  }

  @Override
  public Census census() {
    return turn.run.census;
  }

  private <T extends Record> Actor<T> actor(Species<T> species, Body other) {
    return new Player<>(turn, Breed.of(species), other);
  }

  private <T extends Record> Group<Actor<T>> group(Species<T> species, List<Body> bodies) {
    return new Gathering<>(turn.dice, bodies.stream().map(other -> actor(species, other)).toList());
  }

  @Override
  public <T extends Record> Group<Actor<T>> near(Species<T> species, double radius) {
    Breed<T> seen = Breed.of(species);
    return group(
        seen, seen.isLayer() ? looks.cells(seen, radius) : looks.agents(seen, radius, false));
  }

  @Override
  public <T extends Record> Group<Actor<T>> square(Species<T> species, double radius) {
    return group(species, looks.agents(Breed.of(species), radius, true));
  }

  @Override
  public <C extends Record> Group<Actor<C>> square(Layer<C> layer, int cells) {
    return group(layer, looks.cells(Breed.of(layer), cells, false));
  }

  @Override
  public <C extends Record> Group<Actor<C>> cross(Layer<C> layer, int cells) {
    return group(layer, looks.cells(Breed.of(layer), cells, true));
  }

  @Override
  public <T extends Record> Group<Actor<T>> here(Species<T> species) {
    return group(species, looks.here(Breed.of(species)));
  }

  @Override
  public <C extends Record> Actor<C> cell(Layer<C> layer) {
    return actor(layer, looks.cell(Breed.of(layer), body.now()));
  }

  @Override
  public <C extends Record> Optional<Actor<C>> cellAt(Layer<C> layer, double x, double y) {
    return world
        .placeOf(x, y)
        .map(
            at ->
                actor(
                    layer,
                    looks.cell(Breed.of(layer), new Body(null, 0, at.x(), at.y(), 0, body.state))));
  }

  @Override
  public <T extends Record> Optional<Actor<T>> find(Species<T> species, long id) {
    turn.require(false);
    return turn.find(Breed.of(species), id).map(other -> actor(species, other));
  }

  @Override
  public <T extends Record> Optional<Actor<T>> anyOther(Species<T> species) {
    turn.require(false);
    return turn.draw(
            species, new DeclaredTurns.Roster<>(Breed.of(species), any -> true, null), body)
        .map(other -> actor(species, other));
  }

  @Override
  public <T extends Record> Optional<Actor<T>> anyOther(Pool<T> pool) {
    DeclaredTurns.Roster<T> roster = (DeclaredTurns.Roster<T>) pool;
    Optional<Body> drawn = turn.draw(pool, roster, body);
    drawn.ifPresent(
        other ->
            turn.stage.note(
                roster.weight() == null ? Kind.TURN_DRAWS : Kind.TURN_DRAWS_BY_WEIGHT,
                Stream.of(body, other)));
    return drawn.map(other -> actor(roster.breed(), other));
  }

  @Override
  public <T extends Record> Group<Partner<T>> links(Network<S, T> network) {
    Web<S, T> web = (Web<S, T>) network;
    return mates(web, true, web.to);
  }

  @Override
  public <T extends Record> Group<Partner<T>> incoming(Network<T, S> network) {
    Web<T, S> web = (Web<T, S>) network;
    return mates(web, false, web.from);
  }

  private <T extends Record> Group<Partner<T>> mates(
      Web<?, ?> web, boolean outgoing, Breed<T> others) {
    turn.require(false);
    List<Partner<T>> mates = new ArrayList<>();
    if (!body.dead) {
      web.forEachEnd(
          body.id,
          outgoing,
          (strand, id) ->
              turn.find(others, id)
                  .ifPresent(other -> mates.add(new Mate<>(turn, others, other, web, strand))));
    }
    mates.sort(
        Comparator.<Partner<T>>comparingLong(Partner::id).thenComparingDouble(Partner::weight));
    return new Gathering<>(turn.dice, mates);
  }

  @Override
  public void linkTo(Network<S, ?> network, long id, double weight) {
    link((Web<S, ?>) network, ((Web<S, ?>) network).to, id, new Web.Strand(body.id, id, weight));
  }

  @Override
  public void linkFrom(Network<?, S> network, long id, double weight) {
    link((Web<?, S>) network, ((Web<?, S>) network).from, id, new Web.Strand(id, body.id, weight));
  }

  private void link(Web<?, ?> web, Breed<?> others, long id, Web.Strand strand) {
    turn.require(false);
    Optional<Body> other = turn.find(others, id);
    if (!body.dead && other.isPresent()) {
      web.strands.add(strand);
      turn.stage.note(Kind.TURN_LINKS, Stream.of(body, other.get()));
    } else if (!body.dead) {
      turn.run.droppedLinks++;
    }
  }

  @Override
  public void unlink(Link<?> link) {
    ((Mate<?>) link).web.strands.remove(((Mate<?>) link).strand);
  }

  @Override
  public void become(S state) {
    turn.change(body, () -> body.state = state);
    if (body != turn.taker) {
      turn.stage.note(
          breed.isLayer() ? Kind.TURN_WRITES_CELL : Kind.TURN_CHANGES_OTHER,
          Stream.of(turn.taker, body));
    }
  }

  @Override
  public void moveBy(double dx, double dy) {
    moveTo(x() + dx, y() + dy, z());
  }

  @Override
  public void moveBy(double dx, double dy, double dz) {
    moveTo(x() + dx, y() + dy, z() + dz);
  }

  @Override
  public void moveTo(double x, double y) {
    moveTo(x, y, z());
  }

  @Override
  public void moveTo(double x, double y, double z) {
    Event.Point to = world.confine(x, y);
    turn.checkSquare(to.x(), to.y(), world.confineZ(z), 0);
    land(world.blocks(x(), y(), x, y), to.x(), to.y(), world.confineZ(z));
  }

  @Override
  public void moveTo(Actor<?> other) {
    Body to = ((Player<?>) other).body.now();
    boolean blocked =
        world.blocks(x(), y(), x() + world.dx(body.now(), to), y() + world.dy(body.now(), to))
            || world.walls().cover(to.x, to.y);
    land(blocked, to.x, to.y, to.breed.isLayer() ? z() : to.z);
  }

  private void land(boolean blocked, double x, double y, double z) {
    turn.require(body == turn.taker);
    if (!blocked) {
      turn.change(
          body,
          () -> {
            body.nextX = x + 0.0;
            body.nextY = y + 0.0;
            body.nextZ = z + 0.0;
          });
    }
  }

  @Override
  public void die() {
    turn.change(body, () -> body.dead = true);
    if (body != turn.taker) {
      turn.stage.note(Kind.TURN_KILLS, Stream.of(turn.taker, body));
    }
  }

  @Override
  public <T extends Record> long spawn(
      Species<T> species, T state, double dx, double dy, double dz) {
    Event.Point to = world.confine(x() + dx, y() + dy);
    double z = world.confineZ(z() + dz);
    if (dx != 0 || dy != 0 || (world.depth() > 0 && dz != 0)) {
      turn.checkSquare(to.x(), to.y(), z, 0);
    }
    long id = turn.nextChildId();
    Body child =
        world.blocks(x(), y(), x() + dx, y() + dy)
            ? new Body(Breed.of(species), id, x(), y(), z(), state)
            : new Body(Breed.of(species), id, to.x(), to.y(), z, state);
    child.dead = true;
    turn.stage.children.add(child);
    turn.change(child, () -> child.dead = false);
    return id;
  }

  @Override
  public <P extends Record> void send(Message<?, P> message, long addressee, P content) {
    turn.run.mail.send((DeclaredMessage<?, P>) message, turn.taker, addressee, content);
  }

  @Override
  public void add(Tally tally, double amount) {
    ((Total) tally).add(amount);
  }

  @Override
  public <E extends Record> void log(Events<E> events, E event) {
    ((Logbook<E>) events).add(turn.stage, body.id, event);
  }

  @Override
  public <T extends Record> Neighbours<T> near(Sight<T> sight) {
    throw atOnce();
  }

  @Override
  public <C extends Record> Optional<Neighbour<C>> cellAt(Sight<C> sight, int across, int up) {
    throw atOnce();
  }

  @Override
  public <T extends Record> List<Link<T>> links(Walk<S, T> walk) {
    throw atOnce();
  }

  @Override
  public <T extends Record, P extends Record> void ask(
      Request<S, T, P> request, Neighbour<T> target, P payload) {
    throw atOnce();
  }

  @Override
  public <P extends Record> void ask(Request<S, ?, P> request, long id, P payload) {
    throw atOnce();
  }

  @Override
  public <P extends Record> void askAt(Request<S, ?, P> request, double x, double y, P payload) {
    throw atOnce();
  }

  @Override
  public <T extends Record, P extends Record> void askAny(
      Request<S, T, P> request, Pool<T> pool, P payload) {
    throw atOnce();
  }

  @Override
  public <T extends Record, P extends Record> void propose(
      Pair<S, T, P> pair, Neighbour<T> target, P terms) {
    throw atOnce();
  }

  private static RuntimeException atOnce() {
    return new IllegalArgumentException("that belongs to a stage whose agents act at once");
  }
}
