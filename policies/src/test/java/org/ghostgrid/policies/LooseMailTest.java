package org.ghostgrid.policies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ghostgrid.policies.Examples.TORUS;
import static org.ghostgrid.policies.Examples.strips;

import java.util.Map;
import java.util.function.Consumer;
import org.ghostgrid.core.report.Counter;
import org.ghostgrid.core.start.Population;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Message;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Neighbours;
import org.ghostgrid.model.Pair;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.oracle.Scenario;
import org.ghostgrid.policies.clock.WindowClock;
import org.ghostgrid.sim.Cluster;
import org.ghostgrid.sim.Mode;
import org.ghostgrid.sim.Run;
import org.ghostgrid.sim.Schedule;
import org.junit.jupiter.api.Test;

/**
 * Agents that are hard to keep track of still get their mail. To search further, set {@code
 * -Dmail.schedules=COUNT}.
 */
class LooseMailTest {
  record Nomad(int unused) {}

  private static final int SCHEDULES = Integer.getInteger("mail.schedules", 20);
  private static final int RESTLESS_STEPS = 3;
  private static final int NOMADS = 24;
  private static final Nomad NOMAD = new Nomad(0);

  /**
   * On a slow network they are nearly always between peers, and word of each arrival reaches the
   * directory together with that of the next departure.
   */
  @Test
  void agentsThatChangePeersInEveryStep() {
    for (long seed = 0; seed < SCHEDULES / 10; seed++) {
      PostBook book = new PostBook();
      Model model =
          blueprint -> {
            Species<Nomad> nomads = blueprint.species("nomad", Nomad.class, origin -> NOMAD);
            Message<Nomad, PostBook.Parcel> mail = book.declare(blueprint, nomads);
            blueprint
                .stage("hop")
                .each(
                    nomads,
                    me -> {
                      me.moveBy(50, 0);
                      book.send(me, mail, me.dice().below(NOMADS));
                    });
          };
      // The third peer owns nobody, and is slow to read its directory.
      Schedule schedule =
          new Schedule(seed, 10_000, 1_600_000L << (seed % 3), 0, 0, Map.of(2, 30), 0);
      assertNoneIsDropped(
          Scenario.of(model, TORUS).withSeed(seed).withSteps(1500),
          strips(TORUS, 0, 50, 100, 100).withSchedule(schedule),
          WindowClock.UNBOUNDED,
          book);
    }
  }

  /** One that waits for a pair's verdict is seen by two peers at the same count of its steps. */
  @Test
  void agentsThatHopAndProposeAndThenSettleDown() {
    for (long seed = 0; seed < SCHEDULES; seed++) {
      PostBook book = new PostBook();
      Schedule schedule =
          Schedule.rough(seed).withSlowPeer((int) (seed % 3), seed % 2 == 0 ? 100 : 1);
      assertNoneIsDropped(
          Scenario.of(nomads(book), TORUS).withSeed(seed).withSteps(40),
          strips(TORUS, 0, 33, 66, 100).withSchedule(schedule),
          1,
          book);
    }
  }

  private static void assertNoneIsDropped(
      Scenario empty, Cluster cluster, long window, PostBook book) {
    Scenario scenario = empty.with(new Population(0, NOMADS, TORUS.bounds()));
    Run run = new Mode(null, 0).on(cluster, scenario, window).run(scenario);
    assertThat(run.outcome().counters().get(Counter.DROPPED_MESSAGES))
        .as("dropped with seed %d", scenario.seed())
        .isZero();
    book.audit(run);
  }

  private static Model nomads(PostBook book) {
    return model -> {
      Species<Nomad> nomads = model.species("nomad", Nomad.class, origin -> NOMAD);
      Message<Nomad, PostBook.Parcel> mail = book.declare(model, nomads);
      Consumer<Agent<Nomad>> hop =
          me -> me.moveBy(me.step() > RESTLESS_STEPS ? 0 : me.dice().chance(0.5) ? 33 : -33, 0);
      model
          .stage("write")
          .each(nomads, hop.andThen(me -> book.send(me, mail, me.dice().below(NOMADS))));
      Stage stage = model.stage("meet");
      Sight<Nomad> sight = stage.sight(nomads, 60);
      Pair<Nomad, Nomad, Nomad> pair =
          stage.pair(
              nomads, nomads, Nomad.class, (me, partner, terms) -> {}, (me, partner, terms) -> {});
      stage.each(
          nomads,
          hop.andThen(
              me -> {
                Neighbours<Nomad> near = me.near(sight);
                if (me.step() <= RESTLESS_STEPS && near.size() > 0) {
                  me.propose(pair, near.get(me.dice().below(near.size())), NOMAD);
                }
              }));
    };
  }
}
