package org.ghostgrid.policies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ghostgrid.policies.Examples.TORUS;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.ghostgrid.core.link.store.Adjacency;
import org.ghostgrid.core.policy.PeerContext;
import org.ghostgrid.core.policy.StepListener;
import org.ghostgrid.core.report.Recorder.LinkRow;
import org.ghostgrid.core.start.Population;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.model.Dice;
import org.ghostgrid.model.IntCell;
import org.ghostgrid.model.Link;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Network;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.model.Walk;
import org.ghostgrid.oracle.Scenario;
import org.ghostgrid.policies.clock.WindowClock;
import org.ghostgrid.policies.distribution.Division;
import org.ghostgrid.sim.Cluster;
import org.ghostgrid.sim.Mode;
import org.ghostgrid.sim.Run;
import org.ghostgrid.sim.Schedule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Under a loose clock, every link ends up with both its ends or neither. */
class LooseLinkTest {
  private static final int SCHEDULES = Integer.getInteger("link.schedules", 40);
  private static final int AGENTS = 40;

  /**
   * Counts the ends of links that the peers hold at the end: +1 at the source, -1 at the target.
   */
  private static final class Ends implements StepListener {
    @Override
    public void afterStep(long step) {}

    private final PeerContext context;
    private final Map<LinkRow, Integer> balance;

    Ends(PeerContext context, Map<LinkRow, Integer> balance) {
      this.context = context;
      this.balance = balance;
    }

    @Override
    public void atEnd(long step) {
      SpeciesStore store = context.executor().stores().get(0);
      for (Adjacency rows : store.lanes()) {
        for (int slot = 0; slot < store.slots().size(); slot++) {
          long own = store.slots().id(slot);
          for (int link = rows.start(slot); link < rows.end(slot); link++) {
            long other = rows.otherId(link);
            double weight = rows.weights()[link];
            if (!rows.hasFarEnd(own, other)) {
              continue;
            }
            if (rows.isFirstEnd(own, other)) {
              balance.merge(new LinkRow(own, other, weight), 1, Integer::sum);
            } else {
              balance.merge(new LinkRow(other, own, weight), -1, Integer::sum);
            }
          }
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void linksThatAreMadeCutAndOrphanedAtRandomNeverDangle(boolean directed) {
    for (long seed = 0; seed < SCHEDULES; seed++) {
      Map<LinkRow, Integer> balance = new ConcurrentHashMap<>();
      run(churn(directed), seed, balance);
      // Two who are nearest to each other share one undirected link.
      assertThat(balance)
          .as("with seed %d", seed)
          .hasSizeGreaterThan(directed ? AGENTS : AGENTS / 2);
      assertThat(balance.values()).as("with seed %d", seed).containsOnly(0);
    }
  }

  @Test
  void noLinkToTheLivingIsLost() {
    Model model =
        blueprint -> {
          Species<IntCell> knots = blueprint.species("knot", IntCell.class, knot -> new IntCell(0));
          Network<IntCell, IntCell> web = blueprint.network("web", knots, knots);
          blueprint.stage("weave").each(knots, me -> me.linkTo(web, me.dice().below(AGENTS), 1));
        };
    for (long seed = 0; seed < SCHEDULES / 4; seed++) {
      assertThat(run(model, seed, new ConcurrentHashMap<>()).links().get("web"))
          .hasSize(AGENTS * 25);
    }
  }

  private static Run run(Model model, long seed, Map<LinkRow, Integer> balance) {
    Scenario scenario =
        Scenario.of(model, TORUS)
            .with(new Population(0, AGENTS, TORUS.bounds()))
            .withSeed(seed)
            .withSteps(25);
    Schedule schedule =
        Schedule.rough(seed).withSlowPeer((int) (seed % 3), seed % 2 == 0 ? 100 : 1);
    Cluster cluster =
        new Mode(Division.RANDOM, 0)
            .on(
                Cluster.of(TORUS, 3).withSchedule(schedule),
                scenario,
                seed % 4 < 2 ? 2 : WindowClock.UNBOUNDED);
    return cluster
        .withPolicies(cluster.policies().watchedBy((context, placed) -> new Ends(context, balance)))
        .run(scenario);
  }

  private static Model churn(boolean directed) {
    return model -> {
      Species<IntCell> knots = model.species("knot", IntCell.class, knot -> new IntCell(0));
      Network<IntCell, IntCell> web =
          directed ? model.network("web", knots, knots) : model.undirectedNetwork("web", knots);
      web.wire(knot -> knot.linkToNearest(3, 1));
      Stage stage = model.stage("weave");
      List<Walk<IntCell, IntCell>> walks = List.of(stage.outgoing(web), stage.incoming(web));
      stage.each(
          knots,
          me -> {
            Dice dice = me.dice();
            me.linkTo(web, dice.below(AGENTS), dice.below(2));
            for (Link<IntCell> link : me.links(walks.get(dice.below(2)))) {
              me.become(new IntCell(link.state().value() + 1));
              if (dice.chance(0.2)) {
                me.unlink(link);
              } else if (dice.chance(0.05)) {
                me.linkFrom(web, link.id(), 1);
              }
            }
            if (dice.chance(0.03)) {
              me.linkTo(web, me.spawn(knots, me.state()), 1);
            } else if (dice.chance(0.03)) {
              me.die();
            }
          });
    };
  }
}
