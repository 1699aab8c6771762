package org.ghostgrid.oracle;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.model.Species;
import org.ghostgrid.oracle.Event.Kind;
import org.ghostgrid.oracle.Event.Point;

/** One stage of one step. */
final class StageRun {
  private static final int MAX_ROUNDS = 1000;

  /** Who made a link, and to whom. */
  record Linked(Body maker, Breed<?> breed, long other) {}

  final Interpreter run;
  final long key;
  final int number;

  /** Each gives its plea as the round begins. */
  final List<Supplier<Plea>> pleas = new ArrayList<>();

  final List<Body> children = new ArrayList<>();
  final List<Linked> linked = new ArrayList<>();

  StageRun(Interpreter run, int number, long key) {
    this.number = number;
    this.run = run;
    this.key = key;
  }

  /** Returns the agents as the next stage finds them. */
  List<Body> play(DeclaredStage stage) {
    if (stage.turns != null) {
      new TurnRun(this, stage.turns).play();
    }
    decide(stage);
    agree();
    for (Body body : run.bodies) {
      if (body.nextX != body.x
          && run.model.longestSightOn(body.breed) > 0
          && stage.sights.stream().noneMatch(sight -> sight.seen() == body.breed)) {
        note(Kind.UNSEEN_MOVE, Stream.of(body));
      }
    }
    return settle();
  }

  /** The same for the stage that delivers messages. */
  List<Body> deliver() {
    run.mail.deliver(this);
    return settle();
  }

  void note(Kind kind, Stream<Body> involved) {
    run.witness.accept(Event.of(kind, involved));
  }

  private void decide(DeclaredStage stage) {
    Phase turn = new Phase(this, 0, HashKeys.Phase.TURN);
    Map<Species<?>, List<Body>> chosen = new IdentityHashMap<>();
    stage.choices.forEach((species, choice) -> chosen.put(species, choice.apply(this)));
    chosen.values().forEach(some -> note(Kind.CHOICE, some.stream()));
    for (Body body : run.bodies) {
      if (stage.rules.containsKey(body.breed)
          && (!chosen.containsKey(body.breed) || chosen.get(body.breed).contains(body))) {
        stage.rules.get(body.breed).accept(turn, body);
      }
    }
  }

  private void agree() {
    for (int number = 0; !pleas.isEmpty(); number++) {
      if (number == MAX_ROUNDS) {
        throw new IllegalStateException("still asking after " + MAX_ROUNDS + " rounds");
      }
      Round round = new Round(this, number, pleas.stream().map(Supplier::get).toList());
      pleas.clear();
      round.play();
    }
  }

  private List<Body> settle() {
    List<Body> next = new ArrayList<>();
    for (Body body : run.bodies) {
      if (body.dead) {
        note(Kind.DEATH, Stream.of(body));
      } else if (body.breed.isLayer()) {
        next.add(new Body(body.breed, body.id, body.x, body.y, 0, body.state));
      } else {
        next.add(land(body, Kind.MOVE));
      }
    }
    children.stream()
        .filter(child -> !child.dead)
        .forEach(child -> next.add(land(child, Kind.BIRTH)));
    run.droppedLinks +=
        linked.stream()
            .filter(link -> !link.maker.dead)
            .filter(
                link ->
                    next.stream()
                        .noneMatch(body -> body.breed == link.breed && body.id == link.other))
            .count();
    run.model.webs.forEach(web -> web.settle(run.bodies, next, run.witness));
    return next;
  }

  private Body land(Body body, Kind kind) {
    Point place = run.geometry.confine(body.nextX, body.nextY);
    Body landed =
        new Body(
            body.breed,
            body.id,
            place.x(),
            place.y(),
            run.geometry.confineZ(body.nextZ),
            body.state);
    note(kind, Stream.of(body, landed));
    return landed;
  }
}
