package org.ghostgrid.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.models.Flocking;
import org.junit.jupiter.api.Test;

class MasonFlockingTest {
  @Test
  void theBareKernelRunsTheSameRule() {
    Scenario scenario = Scenario.flocking(2000);
    BareFlocking bare =
        new BareFlocking(scenario.plan().space().x1(), OnePeer.agentsAfter(scenario, 0));
    bare.runSteps(20);

    // The kernel keeps no ids, so the birds are matched by their order along x.
    assertThat(Arrays.stream(bare.moved.x).sorted().toArray())
        .containsExactly(
            OnePeer.agentsAfter(scenario, 20).stream().mapToDouble(AgentRow::x).sorted().toArray(),
            within(1e-9));
  }

  @Test
  void masonRunsTheSameRule() {
    Scenario scenario = Scenario.flocking(2000);
    Space space = scenario.plan().space();
    MasonFlocking mason = new MasonFlocking(space.x1(), OnePeer.agentsAfter(scenario, 0));

    mason.runSteps(20);
    List<AgentRow> ours = OnePeer.agentsAfter(scenario, 20);

    // The two sum their neighbours in different orders, so only rounding may differ.
    assertThat(ours).hasSize(2000);
    for (int i = 0; i < ours.size(); i++) {
      MasonFlocking.Bird theirs = mason.birds[i];
      assertThat(space.horizontal().offset(ours.get(i).x(), theirs.x)).isCloseTo(0, within(1e-9));
      assertThat(space.vertical().offset(ours.get(i).y(), theirs.y)).isCloseTo(0, within(1e-9));
      assertThat(((Flocking.Bird) ours.get(i).state()).vx()).isCloseTo(theirs.vx, within(1e-9));
    }
  }

  @Test
  void aColdStartCoversTheWorldInEitherOrder() {
    for (boolean spatial : new boolean[] {false, true}) {
      List<Integer> areas =
          ColdMason.scatter(2000, 60, spatial).stream()
              .map(bird -> 4 * (int) (bird.y() / 15) + (int) (bird.x() / 15))
              .toList();

      assertThat(areas).hasSize(2000).hasSameElementsAs(IntStream.range(0, 16).boxed().toList());
      assertThat(areas.equals(areas.stream().sorted().toList())).isEqualTo(spatial);
    }
  }
}
