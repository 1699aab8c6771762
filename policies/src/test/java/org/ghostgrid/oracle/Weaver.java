package org.ghostgrid.oracle;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.math.KeyedDice;
import org.ghostgrid.core.math.KeyedPermutation;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.model.Dice;
import org.ghostgrid.model.Wiring;

/** An initial agent that makes its links, and finds the nearest by sorting everybody. */
record Weaver<S extends Record>(Interpreter run, Web<S, ?> web, Body body, long moment, Dice dice)
    implements Wiring<S> {
  static void wireAll(Interpreter run) {
    for (int number = 0; number < run.model.webs.size(); number++) {
      Web<?, ?> web = run.model.webs.get(number);
      long moment =
          HashKeys.moment(
              HashKeys.stage(run.scenario.seed(), 0, 1 + number), 0, HashKeys.Phase.TURN);
      for (Body body : ranked(run, web.from)) {
        new Weaver<>(run, web, body, moment, new KeyedDice(HashKeys.dice(moment, body.id))).wire();
      }
      web.settle(run.bodies, run.bodies, event -> {});
    }
  }

  private void wire() {
    web.wiring.accept(this);
  }

  @Override
  public S state() {
    return web.from.type().cast(body.state);
  }

  private static List<Body> ranked(Interpreter run, Breed<?> breed) {
    Set<Long> given = run.scenario.given().stream().map(AgentRow::id).collect(Collectors.toSet());
    return run.bodies.stream()
        .filter(body -> body.breed == breed)
        .sorted(
            Comparator.<Body, Boolean>comparing(body -> !given.contains(body.id))
                .thenComparingLong(body -> body.id))
        .toList();
  }

  @Override
  public void linkTo(long rank, double weight) {
    web.made.add(new Web.Strand(body.id, ranked(run, web.to).get((int) rank).id, weight));
  }

  @Override
  public void linkToNearest(int count, double weight) {
    ranked(run, web.to).stream()
        .filter(other -> other != body)
        .sorted(
            Comparator.comparingDouble(this::distanceSquared).thenComparingLong(other -> other.id))
        .limit(count)
        .forEach(other -> web.made.add(new Web.Strand(body.id, other.id, weight)));
  }

  private double distanceSquared(Body other) {
    double dx = run.geometry.dx(body, other);
    double dy = run.geometry.dy(body, other);
    double dz = run.geometry.dz(body, other);
    return dx * dx + dy * dy + dz * dz;
  }

  @Override
  public long targets() {
    return ranked(run, web.to).size();
  }

  @Override
  public long rank() {
    return ranked(run, web.from).indexOf(body);
  }

  @Override
  public long count() {
    return ranked(run, web.from).size();
  }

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
  public long shuffledRank() {
    return new KeyedPermutation(HashKeys.shuffle(run.scenario.seed(), web.from.index()), count())
        .apply(rank());
  }
}
