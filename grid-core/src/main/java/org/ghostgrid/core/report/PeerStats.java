package org.ghostgrid.core.report;

/**
 * What one peer did in one step. Compute, exchange and wait add up to its wall time.
 *
 * @param agents those it owned at the end
 * @param exchangeNs spent encoding, sending and decoding
 * @param cpuNs processor time of its stepping threads, which means more than wall time when peers
 *     share cores
 * @param migrations agents that it handed over
 * @param externalInteractions requests and proposals that it sent to other peers
 */
public record PeerStats(
    int peer,
    long agents,
    long ghosts,
    long computeNs,
    long exchangeNs,
    long waitNs,
    long cpuNs,
    long bytesSent,
    long messagesSent,
    long migrations,
    long externalInteractions,
    long invalidStepInteractions,
    long lostWrites) {}
