package org.ghostgrid.policies.writes;

import org.ghostgrid.core.agree.AskCarrier;
import org.ghostgrid.core.policy.PeerContext;
import org.ghostgrid.core.policy.WritePolicy;
import org.ghostgrid.core.turn.Moment;

/** Every request is judged by its target's owner, after the turns. Only this keeps one digest. */
public final class AgreedWrites implements WritePolicy {
  private final PeerContext context;

  public AgreedWrites(PeerContext context) {
    this.context = context;
    if (!context.clock().leavesInFlight()) {
      context.executor().turnContext().allowAskingAnywhere();
    }
  }

  @Override
  public void decide(Moment moment) {
    context.executor().decide(moment);
  }

  @Override
  public AskCarrier carrier() {
    return context.clock().carrier();
  }
}
