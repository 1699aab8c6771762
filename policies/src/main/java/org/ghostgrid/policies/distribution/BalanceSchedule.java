package org.ghostgrid.policies.distribution;

import java.util.function.ToLongFunction;

/**
 * When to balance the load, and how to measure it.
 *
 * @param every the steps between two looks at it; 0 for never
 * @param alsoAt one more step to look after; 0 for none
 * @param timerNs runs one agent's turn, and says what it cost
 */
public record BalanceSchedule(long every, long alsoAt, ToLongFunction<Runnable> timerNs) {

  private static final ThreadLocal<Stopwatch> STOPWATCHES = ThreadLocal.withInitial(Stopwatch::new);

  public static BalanceSchedule every(long steps) {
    return new BalanceSchedule(steps, 0, BalanceSchedule::timeNs);
  }

  BalanceSchedule andAt(long step) {
    return new BalanceSchedule(every, step, timerNs);
  }

  boolean isOff() {
    return every == 0 && alsoAt == 0;
  }

  boolean isDueAt(long step) {
    return step > 0 && (step == alsoAt || (every > 0 && step % every == 0));
  }

  private static long timeNs(Runnable turn) {
    return STOPWATCHES.get().timeNs(turn);
  }
}
