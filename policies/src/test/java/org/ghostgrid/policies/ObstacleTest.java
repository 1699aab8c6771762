package org.ghostgrid.policies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.ghostgrid.policies.Examples.BOX;
import static org.ghostgrid.policies.Examples.TORUS;
import static org.ghostgrid.policies.Examples.shapes;
import static org.ghostgrid.policies.Examples.strips;

import java.util.List;
import java.util.function.Consumer;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.report.Counter;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Shape;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.start.Population;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.World;
import org.ghostgrid.oracle.Scenario;
import org.ghostgrid.sim.Run;
import org.junit.jupiter.api.Test;

/** Nobody starts in an obstacle or passes through one. */
class ObstacleTest {
  record Walker(int age) {}

  private static final Walker NEW = new Walker(0);
  private static final String WALL = "LINESTRING (50 20, 50 80)";
  private static final String LOW_BOX = "POLYGON ((20 20, 60 20, 60 60, 20 60, 20 20))";
  private static final String HIGH_BOX = "POLYGON ((40 40, 80 40, 80 80, 40 80, 40 40))";

  @Test
  void aWallOfNoWidthStopsAMoveThatCrossesOrTouchesIt() {
    assertThat(after(BOX, WALL, 40, 50, me -> me.moveBy(20, 0))).containsExactly(40.0, 50.0);
    assertThat(after(BOX, WALL, 40, 50, me -> me.moveBy(10, 0))).containsExactly(40.0, 50.0);
    assertThat(after(BOX, WALL, 40, 70, me -> me.moveBy(20, 20))).containsExactly(40.0, 70.0);
    assertThat(after(BOX, WALL, 50, 10, me -> me.moveTo(50, 90))).containsExactly(50.0, 10.0);
    assertThat(after(BOX, WALL, 40, 71, me -> me.moveBy(20, 20))).containsExactly(60.0, 91.0);
  }

  @Test
  void movesAddUpToOneStraightLineAndOnlyTheBlockedCallIsIgnored() {
    Consumer<Agent<Walker>> roundTheEnd =
        me -> {
          me.moveBy(0, 35);
          me.moveBy(20, 0);
          me.moveBy(1, 0);
        };
    assertThat(after(BOX, WALL, 40, 50, roundTheEnd)).containsExactly(41.0, 85.0);
  }

  @Test
  void aMoveIsFollowedThroughSeams() {
    assertThat(after(TORUS, WALL, 90, 50, me -> me.moveBy(59, 0))).containsExactly(49.0, 50.0);
    assertThat(after(TORUS, WALL, 90, 50, me -> me.moveBy(61, 0))).containsExactly(90.0, 50.0);
    assertThat(after(TORUS, WALL, 10, 10, me -> me.moveBy(-301, 0))).containsExactly(9.0, 10.0);
    assertThat(after(TORUS, WALL, 10, 10, me -> me.moveBy(1e6 + 1, 0))).containsExactly(10.0, 10.0);
  }

  @Test
  void anObstacleIsCutOffAtTheEdgeAndHasAFaceThere() {
    String overhang = "POLYGON ((90 40, 120 40, 120 60, 90 60, 90 40))";
    assertThat(after(TORUS, overhang, 10, 30, me -> me.moveBy(0, 20))).containsExactly(10.0, 50.0);
    assertThat(after(TORUS, overhang, 1, 50, me -> me.moveBy(-2, 0))).containsExactly(1.0, 50.0);
  }

  @Test
  void theLineEndsWhereAClosedEdgeStopsIt() {
    // Aimed at (-90, 90) it would pass below the wall; stopped at (0, 90) it does not.
    assertThat(after(BOX, "LINESTRING (0 50, 8 50)", 10, 10, me -> me.moveBy(-100, 80)))
        .containsExactly(10.0, 10.0);
    assertThat(after(BOX, "LINESTRING (2 15, 2 20)", 10, 10, me -> me.moveBy(-100, 80)))
        .containsExactly(0.0, 90.0);
  }

  @Test
  void aMissByTheSmallestDoubleCountsAsATouch() {
    // The closed edge stops the move one double short of the wall's end.
    Space below = new Space(new Rect(-1, -1, 1, 0), false, false);
    assertThat(after(below, "LINESTRING (0 0, -0.25 -0.125)", 0, -0.25, me -> me.moveBy(0, 1)))
        .containsExactly(0.0, -0.25);
  }

  @Test
  void aWallAlongOneClosedEdgeDoesNotReachTheOther() {
    Space tube = new Space(new Rect(-100, 0, 0, 100), false, true);
    assertThat(after(tube, "LINESTRING (-100 0, -100 100)", -5, 95, me -> me.moveBy(10, 10)))
        .containsExactly(Math.nextDown(0.0), 5.0);
  }

