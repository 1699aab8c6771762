package org.ghostgrid.policies;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.ghostgrid.core.codec.Packer;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.TurnsPlan;
import org.ghostgrid.core.policy.TurnSizes;
import org.ghostgrid.core.report.Counter;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.space.Tiling;
import org.ghostgrid.draw.Draw;
import org.ghostgrid.oracle.Event;
import org.ghostgrid.sim.Cluster;
import org.ghostgrid.sim.Run;

/** Counts the draws in which each awkward thing happened, so that a property cannot hold idly. */
final class Coverage {
  private final Map<String, Set<Long>> seeds = new TreeMap<>();

  int drawsWith(String what) {
    return seeds.getOrDefault(what, Set.of()).size();
  }

  void note(Draw draw, Event event) {
    Tiling tiling = draw.clusters().get(0).tiling();
    List<Integer> owners =
        event.places().stream()
            .map(place -> tiling.ownerOf(place.x(), place.y()))
            .distinct()
            .toList();
    note(draw, event.kind().name(), true);
    note(draw, event.kind() + " across a border", owners.size() > 1);
    note(draw, event.kind() + " among three peers", owners.size() > 2);
    for (int other = 1; other < owners.size(); other++) {
      Rect common =
          tiling.slices().get(owners.get(0)).intersection(tiling.slices().get(owners.get(other)));
      note(draw, event.kind() + " across a corner", common.width() == 0 && common.height() == 0);
      note(draw, event.kind() + " between slices apart", common.width() < 0 || common.height() < 0);
    }
  }

  void note(Draw draw, Cluster cluster, Run run) {
    Space space = draw.scenario().space();
    double sight = Plan.of(draw.scenario().model(), space, Map.of()).longestSight();
    List<Rect> slices = cluster.tiling().slices();
    note(draw, cluster.peers() + " peers", true);
    note(draw, cluster.threads() + " threads", true);
    note(draw, "wraps " + space.wrapsX() + " " + space.wrapsY(), true);
    note(draw, "tiny world", space.bounds().width() < 1e-7);
    note(draw, "huge world", space.bounds().width() > 1e12);
    note(draw, "sparse world", sight > 0 && space.bounds().height() > 1e6 * sight);
    note(draw, "sight beyond half the world", space.wrapsX() && sight > space.bounds().width() / 2);
    note(draw, "slice of no area", slices.stream().anyMatch(Rect::isEmpty));
    note(
        draw,
        "slice thinner than a sight",
        slices.stream().anyMatch(slice -> !slice.isEmpty() && slice.width() < sight));
    note(
        draw,
        "slice with no agents",
        run.reports().get(0).peers().stream()
            .anyMatch(peer -> peer.agents() == 0 && !slices.get(peer.peer()).isEmpty()));
    note(draw, "early stop", run.outcome().steps() < draw.scenario().steps());
    note(draw, "migration", run.outcome().counters().get(Counter.MIGRATIONS) > 0);
    note(
        draw,
        "external interaction",
        run.outcome().counters().get(Counter.EXTERNAL_INTERACTIONS) > 0);
    note(
        draw,
        "undelivered message",
        run.outcome().counters().get(Counter.UNDELIVERED_MESSAGES) > 0);
    note(draw, "depth wraps " + space.wrapsZ(), space.isDeep());
    noteLayers(draw, Plan.of(draw.scenario().model(), space, Map.of()).layers());
    Plan.of(draw.scenario().model(), space, Map.of()).turns().stream()
        .filter(TurnsPlan::isBounded)
        .forEach(turns -> noteTurns(draw, cluster, turns.reach()));
  }

  private void noteTurns(Draw draw, Cluster cluster, double reach) {
    TurnSizes sizes = cluster.policies().turnSizes();
    note(draw, "tiles on several threads", sizes.tilePages() > 0 && cluster.threads() > 1);
    note(draw, "order in parts", sizes.parts() > 1 && cluster.peers() > 1);
    note(draw, "sizes left to the engine", sizes.equals(TurnSizes.AUTOMATIC));
    note(draw, "reach beyond half the world", reach > draw.scenario().space().bounds().width() / 2);
    note(
        draw,
        "slice thinner than a reach",
        cluster.tiling().slices().stream().anyMatch(one -> !one.isEmpty() && one.width() < reach));
  }

  private void noteLayers(Draw draw, List<LayerPlan<?>> layers) {
    Space space = draw.scenario().space();
    for (LayerPlan<?> layer : layers) {
      long columns = Math.round(space.bounds().width() / layer.cellWidth());
      long rows = Math.round(space.bounds().height() / layer.cellHeight());
      note(
          draw,
          "ragged tiles both ways",
          columns > 16 && rows > 16 && columns % 16 != 0 && rows % 16 != 0);
      note(draw, "one column", columns == 1);
      note(draw, "cells with vectors", Packer.of(layer.stateType()).hasViews());
      note(draw, "two columns", columns == 2);
      note(draw, "layer in depth", space.isDeep());
      note(draw, "layer with obstacles", space.obstacles() != null);
    }
    note(draw, "two layers", layers.size() == 2);
    note(draw, "given layer", !draw.scenario().layers().isEmpty());
  }

  private void note(Draw draw, String what, boolean happened) {
    if (happened) {
      seeds.computeIfAbsent(what, unused -> new HashSet<>()).add(draw.scenario().seed());
    }
  }
}
