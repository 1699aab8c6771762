package org.ghostgrid.core.report;

/**
 * What one peer did in one step.
 *
 * @param ownStep the step it had reached; under a loose clock that may be ahead of the report's,
 *     and the counters then cover all it did since the report before
 * @param agents those it owned at the end
 */
public record PeerStats(int peer, long ownStep, long agents, long ghosts, Counters counters) {
  public long get(Counter counter) {
    return counters.get(counter);
  }

  public PeerStats with(Counters others) {
    return new PeerStats(peer, ownStep, agents, ghosts, others);
  }

  /** This and what the same peer did next, as one. */
  public PeerStats then(PeerStats next) {
    return next.with(counters.plus(next.counters));
  }
}
