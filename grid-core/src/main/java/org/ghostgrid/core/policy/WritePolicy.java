package org.ghostgrid.core.policy;

import org.ghostgrid.core.agree.AskCarrier;
import org.ghostgrid.core.turn.Moment;

/** Decides how requests reach their targets. Pairs and messages keep their own protocols. */
public interface WritePolicy {
  /** Gives the agents their turns. */
  void decide(Moment moment);

  /** Carries what is still being asked once the turns are over. */
  AskCarrier carrier();
}
