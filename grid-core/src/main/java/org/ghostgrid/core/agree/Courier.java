package org.ghostgrid.core.agree;

import java.util.List;
import org.ghostgrid.core.turn.Ask;
import org.ghostgrid.core.turn.Moment;
import org.jspecify.annotations.Nullable;

/** Carries asks to the owners of their targets, and verdicts back. */
public interface Courier {
  /** Takes a message for the next delivery, to the peer that is thought to have its addressee. */
  void carry(int peer, Ask message);

  /**
   * Opens a round.
   *
   * @param asked what this peer's agents have asked since the last one
   * @return the asks to judge here now, or null if the stage needs no more rounds
   */
  @Nullable List<Ask> deliver(Moment round, List<Ask> asked);

  /**
   * Once they are judged and the votes cast, completes each ask with what the other end decided.
   *
   * @return the asks whose askers are here and may now hear how they went
   */
  List<Ask> conclude(Moment round, List<Ask> asked);
}
