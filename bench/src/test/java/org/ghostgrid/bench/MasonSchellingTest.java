package org.ghostgrid.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.ghostgrid.models.Schelling;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MasonSchellingTest {
  /** The happy grow from about 6,300 to 7,500 in these steps. */
  @ParameterizedTest
  @CsvSource({"ARRAYS, 1", "ARRAYS, 4", "NEIGHBOURS, 4", "LOOP, 4"})
  void masonRunsTheSameRules(MasonSchelling.Style style, int steps) {
    long ours =
        OnePeer.agentsAfter(Scenario.schelling(100, 8000), steps).stream()
            .filter(row -> ((Schelling.Resident) row.state()).happy())
            .count();
    MasonSchelling mason =
        new MasonSchelling(
            100, 8000, SchellingAgainstMason.RADIUS, SchellingAgainstMason.WANTED, style, 1);
    assertThat((long) mason.runSteps(steps)).isCloseTo(ours, within(200L));
  }
}
