package org.ghostgrid.core.report;

/**
 * What one peer did in one step. Compute, exchange and wait add up to its wall time.
 *
 * @param ownStep the step it had reached; under a loose clock that may be ahead of the report's,
 *     and the rest then covers all it did since the report before
 * @param agents those it owned at the end
 * @param exchangeNs spent encoding, sending and decoding
 * @param cpuNs processor time of its stepping threads, which means more than wall time when peers
 *     share cores
 * @param migrations agents that it handed over
 * @param interactions the requests, proposals and messages that its agents made
 * @param externalInteractions those for agents of other peers
 * @param lostWrites requests that were judged on a ghost and never reached the owner
 * @param incoherentAnswers requests that it judged otherwise than the asker's ghost had
 * @param droppedMessages those whose addressee was dead
 */
public record PeerStats(
    int peer,
    long ownStep,
    long agents,
    long ghosts,
    long computeNs,
    long exchangeNs,
    long waitNs,
    long cpuNs,
    long bytesSent,
    long messagesSent,
    long migrations,
    long interactions,
    long externalInteractions,
    long invalidStepInteractions,
    long lostWrites,
    long incoherentAnswers,
    long droppedMessages) {

  /** A peer that has done nothing. */
  public static PeerStats idle(int peer, long ownStep, long agents, long ghosts) {
    return new PeerStats(peer, ownStep, agents, ghosts, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
  }

  /** This and what the same peer did next, as one. */
  public PeerStats then(PeerStats next) {
    return new PeerStats(
        peer,
        next.ownStep,
        next.agents,
        next.ghosts,
        computeNs + next.computeNs,
        exchangeNs + next.exchangeNs,
        waitNs + next.waitNs,
        cpuNs + next.cpuNs,
        bytesSent + next.bytesSent,
        messagesSent + next.messagesSent,
        migrations + next.migrations,
        interactions + next.interactions,
        externalInteractions + next.externalInteractions,
        invalidStepInteractions + next.invalidStepInteractions,
        lostWrites + next.lostWrites,
        incoherentAnswers + next.incoherentAnswers,
        droppedMessages + next.droppedMessages);
  }
}
