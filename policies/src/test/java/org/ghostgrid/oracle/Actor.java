package org.ghostgrid.oracle;

import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Census;
import org.ghostgrid.model.Dice;
import org.ghostgrid.model.Message;
import org.ghostgrid.model.Neighbour;
import org.ghostgrid.model.Neighbours;
import org.ghostgrid.model.Pair;
import org.ghostgrid.model.Request;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Tally;
import org.ghostgrid.oracle.Event.Kind;

/** An agent as the model's code meets it. */
record Actor<S extends Record>(Phase phase, Breed<S> breed, Body body) implements Agent<S> {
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
  public Dice dice() {
    return phase.diceOf(body);
  }

  @Override
  public S state() {
    return breed.type().cast(body.state);
  }

  @Override
  public long step() {
    return census().step() + 1;
  }

  @Override
  public Census census() {
    return phase.stage.run.census;
  }

  @Override
  public <T extends Record> Neighbours<T> near(Sight<T> sight) {
    return InSight.of(body, (DeclaredStage.View<T>) sight, phase.stage.run);
  }

  @Override
  public void become(S state) {
    body.state = state;
  }

  @Override
  public void moveBy(double dx, double dy) {
    moveTo(body.nextX + dx, body.nextY + dy);
  }

  @Override
  public void moveTo(double x, double y) {
    body.nextX = x;
    body.nextY = y;
  }

  @Override
  public void die() {
    body.dead = true;
  }

  @Override
  public <T extends Record> long spawn(
      Species<T> species, T state, double dx, double dy, double dz) {
    Body child = new Body(Breed.of(species), phase.nextChildOf(body), body.x, body.y, state);
    child.nextX += dx;
    child.nextY += dy;
    phase.stage.children.add(child);
    return child.id;
  }

  @Override
  public <T extends Record, P extends Record> void ask(
      Request<S, T, P> request, Neighbour<T> target, P payload) {
    submit(((DeclaredRequest<S, T, P>) request).plea(body, bodyOf(target), payload));
  }

  @Override
  public <T extends Record, P extends Record> void propose(
      Pair<S, T, P> pair, Neighbour<T> target, P terms) {
    submit(((DeclaredPair<S, T, P>) pair).plea(body, bodyOf(target), terms));
  }

  private static Body bodyOf(Neighbour<?> neighbour) {
    return ((InSight.Other<?>) neighbour).body();
  }

  private void submit(Plea plea) {
    phase.stage.pleas.add(plea);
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

  @Override
  public double z() {
    return 0;
  }

  @Override
  public void moveBy(double dx, double dy, double dz) {
    moveBy(dx, dy);
  }

  @Override
  public void moveTo(double x, double y, double z) {
    moveTo(x, y);
  }

  @Override
  public <P extends Record> void send(Message<?, P> message, long addressee, P content) {
    throw new UnsupportedOperationException("not interpreted yet");
  }
}
