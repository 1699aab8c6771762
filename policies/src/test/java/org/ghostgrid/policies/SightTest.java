package org.ghostgrid.policies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ghostgrid.policies.Examples.BOX;
import static org.ghostgrid.policies.Examples.TORUS;
import static org.ghostgrid.policies.Examples.quarters;
import static org.ghostgrid.policies.Examples.strips;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Neighbour;
import org.ghostgrid.model.Neighbours;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.oracle.Scenario;
import org.ghostgrid.sim.Cluster;
import org.ghostgrid.sim.Run;
import org.junit.jupiter.api.Test;

/** Who sees whom, at what offset and in what order. */
class SightTest {
  record Seen(long who, double dx, double dy) {}

  record Eye(List<Seen> seen) {}

  @Test
  void includesExactlyTheRadiusAndNothingBeyond() {
    assertThat(firstSees(quarters(BOX), 5, 48, 48, 51, 52, 53, 48, Math.nextUp(53.0), 48, 52, 52))
        .containsExactly(new Seen(2, 5, 0), new Seen(1, 3, 4));
  }

  @Test
  void includesExactlyTheRadiusAcrossTheWorldsCorner() {
    assertThat(firstSees(quarters(TORUS), 5, 0, 0, 97, 96, 95, 0, Math.nextDown(95.0), 0))
        .containsExactly(new Seen(2, -5, 0), new Seen(1, -3, -4));
  }

  @Test
  void radiusZeroShowsOthersOnTheSamePointButNeverTheViewer() {
    assertThat(firstSees(quarters(TORUS), 0, 50, 50, 50, 50, Math.nextDown(50.0), 50))
        .containsExactly(new Seen(1, 0, 0));
  }

  @Test
  void reachesOverWholeSlices() {
    assertThat(
            firstSees(strips(BOX, 0, 40, 42, 44, 46, 100), 10, 39, 5, 41, 5, 45, 5, 49, 5, 50, 5))
        .containsExactly(new Seen(1, 2, 0), new Seen(2, 6, 0), new Seen(3, 10, 0));
  }

  @Test
  void beyondHalfTheWorldShowsEachOnceByTheShortestOffset() {
    assertThat(firstSees(quarters(TORUS), 60, 10, 10, 55, 10, 65, 10, 60, 10, 60, 60))
        .containsExactly(new Seen(1, 45, 0), new Seen(3, 50, 0), new Seen(2, -45, 0));
  }

  @Test
  void beyondTheWholeWorldStillOmitsTheViewer() {
    assertThat(firstSees(quarters(TORUS), 1000, 60, 60, 10, 10, 5, 99))
        .containsExactly(new Seen(2, 45, 39), new Seen(1, -50, -50));
  }

  @Test
  void aPeerThatIsItsOwnNeighbourSeesAcrossTheSeamOnce() {
    assertThat(firstSees(strips(TORUS, 0, 50, 100), 5, 49, 1, 49, 98, 51, 99))
        .containsExactly(new Seen(1, 0, -3), new Seen(2, 2, -2));
  }

  @Test
  void aPeerThatIsANeighbourOnBothSidesShowsEachAgentOnce() {
    assertThat(firstSees(strips(TORUS, 0, 2, 100), 5, 1, 7, 3, 7, 98, 7))
        .containsExactly(new Seen(1, 2, 0), new Seen(2, -3, 0));
  }

  @Test
  void passesOverSlicesWithNoAreaOrNoAgents() {
    assertThat(firstSees(strips(BOX, 0, 50, 50, 51, 100, 100), 5, 49, 7, 52, 7))
        .containsExactly(new Seen(1, 3, 0));
  }

  @Test
  void stopsAtAClosedEdgeButNotAtAWrappedOne() {
    Space cylinder = new Space(new Rect(-50, 1000, 50, 1100), true, false);
    assertThat(firstSees(quarters(cylinder), 5, -49, 1001, 49, 1001, -49, 1099))
        .containsExactly(new Seen(1, -2, 0));
  }

  @Test
  void ordersByRowThenXThenId() {
    assertThat(firstSees(quarters(BOX), 8, 50, 50, 47, 49, 52, 47, 51, 48, 51, 54, 51, 49, 49, 56))
        .extracting(Seen::who)
        .containsExactly(2L, 1L, 3L, 4L, 5L, 6L);
  }

  @Test
  void breaksTiesInDistanceByThatOrder() {
    Model model =
        eyes(
            8, near -> Stream.concat(near.nearest().stream(), near.byDistance().stream()).toList());
    assertThat(firstSees(model, quarters(BOX), 50, 50, 52, 50, 48, 50, 50, 45))
        .extracting(Seen::who)
        .containsExactly(2L, 2L, 1L, 3L);
  }

  private static Model eyes(
      double radius, Function<Neighbours<Eye>, Iterable<Neighbour<Eye>>> read) {
    return model -> {
      Species<Eye> eyes = model.species("eye", Eye.class, origin -> new Eye(List.of()));
      Stage stage = model.stage("look");
      Sight<Eye> sight = stage.sight(eyes, radius);
      stage.each(
          eyes,
          me -> {
            List<Seen> seen = new ArrayList<>();
            read.apply(me.near(sight))
                .forEach(other -> seen.add(new Seen(other.id(), other.dx(), other.dy())));
            me.become(new Eye(seen));
          });
    };
  }

  private static List<Seen> firstSees(Cluster cluster, double radius, double... places) {
    return firstSees(eyes(radius, near -> near), cluster, places);
  }

  /** Places agents 0, 1, 2 and so on at pairs of x and y, and returns what agent 0 saw. */
  private static List<Seen> firstSees(Model model, Cluster cluster, double... places) {
    AgentRow[] rows = new AgentRow[places.length / 2];
    Arrays.setAll(
        rows, id -> new AgentRow(0, id, places[2 * id], places[2 * id + 1], new Eye(List.of())));
    Run run = Examples.run(Scenario.of(model, cluster.tiling().space(), rows), cluster);
    return ((Eye) run.agents().get(0).state()).seen();
  }
}
