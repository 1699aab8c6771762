package org.ghostgrid.core.turn;

import org.ghostgrid.core.plan.Interaction;
import org.ghostgrid.core.plan.PairPlan;
import org.jspecify.annotations.Nullable;

/** One request or proposal, from the asking to the verdict. Each end's peer holds a copy. */
public final class Ask {
  /** The index of an agent that is on another peer. */
  public static final int ELSEWHERE = -1;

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

  public int askerIndex = ELSEWHERE;

  /** On the asker's peer, this is the index of the target's ghost until the ask is sent. */
  public int targetIndex = ELSEWHERE;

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
    return kind.hasRefusal() || (answer != null && !isProposal());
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
