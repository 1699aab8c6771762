package org.ghostgrid.policies.distribution;

import java.util.function.ToLongFunction;
import org.ghostgrid.core.exchange.CostMeter;

/**
 * When to balance the load, and how to measure it.
 *
 * @param every the steps between two looks at it; 0 for never
 * @param alsoAt one more step to look after; 0 for none
 * @param timerNs runs a piece of one agent's work, and says what it cost
 * @param stepCpuNs gives what a peer's last step cost in all; 0 if that is not known
 */
public record BalanceSchedule(
    long every,
    long alsoAt,
    ToLongFunction<Runnable> timerNs,
    ToLongFunction<CostMeter> stepCpuNs) {
  /** The first step is mostly set-up, and a load that starts uneven need not wait for a period. */
  private static final long FIRST_LOOK = 2;

  private static final ThreadLocal<Stopwatch> STOPWATCHES = ThreadLocal.withInitial(Stopwatch::new);

  /** One that goes by its timer alone. */
  public BalanceSchedule(long every, long alsoAt, ToLongFunction<Runnable> timerNs) {
    this(every, alsoAt, timerNs, meter -> 0);
  }

  public static BalanceSchedule every(long steps) {
    return new BalanceSchedule(
        steps, steps == 0 ? 0 : FIRST_LOOK, BalanceSchedule::timeNs, CostMeter::lastCpuNs);
  }

  BalanceSchedule andAt(long step) {
    return new BalanceSchedule(every, step, timerNs, stepCpuNs);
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
