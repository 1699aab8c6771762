package org.ghostgrid.sim;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import org.ghostgrid.core.transport.Batch;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.transport.Transport;
import org.ghostgrid.core.transport.Transport.Delivery;

/** One peer's simulated transport. Each send and receive offers the baton to the others. */
final class Endpoint implements Transport {
  /** After this many empty receives in a row, polls skip ahead, so that spinning is cheap. */
  private static final int BRISK_POLLS = 16;

  /** A peer that comes up empty this often, while no batch moves anywhere, is only waiting. */
  private static final int HOPELESS_POLLS = 200;

  private static final long LONGEST_TIMEOUT_NS = TimeUnit.HOURS.toNanos(1);

  private enum State {
    RUNNING,
    SENDING,
    RECEIVING,
    CLOSED
  }

  private final int self;
  private final Schedule schedule;
  private final SplittableRandom random;
  private final Baton baton;
  private final Wires wires;
  private final Condition resumed;

  private State state = State.RUNNING;
  private int addressee;
  private long readyNs;
  private long deadlineNs;
  private int emptyPolls;
  private int futilePolls;
  private long progressSeen;
  private RunFailure badNews;
  private long badNewsNs = Wires.NEVER;
  private volatile RunFailure failure;

  Endpoint(int self, Schedule schedule, SplittableRandom random, Baton baton, Wires wires) {
    this.self = self;
    this.schedule = schedule;
    this.random = random;
    this.baton = baton;
    this.wires = wires;
    resumed = baton.lock.newCondition();
  }

  @Override
  public int self() {
    return self;
  }

  @Override
  public int peers() {
    return baton.endpoints.size();
  }

  @Override
  public void send(int peer, Batch batch) {
    if (peer == self || peer < 0 || peer >= peers()) {
      throw new IllegalArgumentException("peer " + self + " has no link to peer " + peer);
    }
    baton.lock.lock();
    try {
      checkUsable();
      addressee = peer;
      readyNs = baton.nowNs + schedule.drawWorkNs(self, random);
      awaitTurn(State.SENDING);
      emptyPolls = 0;
      wires.put(self, peer, batch, baton.nowNs + schedule.drawLatencyNs(random));
      if (wires.sent() == schedule.cutAtBatch()) {
        lose(baton.endpoints.get(peer));
        baton.endpoints.get(peer).lose(this);
      }
    } finally {
      baton.lock.unlock();
    }
  }

  @Override
  public Delivery receive(long timeoutNs) {
    baton.lock.lock();
    try {
      checkUsable();
      // Time must pass, or a peer that polls would keep the baton for ever.
      readyNs = baton.nowNs + 1 + schedule.drawWorkNs(self, random);
      long skipNs = emptyPolls < BRISK_POLLS ? 0 : 1000L << Math.min(20, emptyPolls - BRISK_POLLS);
      deadlineNs = readyNs + Math.max(skipNs, Math.min(timeoutNs, LONGEST_TIMEOUT_NS));
      awaitTurn(State.RECEIVING);
      if (wires.nextArrivalNs(self) <= baton.nowNs) {
        emptyPolls = 0;
        return wires.take(self, baton.nowNs);
      }
      emptyPolls++;
      futilePolls = progressSeen == wires.progress() ? futilePolls + 1 : 0;
      progressSeen = wires.progress();
      return null;
    } finally {
      baton.lock.unlock();
    }
  }

  @Override
  public Optional<RunFailure> failure() {
    return Optional.ofNullable(failure);
  }

  @Override
  public void abort(RunFailure cause) {
    baton.lock.lock();
    try {
      fail(cause);
      for (Endpoint other : baton.endpoints) {
        if (other != this && !wires.isCut(self, other.self)) {
          other.tell(failure, baton.nowNs + schedule.drawLatencyNs(random));
        }
      }
    } finally {
      baton.lock.unlock();
    }
  }

  @Override
  public void close() {
    baton.lock.lock();
    try {
      if (state != State.CLOSED) {
        state = State.CLOSED;
        resumed.signal();
        baton.pass(this);
      }
    } finally {
      baton.lock.unlock();
    }
  }

  private void awaitTurn(State waiting) {
    state = waiting;
    baton.pass(this);
    try {
      while (state == waiting) {
        if (!resumed.await(Network.PATIENCE_S, TimeUnit.SECONDS)) {
          baton.giveUp("the baton never came back");
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      fail(RunFailure.peer("peer " + self + " was interrupted", e));
    }
    if (badNewsNs <= baton.nowNs) {
      fail(badNews);
    }
    checkUsable();
  }

  private void checkUsable() {
    if (failure != null) {
      throw failure;
    }
    if (state != State.RUNNING) {
      throw new IllegalStateException("the transport is closed, or in use by another thread");
    }
  }

  private void lose(Endpoint other) {
    wires.cut(other.self, self, baton.nowNs);
    tell(
        RunFailure.peer("peer " + self + " lost peer " + other.self),
        baton.nowNs + schedule.drawLatencyNs(random));
  }

  private void tell(RunFailure news, long arrivalNs) {
    if (arrivalNs < badNewsNs) {
      badNews = news;
      badNewsNs = arrivalNs;
    }
  }

  void fail(RunFailure cause) {
    if (failure == null) {
      failure = cause;
    }
    resume();
  }

  void resume() {
    if (state != State.CLOSED) {
      state = State.RUNNING;
      resumed.signal();
    }
  }

  boolean isRunning() {
    return state == State.RUNNING;
  }

  boolean isClosed() {
    return state == State.CLOSED;
  }

  /** When its send or receive can return, as things stand. */
  long dueNs() {
    if (state == State.CLOSED) {
      return Wires.NEVER;
    }
    long doneNs;
    if (state == State.SENDING) {
      doneNs = isWindowFull() ? Wires.NEVER : readyNs;
    } else {
      doneNs = Math.min(deadlineNs, wires.nextArrivalNs(self));
    }
    return Math.max(readyNs, Math.min(doneNs, badNewsNs));
  }

  /** Whether only another peer could get it going again. */
  boolean isStuck() {
    return dueNs() == Wires.NEVER
        || (state == State.RECEIVING
            && futilePolls >= HOPELESS_POLLS
            && progressSeen == wires.progress()
            && Math.min(wires.nextArrivalNs(self), badNewsNs) == Wires.NEVER);
  }

  private boolean isWindowFull() {
    return wires.isFull(self, addressee) && !baton.endpoints.get(addressee).isClosed();
  }

  @Override
  public String toString() {
    return "peer " + self + " " + state + (state == State.SENDING ? " to " + addressee : "");
  }
}
