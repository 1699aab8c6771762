package org.ghostgrid.core.engine;

import java.time.Duration;
import java.util.OptionalDouble;
import org.ghostgrid.core.checkpoint.Checkpoints;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.policy.Policies;
import org.ghostgrid.core.start.Initial;

/**
 * Everything that defines a run. It is the same on every peer, except perhaps the threads.
 *
 * @param ghostDepth empty for the longest sight on each species
 * @param stepTimeout how long one step may take before the run is called stuck
 */
public record Setup(
    Plan plan,
    long seed,
    long steps,
    Initial initial,
    Policies policies,
    OptionalDouble ghostDepth,
    AgentOutput agentOutput,
    int threads,
    Duration stepTimeout,
    Checkpoints checkpoints) {
  /** With no checkpoints. */
  public Setup(
      Plan plan,
      long seed,
      long steps,
      Initial initial,
      Policies policies,
      OptionalDouble ghostDepth,
      AgentOutput agentOutput,
      int threads,
      Duration stepTimeout) {
    this(
        plan,
        seed,
        steps,
        initial,
        policies,
        ghostDepth,
        agentOutput,
        threads,
        stepTimeout,
        Checkpoints.NONE);
  }

  public Setup with(Checkpoints other) {
    return new Setup(
        plan, seed, steps, initial, policies, ghostDepth, agentOutput, threads, stepTimeout, other);
  }

  /**
   * When the recorder is offered the agents.
   *
   * @param every at step 0 and each multiple of this; 0 for never
   */
  public record AgentOutput(boolean atEnd, long every) {
    public static final AgentOutput NONE = new AgentOutput(false, 0);
    public static final AgentOutput FINAL = new AgentOutput(true, 0);

    boolean isDueAt(long step) {
      return every > 0 && step % every == 0;
    }
  }
}
