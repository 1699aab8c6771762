package org.ghostgrid.core.report;

import java.util.List;

/**
 * How a run ended. Every peer gets the same.
 *
 * @param digest 32 hex digits that stand for the whole final state; empty if the run stopped early
 * @param steps fewer than asked for if the model stopped the run, or it stopped early
 * @param agentSteps the agents alive at the start of each step, summed
 * @param stepSeconds wall time of stepping alone, with no start-up and no writing of agents
 * @param remarks on the species, networks and pools that never had a member
 */
public record Outcome(
    String digest,
    long steps,
    long agentSteps,
    double stepSeconds,
    Counters counters,
    List<String> remarks) {
  private static final int STOPPED_STATUS = 99;

  /** Whether the run was told to stop, and has left a checkpoint of its last step. */
  public boolean stoppedEarly() {
    return digest.isEmpty();
  }

  public int exitStatus() {
    return stoppedEarly() ? STOPPED_STATUS : 0;
  }
}
