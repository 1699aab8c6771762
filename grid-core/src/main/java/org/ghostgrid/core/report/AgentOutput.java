package org.ghostgrid.core.report;

/**
 * When the recorder is offered the agents.
 *
 * @param every at step 0 and each multiple of this; 0 for never
 */
public record AgentOutput(boolean atEnd, long every) {
  public static final AgentOutput NONE = new AgentOutput(false, 0);
  public static final AgentOutput FINAL = new AgentOutput(true, 0);

  public boolean isDueAt(long step) {
    return every > 0 && step % every == 0;
  }
}
