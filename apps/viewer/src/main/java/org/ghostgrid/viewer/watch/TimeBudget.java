package org.ghostgrid.viewer.watch;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.function.LongSupplier;

/** Keeps pictures to a share of a run's time, by leaving a gap in proportion to each one's cost. */
final class TimeBudget {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private final LongSupplier clockNs;
  private final int oneIn;
  private long paidNs;

  TimeBudget(LongSupplier clockNs, int oneIn) {
    this.clockNs = clockNs;
    this.oneIn = oneIn;
    paidNs = clockNs.getAsLong();
  }

  /** The calling thread's processor time, which does not count waiting for a core. */
  static long cpuNs() {
    long cpuNs = THREADS.isCurrentThreadCpuTimeSupported() ? THREADS.getCurrentThreadCpuTime() : -1;
    return cpuNs < 0 ? System.nanoTime() : cpuNs;
  }

  /** Charges a cost, against time that went unused for at most so long before. */
  synchronized void charge(long costNs, long savedNs) {
    paidNs = Math.max(paidNs, clockNs.getAsLong() - savedNs) + oneIn * costNs;
  }

  /** How long until all that was charged is paid for. */
  synchronized long debtNs() {
    return paidNs - clockNs.getAsLong();
  }
}
