package org.ghostgrid.runner.start;

import java.util.Optional;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.plan.StagePlan;
import org.ghostgrid.core.policy.Distribution;
import org.ghostgrid.core.policy.Distribution.Audience;
import org.ghostgrid.core.policy.Distribution.Reassignment;
import org.ghostgrid.core.policy.Policies;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.start.Share;
import org.ghostgrid.runner.output.PeerLog;

/**
 * Tells a peer's log of its steps and slices. Only peer 0 gets reports, but every peer's
 * distribution is called after each of its steps.
 */
final class LoggedDistribution implements Distribution {
  private final Distribution actual;
  private final PeerLog log;

  private LoggedDistribution(Distribution actual, PeerLog log) {
    this.actual = actual;
    this.log = log;
    log.joined(actual.home());
  }

  static Policies in(Policies policies, PeerLog log) {
    return new Policies(
        policies.clock(),
        policies.distribution().andThen(actual -> new LoggedDistribution(actual, log)),
        policies.writes());
  }

  @Override
  public Optional<Reassignment> balance(long step) {
    log.stepped(step);
    Rect before = actual.home();
    Optional<Reassignment> owners = actual.balance(step);
    if (!actual.home().equals(before)) {
      log.rebalanced(actual.home(), step);
    }
    return owners;
  }

  @Override
  public Share share() {
    return actual.share();
  }

  @Override
  public Rect home() {
    return actual.home();
  }

  @Override
  public int ownerOf(double x, double y) {
    return actual.ownerOf(x, y);
  }

  @Override
  public void prepare(StagePlan stage) {
    actual.prepare(stage);
  }

  @Override
  public Audience audience(SpeciesPlan<?> species) {
    return actual.audience(species);
  }
}
