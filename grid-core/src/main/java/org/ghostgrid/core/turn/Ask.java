package org.ghostgrid.core.turn;

import org.ghostgrid.core.plan.Interaction;
import org.ghostgrid.core.plan.PairPlan;
import org.jspecify.annotations.Nullable;

/** One request or proposal, from the asking to the verdict. Each end's peer holds a copy. */
public final class Ask {
  /** The index of an agent that is on another peer. */
  public static final int ELSEWHERE = -1;

  /** A message's sequence has the stage that sent it from this bit up. */
  static final int STAGE_SHIFT = 44;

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

  /** On the asker's peer, the target's tag when it was asked, which says whose it is. */
  public int targetTag;

  /** If the target is a tile, the place in it of the cell that is asked. */
  public int cell;

  /** Whether a living target has heard it. */
  public boolean judged;

  /** Whether a ghost has answered it, so that it needs no carrying. */
  public boolean settled;

  /** Whether this is the owner's copy of a request that a ghost has answered, and how it did. */
  public boolean rehearsed;

  public @Nullable Record ghostAnswer;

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

  /** The copy for the owner, of a request that a ghost has just answered. It gets no verdict. */
  public Ask asRehearsed() {
    Ask copy = new Ask(kind, askerId, targetId, payload, priority, tieBreaker, sequence);
    copy.depth = depth;
    copy.askerStep = askerStep;
    copy.targetIndex = targetIndex;
    copy.targetTag = targetTag;
    copy.cell = cell;
    copy.rehearsed = true;
    copy.ghostAnswer = answer;
    return copy;
  }

  /** The same message, as the {@code order}-th that was sent during the turns of its stage. */
  public Ask sentInTurns(int order) {
    long when = (sequence >>> STAGE_SHIFT << STAGE_SHIFT) | order;
    return new Ask(kind, askerId, targetId, payload, priority, tieBreaker, when);
  }

  public boolean isProposal() {
    return kind instanceof PairPlan;
  }

  /** Whether the verdict, once known, has any code to run for the asker, a pair's effect aside. */
  public boolean hasContinuation() {
    return !rehearsed && (kind.hasRefusal() || (answer != null && !isProposal()));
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
