package org.ghostgrid.core.ask;

import org.ghostgrid.core.plan.Interaction;
import org.ghostgrid.core.plan.PairPlan;
import org.jspecify.annotations.Nullable;

/**
 * One request, proposal or message as an object, for whoever keeps it beyond its {@link AskTable}.
 */
public final class Ask {
  /** A message's sequence has the stage that sent it from this bit up. */
  public static final int STAGE_SHIFT = 44;

  public final Interaction kind;
  public final long askerId;
  public final long targetId;
  public final Record payload;
  public final double priority;
  public final long tieBreaker;

  /** Its place among what the asker asked for this round. */
  public final long sequence;

  /** How many asks led to this one, each by its handler or continuation; in lockstep, its round. */
  public int depth;

  /** The asker's own step count, which only a loose clock looks at. */
  public long askerStep;

  /** If the target is a tile, the place in it of the cell that is asked. */
  public int cell;

  /** Whether this is the owner's copy of a request that a ghost has given the answer to. */
  public boolean rehearsed;

  /** The judge's answer, or the state of a target that accepts a pair; null is a refusal. */
  public @Nullable Record answer;

  /** The state of a proposer that stands by its proposal. */
  public @Nullable Record offer;

  public Ask(
      Interaction kind,
      long askerId,
      long targetId,
      Record payload,
      double priority,
      long tieBreaker,
      long sequence) {
    this.kind = kind;
    this.askerId = askerId;
    this.targetId = targetId;
    this.payload = payload;
    this.priority = priority;
    this.tieBreaker = tieBreaker;
    this.sequence = sequence;
  }

  public boolean isProposal() {
    return kind instanceof PairPlan;
  }

  /** Whether the verdict, once known, has any code to run for the asker, a pair's effect aside. */
  public boolean hasContinuation() {
    return !rehearsed && kind.hasContinuation(answer != null);
  }

  /** Orders asks so that the one to be served first comes first. */
  public static int byPrecedence(Ask a, Ask b) {
    int order = Double.compare(b.priority, a.priority);
    if (order == 0) {
      order = Long.compare(b.tieBreaker, a.tieBreaker);
    }
    if (order == 0) {
      order = Long.compare(a.askerId, b.askerId);
    }
    return order == 0 ? Long.compare(a.sequence, b.sequence) : order;
  }
}
