package org.ghostgrid.core.exchange;

import java.util.Arrays;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.ghostgrid.core.report.Counter;
import org.ghostgrid.core.report.Counters;

/** Counts what a peer spends in the current step. Only the thread that steps uses it. */
@SuppressWarnings("EnumOrdinal") // They only index an array.
public final class CostMeter {
  private final LongSupplier cpuClockNs;
  private long startNs = System.nanoTime();
  private long startCpuNs;
  private long lastCpuNs;
  private final long[] counts = new long[Counter.values().length];
  private long exchangeNs;
  private long waitNs;
  private long excludedNs;
  private boolean sawChange;
  private volatile long progressNs = startNs;

  public CostMeter(LongSupplier cpuClockNs) {
    this.cpuClockNs = cpuClockNs;
  }

  /** Counts some work as exchange, less any waiting within it. */
  public <T> T exchanging(Supplier<T> work) {
    long before = System.nanoTime() - waitNs;
    T result = work.get();
    exchangeNs += System.nanoTime() - waitNs - before;
    return result;
  }

  public void exchanging(Runnable work) {
    long before = System.nanoTime() - waitNs;
    work.run();
    exchangeNs += System.nanoTime() - waitNs - before;
  }

  /** Keeps some work out of the step's counts, as a pause or a picture must be. */
  public void excluding(Runnable work) {
    long beforeNs = System.nanoTime();
    long beforeCpuNs = cpuClockNs.getAsLong();
    long waited = waitNs;
    long bytes = get(Counter.BYTES_SENT);
    long messages = get(Counter.MESSAGES_SENT);
    work.run();
    long elapsedNs = System.nanoTime() - beforeNs;
    startNs += elapsedNs;
    excludedNs += elapsedNs;
    startCpuNs += cpuClockNs.getAsLong() - beforeCpuNs;
    waitNs = waited;
    add(Counter.BYTES_SENT, bytes - get(Counter.BYTES_SENT));
    add(Counter.MESSAGES_SENT, messages - get(Counter.MESSAGES_SENT));
  }

  /** The processor time of the last step that has ended. */
  public long lastCpuNs() {
    return lastCpuNs;
  }

  /** All the time that was kept out so far. */
  public long excludedNs() {
    return excludedNs;
  }

  void waited(long ns) {
    waitNs += ns;
  }

  /** Notes that agents came, or that model code ran outside their turns. */
  public void noteChange() {
    sawChange = true;
  }

  public boolean sawChange() {
    return sawChange;
  }

  /** Tells the watchdog that the run is getting somewhere. */
  public void noteProgress() {
    progressNs = System.nanoTime();
  }

  /** Unlike the rest, any thread may call this. */
  public long sinceProgressNs() {
    return System.nanoTime() - progressNs;
  }

  public void add(Counter counter, long amount) {
    counts[counter.ordinal()] += amount;
  }

  private long get(Counter counter) {
    return counts[counter.ordinal()];
  }

  /** Ends the counts of a step, and begins the next. */
  public Counters lap() {
    long nowNs = System.nanoTime();
    long cpuNs = cpuClockNs.getAsLong();
    add(Counter.COMPUTE_NS, nowNs - startNs - exchangeNs - waitNs);
    add(Counter.EXCHANGE_NS, exchangeNs);
    add(Counter.WAIT_NS, waitNs);
    lastCpuNs = cpuNs - startCpuNs;
    add(Counter.CPU_NS, lastCpuNs);
    Counters spent = Counters.of(this::get);
    Arrays.fill(counts, 0);
    startNs = nowNs;
    startCpuNs = cpuNs;
    exchangeNs = 0;
    waitNs = 0;
    sawChange = false;
    return spent;
  }
}
