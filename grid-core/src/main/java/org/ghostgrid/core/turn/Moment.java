package org.ghostgrid.core.turn;

import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.plan.CensusValues;
import org.ghostgrid.core.plan.StagePlan;
import org.ghostgrid.core.space.Rect;

/**
 * When model code is running.
 *
 * @param census that of the step before
 * @param lineage see {@link HashKeys#childId}
 * @param home where an agent may go and stay on this peer
 */
public record Moment(
    long step,
    StagePlan stage,
    long stageKey,
    int round,
    HashKeys.Phase phase,
    CensusValues census,
    long lineage,
    Rect home) {
  /** How many rounds of asking a stage may take. A model that asks on is surely in a loop. */
  public static final int MAX_ROUNDS = 1000;

  public Moment in(int otherRound, HashKeys.Phase otherPhase) {
    return new Moment(step, stage, stageKey, otherRound, otherPhase, census, lineage, home);
  }
}
