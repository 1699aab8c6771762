package org.ghostgrid.policies.distribution;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;

/**
 * Times turns on one thread. Only the thread's own clock leaves out pauses and other processes, but
 * reading it is a system call that costs as much as ten turns. So it is read now and then, and
 * again after a turn that seemed long.
 */
final class Stopwatch {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
  private static final long FRESH_NS = 200_000;
  private static final long LONG_NS = 10_000;

  private long readAtNs = System.nanoTime() - FRESH_NS;
  private long cpuNs;

  long timeNs(Runnable turn) {
    if (System.nanoTime() - readAtNs >= FRESH_NS) {
      idleSinceReadingNs();
    }
    long startNs = System.nanoTime();
    turn.run();
    long wallNs = System.nanoTime() - startNs;
    return wallNs < LONG_NS ? wallNs : Math.max(0, wallNs - idleSinceReadingNs());
  }

  private long idleSinceReadingNs() {
    long nowCpuNs = THREADS.getCurrentThreadCpuTime();
    long nowNs = System.nanoTime();
    long idleNs = nowCpuNs < 0 ? 0 : Math.max(0, (nowNs - readAtNs) - (nowCpuNs - cpuNs));
    readAtNs = nowNs;
    cpuNs = nowCpuNs;
    return idleNs;
  }
}
