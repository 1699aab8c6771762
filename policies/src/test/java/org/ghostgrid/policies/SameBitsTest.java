package org.ghostgrid.policies;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.draw.Draw;
import org.ghostgrid.draw.Seeds;
import org.ghostgrid.oracle.Event.Kind;
import org.ghostgrid.oracle.History;
import org.ghostgrid.oracle.Interpreter;
import org.ghostgrid.oracle.Scenario;
import org.ghostgrid.policies.clock.WindowClock;
import org.ghostgrid.sim.Cluster;
import org.ghostgrid.sim.Mode;
import org.ghostgrid.sim.Run;
import org.junit.jupiter.api.Test;

/** The engine against the interpreter, on drawn worlds, layouts, schedules and models. */
class SameBitsTest {
  private final Coverage coverage = new Coverage();

  @Test
  void everyLayoutGivesTheInterpretersBits() {
    Seeds seeds = Seeds.upTo(250);
    seeds.forEach(seed -> check(Draw.of(seed, seed % 3 > 0)));
    if (seeds.areAll()) {
      assertCovered(awkwardThings());
    }
  }

  @Test
  void turnsGiveTheBitsOfOneLoop() {
    Seeds seeds = Seeds.upTo(120);
    seeds.forEach(seed -> check(Draw.ofTurns(seed)));
    if (seeds.areAll()) {
      assertCovered(awkwardTurns());
    }
  }

  private void assertCovered(List<String> things) {
    assertThat(things)
        .filteredOn(what -> coverage.drawsWith(what) < 3)
        .as("what fewer than three draws produced")
        .isEmpty();
  }

  private void check(Draw draw) {
    History expected = Interpreter.run(draw.scenario(), event -> coverage.note(draw, event));
    Set<String> digests = new HashSet<>();
    for (Cluster cluster : clusters(draw)) {
      assertThat(cluster.tiling().problems()).as("problems of %s", cluster).isEmpty();
      Run run = cluster.run(draw.scenario());
      assertThat(run.history().lines())
          .as("steps on %s", cluster)
          .containsExactlyElementsOf(expected.lines());
      assertThat(run.agents()).as("agents on %s", cluster).isEqualTo(expected.agents());
      assertThat(run.layers()).as("layers on %s", cluster).isEqualTo(expected.layers());
      assertThat(run.links()).as("links on %s", cluster).isEqualTo(expected.links());
      assertThat(run.history().undelivered())
          .as("undelivered on %s", cluster)
          .isEqualTo(expected.undelivered());
      assertThat(run.history().dropped())
          .as("dropped on %s", cluster)
          .isEqualTo(expected.dropped());
      assertThat(run.traffic().untaken()).as("batches left over on %s", cluster).isZero();
      digests.add(run.outcome().digest());
      if (draw.clusters().contains(cluster)) {
        coverage.note(draw, cluster, run);
      }
    }
    assertThat(digests).as("digests").hasSize(1);
  }

  /**
   * The drawn clusters; one of them in another mode, and placed by its links; and a lone peer, for
   * which no clock is loose.
   */
  private static List<Cluster> clusters(Draw draw) {
    Scenario scenario = draw.scenario();
    Mode mode = Mode.ALL.get((int) (scenario.seed() % Mode.ALL.size()));
    Cluster drawn = draw.clusters().get((int) (scenario.seed() / Mode.ALL.size() % 2));
    List<Cluster> clusters = new ArrayList<>(draw.clusters());
    clusters.add(mode.on(drawn, scenario, 0));
    clusters.add(
        mode.on(
            Cluster.of(scenario.space(), 1)
                .withThreads(2)
                .withTurnSizes(drawn.policies().turnSizes()),
            scenario,
            Plan.of(scenario.model(), scenario.space(), Map.of()).needOfLockstep().isPresent()
                    || scenario.seed() % 3 > 0
                ? 0
                : WindowClock.UNBOUNDED));
    if (!Plan.of(scenario.model(), scenario.space(), Map.of()).networks().isEmpty()) {
      clusters.add(Mode.byLinks(drawn, scenario, scenario.seed() % 2 == 0, scenario.seed() % 3));
    }
    return clusters;
  }

  private static List<String> awkwardTurns() {
    List<String> things = new ArrayList<>();
    for (Kind kind : EnumSet.range(Kind.TURN_FINDS, Kind.TURN_DRAWS_BY_WEIGHT)) {
      things.add(kind + " across a border");
    }
    for (Kind kind : EnumSet.range(Kind.TURN_FINDS, Kind.TURN_KILLS)) {
      things.addAll(List.of(kind + " across a corner", kind + " between slices apart"));
    }
    things.addAll(List.of(Kind.TURN_BY_TIME.name(), Kind.PAST_REACH.name()));
    things.addAll(List.of("depth wraps true", "depth wraps false", "layer with obstacles"));
    things.addAll(List.of("tiny world", "huge world", "slice of no area", "slice with no agents"));
    things.addAll(List.of("slice thinner than a reach", "reach beyond half the world"));
    things.addAll(
        List.of("tiles on several threads", "order in parts", "sizes left to the engine"));
    return things;
  }

  private static List<String> awkwardThings() {
    List<String> things = new ArrayList<>();
    for (Kind kind : EnumSet.range(Kind.CONTESTED_REQUEST, Kind.BIRTH)) {
      things.addAll(
          List.of(
              kind + " across a border",
              kind + " across a corner",
              kind + " between slices apart"));
    }
    EnumSet.range(Kind.CONTESTED_CELL, Kind.MAIL_TO_NEWBORN)
        .forEach(kind -> things.add(kind + " across a border"));
    EnumSet.allOf(Kind.class).forEach(kind -> things.add(kind.name()));
    things.addAll(
        List.of(
            "CELLMATES across a border",
            "CONTESTED_CELL among three peers",
            "undelivered message"));
    things.addAll(
        List.of(
            "ragged tiles both ways",
            "one column",
            "two columns",
            "two layers",
            "given layer",
            "cells with vectors"));
    things.addAll(
        List.of("depth wraps true", "depth wraps false", "layer in depth", "layer with obstacles"));
    IntStream.rangeClosed(1, 12).forEach(peers -> things.add(peers + " peers"));
    things.addAll(
        List.of("CONTESTED_REQUEST among three peers", "CONTESTED_VOTE among three peers"));
    things.addAll(List.of("1 threads", "2 threads", "3 threads"));
    things.addAll(
        List.of("wraps true true", "wraps true false", "wraps false true", "wraps false false"));
    things.addAll(
        List.of("tiny world", "huge world", "sparse world", "sight beyond half the world"));
    things.addAll(
        List.of("slice of no area", "slice thinner than a sight", "slice with no agents"));
    things.addAll(List.of("early stop", "migration", "external interaction"));
    things.removeIf(what -> what.startsWith("TURN_") || what.equals(Kind.PAST_REACH.name()));
    return things;
  }
}
