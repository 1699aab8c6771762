package org.ghostgrid.policies;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.start.Population;
import org.ghostgrid.draw.Draw;
import org.ghostgrid.draw.Seeds;
import org.ghostgrid.oracle.History;
import org.ghostgrid.oracle.Interpreter;
import org.ghostgrid.oracle.Scenario;
import org.ghostgrid.policies.clock.WindowClock;
import org.ghostgrid.sim.Cluster;
import org.ghostgrid.sim.Drawer;
import org.ghostgrid.sim.Mode;
import org.ghostgrid.sim.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Drawn models, saved at every step and resumed on another layout, against the interpreter. */
class CheckpointTest {
  private int resumed;
  private int withLinks;
  private int withMail;

  @Test
  void aResumedRunGivesTheInterpretersBits() {
    Seeds seeds = Seeds.upTo(100);
    seeds.forEach(seed -> check(Draw.of(seed, seed % 2 > 0), new SplittableRandom(seed)));
    if (seeds.areAll()) {
      assertThat(resumed).isGreaterThan(seeds.count() / 2);
      assertThat(List.of(withLinks, withMail)).allMatch(draws -> draws > 5);
    }
  }

  @Test
  void turnsGoOnWithOtherPeers() {
    Seeds.upTo(40).forEach(seed -> check(Draw.ofTurns(2 * seed + 1), new SplittableRandom(seed)));
    assertThat(resumed).isPositive();
  }

  private void check(Draw draw, SplittableRandom random) {
    Scenario scenario = draw.scenario();
    History expected = Interpreter.run(scenario, event -> {});
    Drawer drawer = new Drawer(1, Optional.empty());
    Mode before = Mode.ALL.get(random.nextInt(Mode.ALL.size()));
    // For a lone peer no clock is loose, but it drains all the same.
    Cluster first =
        scenario.seed() % 2 == 0 && random.nextInt(3) == 0
            ? before.on(Cluster.of(scenario.space(), 1), scenario, WindowClock.UNBOUNDED)
            : before.on(draw.clusters().get(0), scenario, 0);
    Run unbroken = first.run(scenario, drawer);
    assertThat(unbroken.history()).as("saving changes nothing").isEqualTo(expected);
    if (drawer.steps().isEmpty()) {
      return;
    }

    long step = drawer.steps().get(random.nextInt(drawer.steps().size()));
    boolean keepsOwners = before.division() != null && random.nextInt(4) == 0;
    Cluster second =
        keepsOwners
            ? first
            : Mode.ALL.get(random.nextInt(Mode.ALL.size())).on(draw.clusters().get(1), scenario, 0);
    Run rest = second.run(scenario, new Drawer(0, Optional.of(drawer.saved(step, keepsOwners))));

    List<History.Line> later =
        expected.lines().stream().filter(line -> line.step() > step).toList();
    assertThat(rest.history())
        .as("after step %d, on %s", step, second)
        .isEqualTo(
            new History(
                later,
                expected.agents(),
                expected.layers(),
                expected.links(),
                expected.dropped(),
                expected.undelivered()));
    assertThat(rest.outcome().digest()).isEqualTo(unbroken.outcome().digest());
    assertThat(rest.outcome().agentSteps()).isEqualTo(unbroken.outcome().agentSteps());
    resumed++;
    withLinks += expected.links().values().stream().allMatch(List::isEmpty) ? 0 : 1;
    withMail += expected.undelivered() > 0 ? 1 : 0;
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void aWishOfAnyPeerStopsThemAllAtOneStep(int peer) {
    Space space = new Space(new Rect(0, 0, 40, 30), true, true);
    Scenario scenario =
        Scenario.of(new Market(2, false, new PostBook()), space)
            .withSteps(50)
            .with(new Population(0, Market.TRADERS, space.bounds()));
    Drawer drawer = new Drawer(0, Optional.empty()).stoppedBy(peer, 4);

    Run run = Cluster.of(space, 3).run(scenario, drawer);

    assertThat(run.outcome().exitStatus()).isEqualTo(99);
    assertThat(drawer.steps()).containsExactly(4L);
    assertThat(run.outcome().steps()).isEqualTo(4);
    assertThat(run.agents()).as("a final state").isEmpty();
  }
}
