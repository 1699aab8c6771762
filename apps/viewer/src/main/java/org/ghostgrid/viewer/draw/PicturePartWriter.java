package org.ghostgrid.viewer.draw;

import com.esotericsoftware.kryo.io.Output;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.policy.Distribution;
import org.ghostgrid.core.policy.PeerContext;

/** Encodes a part of a picture from what one peer holds, between steps. It only reads. */
public final class PicturePartWriter {
  private final PeerContext context;
  private final Distribution distribution;
  private final Plan plan;
  private final List<ColourScheme> schemes;
  private final int self;

  /** The species and layers whose colours threw, and so are drawn plain from then on. */
  private final Map<Integer, String> faults = new TreeMap<>();

  public PicturePartWriter(PeerContext context, Distribution distribution) {
    this.context = context;
    this.distribution = distribution;
    plan = context.plan();
    schemes = plan.stored().stream().map(ColourScheme::new).toList();
    self = context.self();
  }

  /** Writes what {@link PicturePainter#paint} reads. */
  public void write(PictureSpec spec, long step, Output out) {
    List<SpeciesMarkers> own = new ArrayList<>();
    List<SpeciesMarkers> ghosts = new ArrayList<>();
    double depth = 0;
    DrawnPositions positions =
        new DrawnPositions(
            context.executor(), self, context.peers(), distribution.home(), spec.peer() == self);
    for (SpeciesPlan<?> species : plan.species()) {
      boolean shown = spec.shows(species) && spec.includes(self);
      DrawnPositions.Places places = positions.of(species);
      own.add(
          shown
              ? guarded(species, plain -> markers(species, places, spec, true, plain))
              : SpeciesMarkers.NONE);
      ghosts.add(
          shown && spec.peer() == self
              ? markers(species, places, spec, false, true)
              : SpeciesMarkers.NONE);
      depth = Math.max(depth, context.ghostDepth().orElse(plan.longestSight(species)));
    }
    new PicturePart(
            step,
            positions.home(),
            depth,
            own,
            ghosts,
            cells(spec),
            LinkEnds.of(context.executor(), positions, self, context.peers(), spec),
            AgentInspector.find(context.executor(), positions, self, spec),
            faults.values().stream().findFirst().orElse(null))
        .write(out);
  }

  private SpeciesMarkers markers(
      SpeciesPlan<?> species,
      DrawnPositions.Places places,
      PictureSpec spec,
      boolean own,
      boolean plain) {
    Columns agents = context.executor().store(species).live();
    ColourScheme its = schemes.get(species.index());
    int[] colours = spec.byPeer() ? Colours.allDistinct() : its.table();
    int fixed = spec.byPeer() ? self % colours.length : its.plain();
    SpeciesMarkers.Marking byState =
        (agent, column, row) -> {
          Record state = agents.stateAt(agent);
          int angle = its.angleOf(state);
          int colour = spec.byPeer() ? fixed : its.colourOf(state, angle);
          // The first case is painted last, and so is on top.
          int rank = spec.byPeer() ? 0 : Math.max(0, its.plain() - colour);
          return Marker.of(rank, column, row, colour, angle);
        };
    SpeciesMarkers.Marking alike = (agent, column, row) -> Marker.of(0, column, row, fixed, 0);
    return SpeciesMarkers.of(
        agents, places, own, spec.viewport(), colours, plain || !its.varies() ? alike : byState);
  }

  private byte[] cells(PictureSpec spec) {
    LayerPlan<?> layer = spec.layerOf(plan);
    if (layer == null || !spec.includes(self)) {
      return new byte[0];
    }
    LayerRaster raster = new LayerRaster(layer, schemes.get(layer.index()), spec.viewport());
    return guarded(layer, plain -> raster.encode(context.executor().store(layer).live(), plain));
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
