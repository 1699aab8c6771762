package org.ghostgrid.viewer.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ChartSeriesTest {
  @Test
  void aShortRunIsKeptAsItIs() {
    ChartSeries curves = new ChartSeries(List.of("a"), 4);
    curves.add(0, new double[] {5});
    curves.add(1, new double[] {Double.POSITIVE_INFINITY});
    curves.add(2, new double[] {7});

    ChartSeries.Drawn drawn = curves.drawn();
    assertThat(drawn.steps()).containsExactly(0, 1, 2);
    assertThat(Json.write(drawn.lines().get(0).values())).isEqualTo("[5,null,7]");
    assertThat(drawn.lines().get(0).high()).isEmpty();
  }

  @Test
  void aLongOneIsMergedAndKeepsItsSpike() {
    ChartSeries curves = new ChartSeries(List.of("a"), 4);
    for (int step = 0; step < 32; step++) {
      curves.add(step, new double[] {step == 13 ? 81 : 1});
    }

    ChartSeries.Drawn drawn = curves.drawn();
    assertThat(drawn.stepsPerPoint()).isEqualTo(8);
    assertThat(drawn.steps()).containsExactly(3.5, 11.5, 19.5, 27.5);
    assertThat(drawn.lines().get(0).values()).containsExactly(1, 11, 1, 1);
    assertThat(drawn.lines().get(0).low()).containsOnly(1);
    assertThat(drawn.lines().get(0).high()).containsExactly(1, 81, 1, 1);
  }
}
