package org.ghostgrid.viewer.draw;

import com.esotericsoftware.kryo.io.Output;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.policy.Distribution;
import org.ghostgrid.core.policy.Node;
import org.ghostgrid.core.store.Columns;

/** Sketches what one peer holds, between steps. It only reads. */
public final class Sketcher {
  private final Node node;
  private final Distribution distribution;
  private final Plan plan;
  private final List<Inks> inks;
  private final int self;

  /** The species and layers whose colours threw, and so are drawn plain from then on. */
  private final Map<Integer, String> faults = new TreeMap<>();

  public Sketcher(Node node, Distribution distribution) {
    this.node = node;
    this.distribution = distribution;
    plan = node.crew().plan();
    inks = plan.stored().stream().map(Inks::new).toList();
    self = node.post().self();
  }

  /** Writes what {@link Painter#paint} reads. */
  public void sketch(Shot shot, long step, Output out) {
    List<Swarm> own = new ArrayList<>();
    List<Swarm> ghosts = new ArrayList<>();
    double depth = 0;
    Seating seating = new Seating(node.crew(), self, node.post().peers(), distribution.home());
    for (SpeciesPlan<?> species : plan.species()) {
      boolean shown = shot.shows(species) && shot.includes(self);
      Seating.Places places = seating.of(species);
      own.add(
          shown
              ? guarded(species, plain -> swarm(species, places, shot, true, plain))
              : Swarm.NONE);
      ghosts.add(
          shown && shot.peer() == self ? swarm(species, places, shot, false, true) : Swarm.NONE);
      depth = Math.max(depth, node.ghostDepth().orElse(plan.longestSight(species)));
    }
    new Sketch(
            step,
            seating.home(),
            depth,
            own,
            ghosts,
            cells(shot),
            LinkEnds.of(node.crew(), seating, self, shot),
            Inspector.find(node.crew(), seating, self, shot),
            faults.values().stream().findFirst().orElse(null))
        .write(out);
  }

  private Swarm swarm(
      SpeciesPlan<?> species, Seating.Places places, Shot shot, boolean own, boolean plain) {
    Columns agents = node.crew().store(species).live();
    Inks its = inks.get(species.index());
    int[] colours = shot.byPeer() ? Colours.allDistinct() : its.table();
    int fixed = shot.byPeer() ? self % colours.length : its.plain();
    Swarm.Pen byState =
        (agent, column, row) -> {
          Record state = agents.stateAt(agent);
          int angle = its.angleOf(state);
          int ink = shot.byPeer() ? fixed : its.inkOf(state, angle);
          // The first case is painted last, and so is on top.
          int rank = shot.byPeer() ? 0 : Math.max(0, its.plain() - ink);
          return Mark.of(rank, column, row, ink, angle);
        };
    Swarm.Pen alike = (agent, column, row) -> Mark.of(0, column, row, fixed, 0);
    return Swarm.of(
        agents, places, own, shot.camera(), colours, plain || !its.varies() ? alike : byState);
  }

  private byte[] cells(Shot shot) {
    LayerPlan<?> layer = shot.layerOf(plan);
    if (layer == null || !shot.includes(self)) {
      return new byte[0];
    }
    Raster raster = new Raster(layer, inks.get(layer.index()), shot.camera());
    return guarded(layer, plain -> raster.sketch(node.crew().store(layer).live(), plain));
  }

  /** Looking at a run never ends it, so colours that throw give way to plain ones. */
  private <T> T guarded(SpeciesPlan<?> species, Function<Boolean, T> draw) {
    if (!faults.containsKey(species.index())) {
      try {
        return draw.apply(false);
      } catch (RuntimeException | AssertionError | StackOverflowError e) {
        faults.put(
            species.index(), species.name() + " is drawn plain, since its colours threw " + e);
      }
    }
    return draw.apply(true);
  }
}