  @Test
  void aChildWhoseWayIsBlockedIsBornWhereItsParentStands() {
    Model model =
        blueprint -> {
          Species<Walker> walkers = blueprint.species("walker", Walker.class, origin -> NEW);
          blueprint
              .stage("bear")
              .each(
                  walkers,
                  me -> {
                    me.spawn(walkers, new Walker(1), 20, 0);
                    me.spawn(walkers, new Walker(2), -20, 0);
                  });
        };
    Run run =
        Examples.run(
            Scenario.of(model, BOX, new AgentRow(0, 1, 40, 50, NEW)).withObstacles(shapes(WALL)));
    assertThat(run.agents())
        .extracting(AgentRow::state, AgentRow::x)
        .containsExactlyInAnyOrder(
            tuple(NEW, 40.0), tuple(new Walker(1), 40.0), tuple(new Walker(2), 20.0));
  }

  @Test
  void isClearAsksAboutThePointAndTheWay() {
    World world = walking(TORUS, me -> {}).withObstacles(shapes(LOW_BOX, HIGH_BOX)).space();
    assertThat(world.isClear(10, 10, 80, 0)).isTrue();
    assertThat(world.isClear(10, 30, 9, 0)).isTrue();
    assertThat(world.isClear(10, 30, 10, 0)).isFalse();
    assertThat(world.isClear(90, 30, 35, 0)).isFalse();
    assertThat(world.isClear(50, 50, 0, 0)).as("where two overlap").isFalse();
    assertThat(world.isClear(30, 30, 1, 1)).as("wholly inside").isFalse();
    assertThat(TORUS.isClear(50, 50, 1e9, 0)).isTrue();
  }

  @Test
  void aCrowdNeitherStartsNorEndsInOverlappingPolygons() {
    for (int steps : new int[] {0, 10}) {
      Scenario scenario =
          walking(TORUS, me -> me.moveBy(20 * me.dice().gaussian(), 20 * me.dice().gaussian()))
              .withObstacles(shapes(LOW_BOX, HIGH_BOX))
              .withSteps(steps)
              .with(new Population(0, 500, TORUS.bounds()));
      assertThat(Examples.run(scenario).agents())
          .hasSize(500)
          .noneMatch(row -> new Rect(20, 20, 60, 60).contains(row.x(), row.y()))
          .noneMatch(row -> new Rect(40, 40, 80, 80).contains(row.x(), row.y()));
    }
  }

  @Test
  void nobodyLeavesAPenOfThinWalls() {
    Rect pen = new Rect(30, 30, 70, 70);
    Scenario scenario =
        walking(TORUS, me -> me.moveBy(30 * me.dice().gaussian(), 30 * me.dice().gaussian()))
            .withObstacles(shapes("LINESTRING (30 30, 70 30, 70 70, 30 70, 30 30)"))
            .withSteps(20)
            .with(new Population(0, 200, pen));
    Run run = Examples.run(scenario);
    assertThat(run.agents()).hasSize(200).allMatch(row -> pen.contains(row.x(), row.y()));
    assertThat(run.outcome().counters().get(Counter.MIGRATIONS)).isGreaterThan(200);
  }

  @Test
  void aPopulationWithinAShapeIsUniformOverItsOpenGroundOnAnyLayout() {
    Shape triangle = new Shape(shapes("POLYGON ((0 0, 100 0, 0 100, 0 0))").get(0));
    Scenario scenario =
        walking(BOX, me -> {})
            .withObstacles(shapes("POLYGON ((0 0, 30 0, 30 30, 0 30, 0 0))"))
            .withSteps(0)
            .with(new Population(0, 8200, BOX.bounds(), triangle));
    int[] counts = new int[100];
    for (AgentRow row : Examples.run(scenario, strips(BOX, 0, 7, 33.3, 100)).agents()) {
      assertThat(row.x() + row.y()).isLessThanOrEqualTo(100);
      counts[(int) (row.x() / 10) * 10 + (int) (row.y() / 10)]++;
    }
    double chiSquared = 0;
    for (int cell = 0; cell < 100; cell++) {
      int diagonal = cell / 10 + cell % 10;
      double expected =
          (cell / 10 < 3 && cell % 10 < 3) || diagonal > 9 ? 0 : diagonal == 9 ? 100 : 200;
      assertThat(counts[cell] == 0).as("cell %d is empty", cell).isEqualTo(expected == 0);
      chiSquared += expected == 0 ? 0 : Math.pow(counts[cell] - expected, 2) / expected;
    }
    // 45 degrees of freedom: three standard deviations either way.
    assertThat(chiSquared).isBetween(17.0, 74.0);
  }

  private static Scenario walking(Space space, Consumer<Agent<Walker>> rule, AgentRow... given) {
    return Scenario.of(
        model ->
            model.stage("walk").each(model.species("walker", Walker.class, origin -> NEW), rule),
        space,
        given);
  }

  private static List<Double> after(
      Space space, String obstacle, double x, double y, Consumer<Agent<Walker>> rule) {
    AgentRow row =
        Examples.run(
                walking(space, rule, new AgentRow(0, 1, x, y, NEW)).withObstacles(shapes(obstacle)))
            .agents()
            .get(0);
    return List.of(row.x(), row.y());
  }
}
