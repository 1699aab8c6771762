package org.ghostgrid.shipped;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.ghostgrid.Simulation;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class GridPredationTest {
  private static final int RUNS = 10;

  /**
   * The mean and standard deviation of ten NetLogo runs, published by Nuno Fachada with micompr.
   */
  private record Published(int step, String column, double mean, double deviation) {
    double welchT(List<Simulation.Result> runs) {
      double[] values = runs.stream().mapToDouble(run -> run.series(column)[step]).toArray();
      double ours = Arrays.stream(values).average().orElseThrow();
      double variance =
          Arrays.stream(values).map(value -> (value - ours) * (value - ours)).sum() / (RUNS - 1);
      return Math.abs(ours - mean) / Math.sqrt((variance + deviation * deviation) / RUNS);
    }
  }

  private static final List<Published> NETLOGO =
      List.of(
          new Published(50, "sheep", 12516, 203),
          new Published(50, "wolf", 562, 38),
          new Published(50, "grass", 117842, 541),
          new Published(100, "sheep", 31794, 293),
          new Published(100, "wolf", 522, 57),
          new Published(100, "grass", 74820, 517),
          new Published(200, "sheep", 34371, 731),
          new Published(200, "wolf", 3020, 283),
          new Published(200, "grass", 69180, 1190));

  @Tag("cluster")
  @Test
  void tenSeedsOnFourPeersAgreeWithNetLogo() {
    assertThat(welchTs(10, 200)).hasSize(9).allMatch(t -> t < 4);
  }

  @Tag("cluster")
  @Test
  void theSameTestFailsWhenGrassRegrowsOneStepSooner() {
    assertThat(welchTs(9, 100)).anyMatch(t -> t > 4);
  }

  private static List<Double> welchTs(int regrowth, int steps) {
    List<Simulation.Result> runs =
        LongStream.rangeClosed(1, RUNS)
            .mapToObj(
                seed ->
                    Scenarios.of("grid-predation")
                        .peers(4)
                        .threads(1)
                        .parameter("regrowth", regrowth)
                        .steps(steps)
                        .seed(seed)
                        .run())
            .toList();
    return NETLOGO.stream()
        .filter(figure -> figure.step <= steps)
        .map(figure -> figure.welchT(runs))
        .toList();
  }
}
