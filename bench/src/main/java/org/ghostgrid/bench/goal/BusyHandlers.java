package org.ghostgrid.bench.goal;

import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Request;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;

/**
 * Agents that ask a neighbour, and whose handlers put nine tenths of the work in the left half of
 * the world.
 */
public final class BusyHandlers implements Model {
  record Clerk(double value) {}

  @Override
  public void define(Blueprint model) {
    double middle = model.number("middle", 250, "Where the busy half ends");
    Species<Clerk> clerks =
        model.species("clerk", Clerk.class, origin -> new Clerk(origin.dice().uniform()));
    Stage stage = model.stage("ask");
    Sight<Clerk> near = stage.sight(clerks, 1.5);
    Request<Clerk, Clerk, Clerk> consult =
        stage
            .request(clerks, clerks, Clerk.class)
            .handle(
                (me, other) ->
                    me.become(
                        ponder(
                            (me.state().value + other.value) / 2, me.x() < middle ? 2000 : 100)));
    stage.each(
        clerks,
        me -> me.near(near).nearest().ifPresent(other -> me.ask(consult, other, me.state())));
  }

  private static Clerk ponder(double start, int rounds) {
    double value = start;
    for (int round = 0; round < rounds; round++) {
      value = 3.9 * value * (1 - value);
    }
    return new Clerk(value);
  }
}
