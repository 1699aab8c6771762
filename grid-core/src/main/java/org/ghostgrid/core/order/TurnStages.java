package org.ghostgrid.core.order;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.TurnsPlan;
import org.ghostgrid.core.policy.Distribution;
import org.ghostgrid.core.policy.PeerContext;
import org.ghostgrid.core.policy.TurnSizes;
import org.ghostgrid.core.turn.Moment;

/** A peer's stages of turns. All peers call it together. */
public final class TurnStages {
  private final PeerContext context;
  private final Distribution distribution;
  private final TurnSizes sizes;
  private final Map<TurnsPlan, TurnStage> stages = new HashMap<>();

  public TurnStages(PeerContext context, Distribution distribution, TurnSizes sizes) {
    this.context = context;
    this.distribution = distribution;
    this.sizes = sizes;
  }

  /**
   * Runs the stage's turns, unless its agents act at once. Returns a test for the count layers that
   * are still right.
   */
  public Predicate<LayerPlan<?>> take(Moment moment) {
    TurnsPlan turns = moment.stage().turns();
    if (turns == null) {
      return layer -> false;
    }
    TurnStage stage =
        stages.computeIfAbsent(
            turns, unused -> new TurnStage(context, distribution, sizes, turns, moment));
    stage.run(moment);
    return stage::hasKeptCount;
  }
}
