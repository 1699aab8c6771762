package org.ghostgrid.policies.writes;

import org.ghostgrid.core.agree.Courier;
import org.ghostgrid.core.policy.Node;
import org.ghostgrid.core.policy.Writes;
import org.ghostgrid.core.turn.Moment;

/** Every request is judged by its target's owner, after the turns. Only this keeps one digest. */
public final class AgreedWrites implements Writes {
  private final Node node;

  public AgreedWrites(Node node) {
    this.node = node;
  }

  @Override
  public void decide(Moment moment) {
    node.crew().decide(moment);
  }

  @Override
  public Courier courier() {
    return node.clock().courier();
  }
}
