package org.ghostgrid.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class MasonGridPredationTest {
  /** Within four standard deviations of the NetLogo runs that grid-predation is held to. */
  @Test
  void masonRunsTheSameRules() {
    MasonGridPredation mason = new MasonGridPredation(400, 6400, 3200, 1);

    MasonGridPredation.Census early = mason.runSteps(50);
    MasonGridPredation.Census late = mason.runSteps(150);

    assertThat(early.sheep()).isCloseTo(12516, within(4 * 203));
    assertThat(early.wolves()).isCloseTo(562, within(4 * 38));
    assertThat(early.grass()).isCloseTo(117842, within(4 * 541));
    assertThat(late.sheep()).isCloseTo(34371, within(4 * 731));
    assertThat(late.wolves()).isCloseTo(3020, within(4 * 283));
    assertThat(late.grass()).isCloseTo(69180, within(4 * 1190));
  }
}
