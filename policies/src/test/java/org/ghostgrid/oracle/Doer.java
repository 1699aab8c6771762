package org.ghostgrid.oracle;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Census;
import org.ghostgrid.model.Dice;
import org.ghostgrid.model.Events;
import org.ghostgrid.model.Layer;
import org.ghostgrid.model.Link;
import org.ghostgrid.model.Message;
import org.ghostgrid.model.Neighbour;
import org.ghostgrid.model.Neighbours;
import org.ghostgrid.model.Network;
import org.ghostgrid.model.Pair;
import org.ghostgrid.model.Pool;
import org.ghostgrid.model.Request;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Tally;
import org.ghostgrid.model.Walk;
import org.ghostgrid.oracle.Event.Kind;
import org.locationtech.jts.geom.Coordinate;

/** An agent as the model's code meets it in a stage whose agents act at once. */
record Doer<S extends Record>(Phase phase, Breed<S> breed, Body body) implements Agent<S> {
  @Override
  public long id() {
    return body.id;
  }

  @Override
  public double x() {
    return body.x;
  }

  @Override
  public double y() {
    return body.y;
  }

  @Override
  public double z() {
    return body.z;
  }

  @Override
  public Dice dice() {
    return phase.diceOf(body);
  }

  @Override
  public S state() {
    return breed.type().cast(body.state);
  }

  @Override
  public long step() {
    return phase.stage.run.step;
  }

  @Override
  public Census census() {
    return phase.stage.run.census;
  }

  @Override
  public <T extends Record> Neighbours<T> near(Sight<T> sight) {
    return InSight.of(body, dice(), (DeclaredStage.View<T>) sight, phase.stage);
  }

  @Override
  public <C extends Record> Optional<Neighbour<C>> cellAt(Sight<C> sight, int across, int up) {
    return InSight.cellAt(body, ((DeclaredStage.View<C>) sight).seen(), across, up, phase.stage);
  }

  @Override
  public <C extends Record> Optional<Neighbour<C>> cellAt(Layer<C> layer, double x, double y) {
    Raster grid = Breed.of(layer).grid();
    return phase
        .stage
        .run
        .geometry
        .placeOf(x, y)
        .map(at -> new Body(null, 0, at.x(), at.y(), 0, body.state))
        .flatMap(
            there ->
                InSight.cellAt(
                    body,
                    Breed.of(layer),
                    grid.columnsBetween(body, there),
                    grid.rowsBetween(body, there),
                    phase.stage));
  }

  @Override
  public <E extends Record> void log(Events<E> events, E event) {
    ((Logbook<E>) events).add(phase.stage, body.id, event);
  }

  @Override
  public <T extends Record> List<Link<T>> links(Walk<S, T> walk) {
    Web.Way<S, T> way = (Web.Way<S, T>) walk;
    return way.web().follow(body, way, phase.stage);
  }

  @Override
  public void linkTo(Network<S, ?> network, long id, double weight) {
    ((Web<S, ?>) network).made.add(new Web.Strand(body.id, id, weight));
    phase.stage.linked.add(new StageRun.Linked(body, ((Web<S, ?>) network).to, id));
  }

  @Override
  public void linkFrom(Network<?, S> network, long id, double weight) {
    ((Web<?, S>) network).made.add(new Web.Strand(id, body.id, weight));
    phase.stage.linked.add(new StageRun.Linked(body, ((Web<?, S>) network).from, id));
  }

  @Override
  public void unlink(Link<?> link) {
    Web.Followed<?> followed = (Web.Followed<?>) link;
    followed.web().cut.add(followed.strand());
  }

  @Override
  public void become(S state) {
    body.state = state;
  }

  @Override
  public void moveBy(double dx, double dy) {
    moveBy(dx, dy, 0);
  }

  @Override
  public void moveBy(double dx, double dy, double dz) {
    moveTo(body.nextX + dx, body.nextY + dy, body.nextZ + dz);
  }

  /** It replaces the earlier moves, so their z goes too. */
  @Override
  public void moveTo(double x, double y) {
    moveTo(x, y, body.z);
  }

  @Override
  public void moveTo(double x, double y, double z) {
    aim(body, x, y, z, Kind.BLOCKED_MOVE);
  }

