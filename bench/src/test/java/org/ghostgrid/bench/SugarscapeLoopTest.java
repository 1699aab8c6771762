package org.ghostgrid.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.ghostgrid.Simulation;
import org.ghostgrid.models.Sugarscape;
import org.junit.jupiter.api.Test;

class SugarscapeLoopTest {
  @Test
  void itRunsTheSameRules() {
    double[] ours =
        Simulation.of(new Sugarscape())
            .world(0, 0, 200, 200)
            .population("forager", 4000)
            .steps(60)
            .run()
            .series("gini");
    SugarscapeLoop loop = new SugarscapeLoop(4000, 200);
    for (int step = 1; step <= 60; step++) {
      assertThat(loop.step()).as("in step %d", step).isCloseTo(ours[step], within(0.02));
    }
  }
}
