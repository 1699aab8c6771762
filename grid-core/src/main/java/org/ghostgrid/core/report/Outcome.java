package org.ghostgrid.core.report;

/**
 * How a run ended. Every peer gets the same.
 *
 * @param digest 32 hex digits that stand for the whole final state; empty if the run stopped early
 * @param steps fewer than asked for if the model stopped the run, or it stopped early
 * @param agentSteps the agents alive at the start of each step, summed
 * @param stepSeconds wall time of stepping alone, with no start-up and no writing of agents
 */
public record Outcome(
    String digest, long steps, long agentSteps, double stepSeconds, Counters counters) {
  private static final int STOPPED_STATUS = 99;

  /** Whether the run was told to stop, and has left a checkpoint of its last step. */
  public boolean stoppedEarly() {
    return digest.isEmpty();
  }

  public int exitStatus() {
    return stoppedEarly() ? STOPPED_STATUS : 0;
  }

  /**
   * Totals over all peers and steps.
   *
   * @param maxStepSpread the most steps that one peer was seen to be ahead of another
   * @param undeliveredMessages those sent in the last step
   */
  public record Counters(
      long migrations,
      long externalInteractions,
      long invalidStepInteractions,
      long lostWrites,
      long bytesSent,
      long maxStepSpread,
      long incoherentAnswers,
      long droppedMessages,
      long undeliveredMessages) {
    public static final Counters ZERO = new Counters(0, 0, 0, 0, 0, 0, 0, 0, 0);

    public Counters plus(PeerStats stats, long spread) {
      return new Counters(
          migrations + stats.migrations(),
          externalInteractions + stats.externalInteractions(),
          invalidStepInteractions + stats.invalidStepInteractions(),
          lostWrites + stats.lostWrites(),
          bytesSent + stats.bytesSent(),
          Math.max(maxStepSpread, spread),
          incoherentAnswers + stats.incoherentAnswers(),
          droppedMessages + stats.droppedMessages(),
          undeliveredMessages);
    }

    public Counters withUndelivered(long messages) {
      return new Counters(
          migrations,
          externalInteractions,
          invalidStepInteractions,
          lostWrites,
          bytesSent,
          maxStepSpread,
          incoherentAnswers,
          droppedMessages,
          messages);
    }
  }
}
