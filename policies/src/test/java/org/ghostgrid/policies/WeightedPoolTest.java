package org.ghostgrid.policies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.start.Population;
import org.ghostgrid.model.IntCell;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Pool;
import org.ghostgrid.model.Request;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.oracle.Scenario;
import org.ghostgrid.sim.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Pools with weights, in stages where all act at once. */
class WeightedPoolTest {
  record Shop(double size, int visits) {}

  private static Scenario scenario(int shoppers, double... sizes) {
    Model model =
        blueprint -> {
          Species<Shop> shops =
              blueprint.species("shop", Shop.class, at -> new Shop(sizes[(int) at.rank()], 0));
          Species<IntCell> people =
              blueprint.species("person", IntCell.class, at -> new IntCell(0));
          Stage stage = blueprint.stage("buy");
          Pool<Shop> open = stage.pool(shops, shop -> true, Shop::size);
          Request<IntCell, Shop, IntCell> visit = stage.request(people, shops, IntCell.class);
          visit.handle(
              (me, any) -> me.become(new Shop(me.state().size(), me.state().visits() + 1)));
          visit.onEmptyPool((me, any) -> me.die());
          stage.each(people, me -> me.askAny(visit, open, me.state()));
        };
    return Scenario.of(model, Examples.TORUS)
        .with(
            new Population(0, sizes.length, Examples.TORUS.bounds()),
            new Population(1, shoppers, Examples.TORUS.bounds()));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, Double.MIN_VALUE, 1e307})
  void drawsAreInProportionAtAnyScale(double unit) {
    Run run = Examples.quarters(Examples.TORUS).run(scenario(20_000, unit, 0, 3 * unit, 6 * unit));
    double[] shares =
        Examples.states(run).stream()
            .limit(4)
            .mapToDouble(shop -> ((Shop) shop).visits() / 20_000.0)
            .toArray();

    assertThat(shares).containsExactly(new double[] {0.1, 0, 0.3, 0.6}, within(0.015));
    assertThat(shares[1]).isZero();
  }

  @Test
  void aPoolWithNoWeightIsEmpty() {
    assertThat(Examples.run(scenario(5, 0, -0.0)).agents()).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, Double.NaN, Double.POSITIVE_INFINITY})
  void aBadWeightNamesItsAgent(double weight) {
    assertThat(Examples.quarters(Examples.TORUS).failures(scenario(5, 1, 2, weight)).get(0))
        .hasMessageContainingAll("in step 1", "finite and not negative, but shop 2 has " + weight);
  }

  @Test
  void weightsThatOverflowStopTheRun() {
    assertThat(Examples.quarters(Examples.TORUS).failures(scenario(5, 1e308, 1e308)).get(0))
        .hasMessageContaining("a pool of shop add up to more than a double holds");
  }

  @Test
  void looseClocksRefuseIt() {
    assertThat(Plan.of(scenario(1, 1).model(), Examples.TORUS, Map.of()).needOfLockstep())
        .get()
        .asString()
        .contains("pool");
  }
}
