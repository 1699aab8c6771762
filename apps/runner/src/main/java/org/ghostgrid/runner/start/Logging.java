package org.ghostgrid.runner.start;

import org.ghostgrid.core.policy.Distribution;
import org.ghostgrid.core.policy.Onlooker;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.runner.output.PeerLog;

/** Tells a peer's log of its steps and slices, which only peer 0 would get reports of. */
final class Logging implements Onlooker {
  private final Distribution distribution;
  private final PeerLog log;
  private Rect home;

  Logging(Distribution distribution, PeerLog log) {
    this.distribution = distribution;
    this.log = log;
    home = distribution.home();
    log.joined(home);
  }

  @Override
  public void afterStep(long step) {
    log.stepped(step);
    if (!distribution.home().equals(home)) {
      home = distribution.home();
      log.rebalanced(home, step);
    }
  }
}
