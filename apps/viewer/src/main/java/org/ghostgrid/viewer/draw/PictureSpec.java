package org.ghostgrid.viewer.draw;

import java.util.List;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.space.Rect;
import org.jspecify.annotations.Nullable;

/**
 * What a picture is to show.
 *
 * @param scale pixels per point of a screen, which sets the size of marks
 * @param peer the one whose own view it is, ghosts included, or {@link #ALL}
 * @param layer its place among the layers, or -1 for none
 * @param hidden the indices of species that are left out
 * @param byPeer whether an agent has its peer's colour rather than its own
 */
public record PictureSpec(
    Viewport viewport,
    double scale,
    int peer,
    int layer,
    List<Integer> hidden,
    boolean links,
    boolean byPeer,
    @Nullable Pick pick) {
  public static final int ALL = -1;

  /** The longer side of a picture at scale 1. */
  private static final double USUAL_PIXELS = 800;

  /**
   * An agent or cell whose state is wanted: the one with an id, or else the agent nearest to a
   * point, or failing that the cell there.
   */
  public record Pick(long id, double x, double y, double radius) {
    /** The id that stands for going by the point. */
    public static final long BY_POINT = Long.MIN_VALUE;
  }

  /** All agents and links in an area, over the first layer. */
  public static PictureSpec of(Rect area, int pixels) {
    return new PictureSpec(
        Viewport.on(area, pixels), pixels / USUAL_PIXELS, ALL, 0, List.of(), true, false, null);
  }

  boolean shows(SpeciesPlan<?> species) {
    return !hidden.contains(species.index());
  }

  boolean includes(int other) {
    return peer == ALL || peer == other;
  }

  @Nullable LayerPlan<?> layerOf(Plan plan) {
    return layer >= 0 && layer < plan.layers().size() ? plan.layers().get(layer) : null;
  }
}
