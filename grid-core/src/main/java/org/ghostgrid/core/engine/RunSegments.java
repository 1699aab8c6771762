package org.ghostgrid.core.engine;

import org.ghostgrid.core.checkpoint.CheckpointChannel;
import org.ghostgrid.core.checkpoint.Checkpoints;
import org.ghostgrid.core.checkpoint.PartWriter;
import org.ghostgrid.core.exchange.CostMeter;
import org.ghostgrid.core.observe.CensusCoordinator;
import org.ghostgrid.core.policy.PeerContext;

/**
 * Cuts a run into <em>segments</em>. Each ends with all peers at one step and nothing in flight: at
 * a checkpoint, or at the end of the run.
 */
final class RunSegments {
  private final PeerContext context;
  private final RunSetup setup;
  private final CensusCoordinator census;
  private final long lineage;
  private final CheckpointChannel channel;
  private long savedStep;
  private long segmentEnd;

  /** Whether a stop has found the peers at different steps, which they must first level. */
  private boolean catchingUp;

  private boolean cut;
  private boolean stoppedEarly;

  RunSegments(
      PeerContext context, RunSetup setup, CensusCoordinator census, long lineage, long step) {
    this.context = context;
    this.setup = setup;
    this.census = census;
    this.lineage = lineage;
    channel = new CheckpointChannel(context.messenger());
    // The initial state is worth saving only to stop.
    savedStep = step == 0 ? -1 : step;
    headFor(nextAfter(step));
    context.clock().goOn(step);
  }

  boolean hasStepAfter(long step) {
    return step < segmentEnd && !cut && !census.saysStop() && (catchingUp || !census.saysHalt());
  }

  /**
   * Once the clock has drained, saves if it is time to, and returns whether another segment
   * follows.
   */
  boolean endSegment(long step) {
    CensusCoordinator.Barrier barrier = census.barrier(step, segmentEnd);
    if (census.saysStop()) {
      return false;
    }
    if (barrier.isLevel()) {
      stoppedEarly = census.saysHalt() && step < setup.steps();
      if ((stoppedEarly || isDueAt(step)) && step > savedStep) {
        save(step);
      }
      if (stoppedEarly || step >= setup.steps()) {
        return false;
      }
    }
    catchingUp = !barrier.isLevel();
    headFor(catchingUp ? barrier.goal() : nextAfter(step));
    context.clock().goOn(barrier.slowest());
    return true;
  }

  /** Ends the segment here, although word of the reason has yet to come. */
  void cutSegment() {
    cut = true;
  }

  boolean stoppedEarly() {
    return stoppedEarly;
  }

  private void headFor(long step) {
    segmentEnd = step;
    cut = false;
    census.headFor(step);
  }

  /** The last step's lets a finished run go further with no step run twice. */
  private boolean isDueAt(long step) {
    long every = setup.checkpoints().every();
    return every > 0 && step > 0 && (step % every == 0 || step == setup.steps());
  }

  private long nextAfter(long step) {
    long every = setup.checkpoints().every();
    long left = setup.steps() - step;
    return step + (every == 0 ? left : Math.min(left, every - step % every));
  }

  private void save(long step) {
    CostMeter meter = context.meter();
    Checkpoints.Content part =
        out -> PartWriter.write(context.executor(), census.values().globals(), out);
    meter.noteProgress();
    meter.excluding(census::syncOwnRows);
    meter.excluding(() -> setup.checkpoints().save(channel, census.totals(lineage), part));
    savedStep = step;
  }
}
