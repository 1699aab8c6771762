package org.ghostgrid.core.policy;

import org.ghostgrid.core.plan.StagePlan;

/**
 * Looks at one peer between steps, and changes nothing. It is called on the thread that steps, and
 * on every peer alike.
 */
public interface StepListener {
  StepListener NONE = step -> {};

  /** Once the initial agents are made, unless the run was resumed. */
  default void beforeSetup() {}

  /** Once a stage has settled. */
  default void afterStage(long step, StagePlan stage) {}

  /** After the census of a step; the first call is for the initial state. */
  void afterStep(long step);

  /**
   * Between steps, each time that a loose clock wakes a peer that is too far ahead or has finished.
   */
  default void whileIdle(long step) {}

  /** Once nothing is in flight, and before the run's outcome is known. */
  default void atEnd(long step) {}

  static StepListener both(StepListener first, StepListener second) {
    return new StepListener() {
      @Override
      public void beforeSetup() {
        first.beforeSetup();
        second.beforeSetup();
      }

      @Override
      public void afterStage(long step, StagePlan stage) {
        first.afterStage(step, stage);
        second.afterStage(step, stage);
      }

      @Override
      public void afterStep(long step) {
        first.afterStep(step);
        second.afterStep(step);
      }

      @Override
      public void whileIdle(long step) {
        first.whileIdle(step);
        second.whileIdle(step);
      }

      @Override
      public void atEnd(long step) {
        first.atEnd(step);
        second.atEnd(step);
      }
    };
  }
}