  private void aim(Body mover, double x, double y, double z, Kind ifBlocked) {
    Geometry world = phase.stage.run.geometry;
    if (!world.blocks(mover.x, mover.y, x, y)) {
      mover.nextX = x;
      mover.nextY = y;
      mover.nextZ = z;
      return;
    }
    phase.stage.note(ifBlocked, Stream.of(mover));
    if (x < world.x0() || x >= world.x1()) {
      boolean beyondSeam =
          world.wrapsX()
              && !world.walls().meet(new Coordinate(mover.x, mover.y), new Coordinate(x, y));
      if (beyondSeam || !world.wrapsX()) {
        phase.stage.note(
            beyondSeam ? Kind.BLOCKED_THROUGH_SEAM : Kind.BLOCKED_AT_CLOSED_EDGE, Stream.of(mover));
      }
    }
  }

  @Override
  public void die() {
    body.dead = true;
  }

  @Override
  public <T extends Record> long spawn(
      Species<T> species, T state, double dx, double dy, double dz) {
    Body child =
        new Body(Breed.of(species), phase.nextChildOf(body), body.x, body.y, body.z, state);
    aim(child, body.x + dx, body.y + dy, body.z + dz, Kind.BLOCKED_BIRTH);
    phase.stage.children.add(child);
    if (breed.isLayer()) {
      phase.stage.note(Kind.CELL_BEARS, Stream.of(body));
    }
    return child.id;
  }

  @Override
  public <P extends Record> void send(Message<?, P> message, long addressee, P content) {
    phase.stage.run.mail.send((DeclaredMessage<?, P>) message, body, addressee, content);
    if (breed.isLayer()) {
      phase.stage.note(Kind.CELL_SENDS, Stream.of(body));
    }
  }

  @Override
  public <T extends Record, P extends Record> void ask(
      Request<S, T, P> request, Neighbour<T> target, P payload) {
    submit(((DeclaredRequest<S, T, P>) request).plea(body, bodyOf(target), payload));
  }

  @Override
  public <P extends Record> void ask(Request<S, ?, P> request, long id, P payload) {
    DeclaredRequest<S, ?, P> kind = (DeclaredRequest<S, ?, P>) request;
    Body nobody = new Body(kind.targets, id, body.x, body.y, 0, payload);
    nobody.dead = true;
    Body target = phase.stage.run.find(kind.targets, id).orElse(nobody);
    phase.stage.note(target == nobody ? Kind.ASK_OF_DEAD : Kind.ASK_BY_ID, Stream.of(body, target));
    submit(kind.plea(body, target, payload));
  }

  @Override
  public <P extends Record> void askAt(Request<S, ?, P> request, double x, double y, P payload) {
    Breed<?> layer = ((DeclaredRequest<S, ?, P>) request).targets;
    Event.Point place = phase.stage.run.geometry.confine(x, y);
    Body there = new Body(breed, 0, place.x(), place.y(), 0, payload);
    ask(request, layer.grid().idOf(layer.index(), there), payload);
  }

  @Override
  public <T extends Record, P extends Record> void askAny(
      Request<S, T, P> request, Pool<T> pool, P payload) {
    long draw = phase.diceOf(body).nextLong() >>> 1;
    DeclaredRequest<S, T, P> kind = (DeclaredRequest<S, T, P>) request;
    phase.stage.pleas.add(
        () ->
            ((DeclaredPool<T>) pool)
                .member(draw, body, phase.stage)
                .map(target -> kind.plea(body, target, payload))
                .orElse(kind.pleaToEmptyPool(body, payload)));
  }

  @Override
  public <T extends Record, P extends Record> void propose(
      Pair<S, T, P> pair, Neighbour<T> target, P terms) {
    submit(((DeclaredPair<S, T, P>) pair).plea(body, bodyOf(target), terms));
  }

  private static Body bodyOf(Neighbour<?> neighbour) {
    return neighbour instanceof Web.Followed<?> link
        ? link.body()
        : ((InSight.Other<?>) neighbour).body();
  }

  private void submit(Plea plea) {
    phase.stage.pleas.add(() -> plea);
    switch (phase.kind) {
      case JUDGE -> phase.stage.note(Kind.ASK_FROM_HANDLER, plea.ends());
      case PAIR -> phase.stage.note(Kind.ASK_FROM_EFFECT, plea.ends());
      case REPLY -> phase.stage.note(Kind.ASK_AGAIN, plea.ends());
      case TURN -> {}
    }
  }

  @Override
  public void add(Tally tally, double amount) {
    ((Total) tally).add(amount);
  }
}
