package org.ghostgrid.runner.checkpoint;

import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** Says when a run saves under {@code checkpoint.every = auto}. */
public final class SaveSchedule {
  private static final long GAP_NS = TimeUnit.MINUTES.toNanos(10);

  /** Saving takes at most one part in so many of the time. */
  private static final int ONE_IN = 50;

  private final LongSupplier clockNs;
  private boolean begun;
  private boolean off;
  private long stepBeganNs;
  private long dueNs;

  public SaveSchedule(LongSupplier clockNs) {
    this.clockNs = clockNs;
  }

  public static SaveSchedule never() {
    SaveSchedule never = new SaveSchedule(() -> 0);
    never.turnOff();
    return never;
  }

  /** Asked before each step: whether it is time at its end, if it lasts as long as the last. */
  boolean isDueAfterStep() {
    long nowNs = clockNs.getAsLong();
    if (!begun) {
      begun = true;
      stepBeganNs = nowNs;
      dueNs = nowNs + GAP_NS;
    }
    long endNs = nowNs + (nowNs - stepBeganNs);
    stepBeganNs = nowNs;
    return !off && endNs - dueNs >= 0;
  }

  /** Saves, and puts the next off for as long as this one's cost asks. */
  void time(Runnable saving) {
    long beganNs = clockNs.getAsLong();
    saving.run();
    long endedNs = clockNs.getAsLong();
    stepBeganNs += endedNs - beganNs;
    dueNs = endedNs + Math.max(GAP_NS, (ONE_IN - 1) * (endedNs - beganNs));
  }

  void turnOff() {
    off = true;
  }
}
