package org.ghostgrid.core.engine;

import org.ghostgrid.core.checkpoint.Checkpoints;
import org.ghostgrid.core.checkpoint.Parley;
import org.ghostgrid.core.checkpoint.PartWriter;
import org.ghostgrid.core.policy.Node;
import org.ghostgrid.core.post.Meter;

/**
 * Cuts a run into <em>legs</em>. Each ends with all peers at one step and nothing in flight: at a
 * checkpoint, or at the end of the run.
 */
final class Itinerary {
  private final Node node;
  private final Setup setup;
  private final Observer observer;
  private final long lineage;
  private final Parley parley;
  private long savedStep;
  private long legEnd;

  /** Whether a stop has found the peers at different steps, which they must first level. */
  private boolean catchingUp;

  private boolean cut;
  private boolean stoppedEarly;

  Itinerary(Node node, Setup setup, Observer observer, long lineage, long step) {
    this.node = node;
    this.setup = setup;
    this.observer = observer;
    this.lineage = lineage;
    parley = new Parley(node.post());
    // The initial state is worth saving only to stop.
    savedStep = step == 0 ? -1 : step;
    headFor(nextAfter(step));
    node.clock().goOn(step);
  }

  boolean hasStepAfter(long step) {
    return step < legEnd && !cut && !observer.saysStop() && (catchingUp || !observer.saysHalt());
  }

  /**
   * Once the clock has drained, saves if it is time to, and returns whether another leg follows.
   */
  boolean endLeg(long step) {
    Observer.Meeting meeting = observer.meet(step, legEnd);
    if (observer.saysStop()) {
      return false;
    }
    if (meeting.isLevel()) {
      stoppedEarly = observer.saysHalt() && step < setup.steps();
      if ((stoppedEarly || isDueAt(step)) && step > savedStep) {
        save(step);
      }
      if (stoppedEarly || step >= setup.steps()) {
        return false;
      }
    }
    catchingUp = !meeting.isLevel();
    headFor(catchingUp ? meeting.goal() : nextAfter(step));
    node.clock().goOn(meeting.slowest());
    return true;
  }

  /** Ends the leg here, although word of the reason has yet to come. */
  void cutLeg() {
    cut = true;
  }

  boolean stoppedEarly() {
    return stoppedEarly;
  }

  private void headFor(long step) {
    legEnd = step;
    cut = false;
    observer.headFor(step);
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
    Meter meter = node.post().meter();
    Checkpoints.Content part = out -> PartWriter.write(node.crew(), out);
    meter.noteProgress();
    meter.aside(() -> setup.checkpoints().save(parley, observer.books(lineage), part));
    savedStep = step;
  }
}
