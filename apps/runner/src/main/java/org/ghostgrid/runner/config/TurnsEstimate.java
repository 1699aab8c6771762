package org.ghostgrid.runner.config;

import java.util.List;
import org.ghostgrid.core.live.Reach;
import org.ghostgrid.core.order.Estimates;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.plan.TurnsPlan;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Tiling;
import org.ghostgrid.core.start.Population;

/**
 * What a stage of turns adds to each peer's memory at the start.
 *
 * @param margin the engine's first guess; 0 for a lone peer, and infinite if each holds everything
 * @param parts how many exchanges the stage takes, if that guess is enough
 */
public record TurnsEstimate(TurnsPlan turns, double margin, int parts, List<Share> peers) {
  /** An id, a tag and two coordinates, in the live columns alone. */
  private static final int BYTES_PER_GHOST = 28;

  /** Four ints for an agent's place in its list, and about three heads of lists. */
  private static final int INDEX_BYTES = 28;

  /** A turn's entry in the order, with its bucket and rank, or with its time. */
  private static final int ORDER_BYTES = 16;

  /** A member's place in a pool, and back. */
  private static final int POOL_BYTES = 8;

  /**
   * One peer's part.
   *
   * @param ghostBytes these are used again by other stages
   * @param ownBytes these the stage keeps for itself
   */
  public record Share(double ghosts, double ghostBytes, double ownBytes) {}

  /**
   * Estimates one stage.
   *
   * @param hasSlices whether the peers keep to the tiling, or else only have as many agents
   */
  static TurnsEstimate of(
      Plan plan, TurnsPlan turns, Tiling tiling, List<Population> populations, boolean hasSlices) {
    Rect world = plan.space().bounds();
    int peers = tiling.slices().size();
    Estimates.Sharing sharing = new Estimates.Sharing(1, peers == 1 ? 0 : Double.POSITIVE_INFINITY);
    if (peers > 1 && hasSlices && turns.isBounded()) {
      double count =
          turns.rules().keySet().stream()
              .mapToDouble(species -> countIn(plan, world, species, populations))
              .sum();
      sharing = Estimates.sharing(new Reach(plan, turns), world, count, peers);
    }
    double margin = sharing.margin();
    List<Share> shares =
        tiling.slices().stream()
            .map(
                slice ->
                    shareOf(
                        plan,
                        turns,
                        populations,
                        slice,
                        margin >= world.longerSide()
                            ? world
                            : slice.isEmpty() ? slice : slice.grown(margin)))
            .toList();
    return new TurnsEstimate(turns, margin, sharing.parts(), shares);
  }

  private static Share shareOf(
      Plan plan, TurnsPlan turns, List<Population> populations, Rect slice, Rect area) {
    double ghosts = 0;
    double ghostBytes = 0;
    double ownBytes = 0;
    for (SpeciesPlan<?> species : turns.touched()) {
      double held = countIn(plan, area, species, populations);
      double others = Math.max(0, held - countIn(plan, slice, species, populations));
      if (species instanceof LayerPlan<?> layer) {
        ghostBytes += others / layer.grid().cells() * MemoryEstimate.bytesOf(layer) / 2;
      } else {
        ghosts += others;
        ghostBytes +=
            others
                * (BYTES_PER_GHOST
                    + (plan.space().isDeep() ? Double.BYTES : 0)
                    + MemoryEstimate.stateBytes(species, 1));
        ownBytes += plan.ignoresSpace() || plan.needsNoSpace() ? 0 : held * INDEX_BYTES;
      }
      long pools = turns.pools().stream().filter(pool -> pool.species().equals(species)).count();
      ownBytes +=
          held
              * ((double) pools * POOL_BYTES
                  + (turns.rules().containsKey(species) ? ORDER_BYTES : 0));
    }
    return new Share(ghosts, ghostBytes, ownBytes);
  }

  private static double countIn(
      Plan plan, Rect area, SpeciesPlan<?> species, List<Population> populations) {
    if (species instanceof LayerPlan<?> layer) {
      return layer.grid().cells() * MemoryEstimate.part(plan.space(), area, plan.space().bounds());
    }
    return populations.stream()
        .filter(one -> one.species() == species.index())
        .mapToDouble(one -> one.count() * MemoryEstimate.part(plan.space(), area, one.region()))
        .sum();
  }

  /** Whether there are several peers, and each holds all that the stage touches. */
  public boolean isWhole() {
    return margin == Double.POSITIVE_INFINITY;
  }

  /** On the peer where it is most. */
  public double bytes() {
    return peers.stream().mapToDouble(one -> one.ghostBytes + one.ownBytes).max().orElse(0);
  }
}
