package org.ghostgrid.core.engine;

import org.ghostgrid.core.checkpoint.CheckpointChannel;
import org.ghostgrid.core.checkpoint.Checkpoints;
import org.ghostgrid.core.checkpoint.PartWriter;
import org.ghostgrid.core.checkpoint.RunTotals;
import org.ghostgrid.core.exchange.CostMeter;
import org.ghostgrid.core.exchange.Messenger;
import org.ghostgrid.core.exchange.Packet;
import org.ghostgrid.core.exchange.Topic;
import org.ghostgrid.core.observe.CensusCoordinator;
import org.ghostgrid.core.policy.PeerContext;

/**
 * Cuts a run into <em>segments</em>. Each ends with all peers at one step and nothing in flight: at
 * a checkpoint, or at the end of the run.
 */
final class RunSegments {
  private static final Topic DUE = new Topic(Topic.Kind.CHECKPOINT, 1);

  @FunctionalInterface
  private interface Saver {
    void save(CheckpointChannel channel, RunTotals totals, Checkpoints.Content part);
  }

  private final PeerContext context;
  private final RunSetup setup;
  private final CensusCoordinator census;
  private final long lineage;
  private final CheckpointChannel channel;
  private long savedStep;
  private long segmentEnd;

  /** The step after which peer 0 has found it time to save. */
  private long timedStep = -1;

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
    Messenger messenger = context.messenger();
    for (Packet notice : messenger.takeQueued(DUE)) {
      timedStep = notice.body().readLong();
    }
    boolean goesOn =
        step < segmentEnd
            && step != timedStep
            && !cut
            && !census.saysStop()
            && (catchingUp || !census.saysHalt());
    if (goesOn
        && messenger.self() == 0
        && !context.clock().leavesInFlight()
        && setup.checkpoints().isDueByTime()) {
      // Broadcasts keep their order, so each peer has this before the census that ends that step.
      messenger.broadcast(DUE, false, out -> out.writeLong(step + 1));
    }
    return goesOn;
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
        save(step, setup.checkpoints()::save);
      } else if (step == timedStep && step < setup.steps()) {
        save(step, setup.checkpoints()::trySave);
      }
      timedStep = -1;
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

  private void save(long step, Saver saver) {
    CostMeter meter = context.meter();
    Checkpoints.Content part =
        out -> {
          // A part counts only with the rows that led to it.
          census.syncOwnRows();
          PartWriter.write(context.executor(), census.values().globals(), out);
        };
    meter.noteProgress();
    meter.excluding(() -> saver.save(channel, census.totals(lineage), part));
    savedStep = step;
  }
}
