package org.ghostgrid.bench.turns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ghostgrid.Simulation;
import org.ghostgrid.Simulation.FinalAgent;
import org.ghostgrid.models.Opinions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A race is fair only if the loop has the rules of its model. Their dice differ. */
class TurnLoopTest {
  private static final int SEEDS = 8;

  /**
   * How long to run.
   *
   * @param slack the part of the figure that four standard errors must stay under, so that the
   *     comparison can tell
   */
  private record Size(int agents, int steps, double slack) {
    static Size of(Kind kind) {
      return switch (kind) {
        case WOLF_SHEEP -> new Size(3000, 20, 0.12);
        case GRID_PREDATION -> new Size(3000, 40, 0.1);
        case FLOCKING -> new Size(1600, 30, 0.15);
        case SUGARSCAPE -> new Size(2000, 25, 0.05);
        case SCHELLING -> new Size(8000, 3, 0.05);
        case OPINIONS -> new Size(30_000, 4, 0.07);
        case CONTAGION -> new Size(10_000, 10, 0.05);
        case LEARNING -> new Size(500, 100, 0.02);
      };
    }
  }

  /** The mean of a figure over the seeds, and the variance of that mean. */
  private record Estimate(double mean, double variance) {
    static Estimate of(LongToDoubleFunction figure) {
      double[] values = LongStream.rangeClosed(1, SEEDS).mapToDouble(figure).toArray();
      double mean = DoubleStream.of(values).sum() / SEEDS;
      double squares = DoubleStream.of(values).map(one -> (one - mean) * (one - mean)).sum();
      return new Estimate(mean, squares / (SEEDS - 1) / SEEDS);
    }
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void aLoopHasTheRulesOfItsModel(Kind kind) {
    Size size = Size.of(kind);
    Estimate loop = Estimate.of(seed -> ofLoop(kind, size, seed));
    Estimate model = Estimate.of(seed -> ofModel(kind, size, seed));
    double error = Math.sqrt(loop.variance + model.variance);

    assertThat(loop.mean).isCloseTo(model.mean, within(4 * error));
    assertThat(4 * error).isLessThan(size.slack * model.mean);
  }

  @ParameterizedTest
  @CsvSource({"WolfSheepModel, 80", "FlockingModel, 45", "SchellingModel, 30"})
  void aModelOfTheComparisonIsShort(String model, int most) throws IOException {
    assertThat(
            Files.readAllLines(Path.of("src/main/java/org/ghostgrid/bench/turns", model + ".java")))
        .filteredOn(line -> !line.matches("\\s*((import|package|/?\\*|//).*)?"))
        .hasSizeBetween(1, most);
  }

  private static double ofLoop(Kind kind, Size size, long seed) {
    TurnLoop loop = kind.loop(seed, size.agents);
    for (int step = 0; step < size.steps; step++) {
      loop.step();
    }
    return loop.figure();
  }

  private static double ofModel(Kind kind, Size size, long seed) {
    Simulation simulation = Simulation.of(kind.model()).seed(seed).threads(1).keepAgents();
    kind.settings(size.agents, size.steps).forEach(simulation::set);
    Simulation.Result result = simulation.run();
    int last = (int) result.steps();
    return switch (kind) {
      case WOLF_SHEEP, GRID_PREDATION -> result.series("sheep")[last];
      case SUGARSCAPE -> result.series("gini")[last];
      case CONTAGION -> result.series("recovered")[last];
      case FLOCKING ->
          crowding(result.agents("bird", FlockingModel.Bird.class), kind.side(size.agents));
      case SCHELLING ->
          result.agents("resident", SchellingModel.Resident.class).stream()
              .mapToInt(one -> one.state().happy() ? 1 : 0)
              .sum();
      case OPINIONS ->
          result.agents("person", Opinions.Person.class).stream()
              .mapToDouble(one -> one.state().opinion())
              .map(opinion -> opinion < 0.1 || opinion >= 0.9 ? 1 : 0)
              .sum();
      case LEARNING ->
          result.agents("learner", LearningModel.Learner.class).stream()
              .flatMapToDouble(
                  one ->
                      IntStream.range(0, LearningModel.CHOICES)
                          .mapToDouble(one.state().worth()::get))
              .sum();
    };
  }

  /** The mean square of the birds' counts, in squares as wide as their vision. */
  private static double crowding(List<FinalAgent<FlockingModel.Bird>> birds, int side) {
    int squares = side / Kind.VISION;
    int[] counts = new int[squares * squares];
    for (FinalAgent<FlockingModel.Bird> bird : birds) {
      counts[(int) (bird.y() * squares / side) * squares + (int) (bird.x() * squares / side)]++;
    }
    return IntStream.of(counts).map(count -> count * count).average().orElseThrow();
  }
}
