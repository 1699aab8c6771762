package org.ghostgrid.core.post;

import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.ghostgrid.core.report.PeerStats;

/** Counts what a peer spends in the current step. Only the thread that steps uses it. */
public final class Meter {
  private final LongSupplier cpuClockNs;
  private long startNs = System.nanoTime();
  private long startCpuNs;
  private long exchangeNs;
  private long waitNs;
  private long asideNs;
  private long bytesSent;
  private long messagesSent;
  private long migrations;
  private long interactions;
  private long externalInteractions;
  private long invalidStepInteractions;
  private long lostWrites;
  private long incoherentAnswers;
  private long droppedMessages;
  private boolean sawChange;
  private volatile long progressNs = startNs;

  public Meter(LongSupplier cpuClockNs) {
    this.cpuClockNs = cpuClockNs;
  }

  /** Books some work as exchange, less any waiting within it. */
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

  /** Keeps some work out of the step's books, as a pause or a picture must be. */
  public void aside(Runnable work) {
    long beforeNs = System.nanoTime();
    long beforeCpuNs = cpuClockNs.getAsLong();
    long waited = waitNs;
    long bytes = bytesSent;
    long messages = messagesSent;
    work.run();
    long elapsedNs = System.nanoTime() - beforeNs;
    startNs += elapsedNs;
    asideNs += elapsedNs;
    startCpuNs += cpuClockNs.getAsLong() - beforeCpuNs;
    waitNs = waited;
    bytesSent = bytes;
    messagesSent = messages;
  }

  /** All the time that was kept out so far. */
  public long asideNs() {
    return asideNs;
  }

  void sent(long bytes) {
    bytesSent += bytes;
    messagesSent++;
  }

  void waited(long ns) {
    waitNs += ns;
  }

  public void migrated(int agents) {
    migrations += agents;
    sawChange = true;
  }

  public void lostWrite() {
    lostWrites++;
  }

  public void answeredIncoherently(long count) {
    incoherentAnswers += count;
  }

  public void droppedMessages(long count) {
    droppedMessages += count;
  }

  public void metOutOfStep() {
    invalidStepInteractions++;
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

  public void asked(int count) {
    interactions += count;
  }

  public void askedAcross(int count) {
    externalInteractions += count;
  }

  /** Closes the books of a step and opens the next. */
  public PeerStats lap(int peer, long step, long agents, long ghosts) {
    long nowNs = System.nanoTime();
    long cpuNs = cpuClockNs.getAsLong();
    PeerStats stats =
        new PeerStats(
            peer,
            step,
            agents,
            ghosts,
            nowNs - startNs - exchangeNs - waitNs,
            exchangeNs,
            waitNs,
            cpuNs - startCpuNs,
            bytesSent,
            messagesSent,
            migrations,
            interactions,
            externalInteractions,
            invalidStepInteractions,
            lostWrites,
            incoherentAnswers,
            droppedMessages);
    startNs = nowNs;
    startCpuNs = cpuNs;
    exchangeNs = 0;
    waitNs = 0;
    bytesSent = 0;
    messagesSent = 0;
    migrations = 0;
    interactions = 0;
    externalInteractions = 0;
    invalidStepInteractions = 0;
    lostWrites = 0;
    incoherentAnswers = 0;
    droppedMessages = 0;
    sawChange = false;
    return stats;
  }
}
