package org.ghostgrid.viewer.watch;

import org.ghostgrid.core.plan.Plan;
import org.jspecify.annotations.Nullable;

/** What peer 0 keeps for as long as a run is watched or recorded. */
public final class ViewResources implements AutoCloseable {
  private final ViewControls controls;
  private final @Nullable FrameRecorder recorder;
  private final PaintQueue paintQueue;
  private long row = -1;

  public ViewResources(Plan plan, ViewControls controls, @Nullable FrameRecorder recorder) {
    this.controls = controls;
    this.recorder = recorder;
    paintQueue = new PaintQueue(plan);
  }

  /** Notes the step that all peers have ended. It is for the thread that steps. */
  public void reached(long step) {
    row = step;
  }

  long row() {
    return row;
  }

  ViewControls controls() {
    return controls;
  }

  @Nullable FrameRecorder recorder() {
    return recorder;
  }

  PaintQueue paintQueue() {
    return paintQueue;
  }

  /** Returns when the pictures that were taken are finished. */
  @Override
  public void close() {
    paintQueue.close();
  }
}
