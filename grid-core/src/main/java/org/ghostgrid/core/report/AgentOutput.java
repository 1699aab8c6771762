package org.ghostgrid.core.report;

import java.util.List;

/**
 * When the recorder is offered the agents.
 *
 * @param every at step 0 and each multiple of this; 0 for never
 * @param followed the species that it is offered each by itself, by index
 * @param followedEvery as {@code every}, for those
 */
public record AgentOutput(boolean atEnd, long every, List<Integer> followed, long followedEvery) {
  public static final AgentOutput NONE = new AgentOutput(false, 0);
  public static final AgentOutput FINAL = new AgentOutput(true, 0);

  public AgentOutput(boolean atEnd, long every) {
    this(atEnd, every, List.of(), 1);
  }

  public boolean isDueAt(long step) {
    return every > 0 && step % every == 0;
  }

  public List<Integer> followedAt(long step) {
    return step % followedEvery == 0 ? followed : List.of();
  }
}
