package org.ghostgrid.net;

import java.net.ProtocolException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.transport.Transport;
import org.ghostgrid.core.transport.Transport.Delivery;
import org.jspecify.annotations.Nullable;

/**
 * All that the engine's thread and the network thread share: the batches that have arrived, the
 * windows in both directions, and the run's failure. The windows bound every queue of batches, so
 * the network thread never has to stop reading.
 */
final class Mailbox {
  private static final int CREDIT_GROUP = Transport.WINDOW / 4;

  private final ReentrantLock lock = new ReentrantLock();
  private final Condition arrival = lock.newCondition();
  private final Condition room = lock.newCondition();
  private final Queue<Delivery> arrived = new ArrayDeque<>();
  private final Account[] accounts;
  private volatile @Nullable RunFailure failure;

  /** Counts of batches for one other peer. Each falls when credit is given for them. */
  private static final class Account {
    int sent;
    int received;
    int taken;
    boolean left;
  }

  Mailbox(int peers) {
    accounts = new Account[peers];
    Arrays.setAll(accounts, peer -> new Account());
  }

  /** Waits for a place in the window to a peer. Returns false if that peer has left. */
  boolean reserve(int peer) throws InterruptedException {
    Account account = accounts[peer];
    lock.lock();
    try {
      // Bounded by the peer's life: its credit, its goodbye or its loss ends the wait.
      while (failure == null && !account.left && account.sent == Transport.WINDOW) {
        room.await();
      }
      throwIfFailed();
      if (!account.left) {
        account.sent++;
      }
      return !account.left;
    } finally {
      lock.unlock();
    }
  }

  void credit(int peer, int batches) throws ProtocolException {
    lock.lock();
    try {
      if (batches < 1 || batches > accounts[peer].sent) {
        throw new ProtocolException("credit for batches that it never got");
      }
      accounts[peer].sent -= batches;
      room.signal();
    } finally {
      lock.unlock();
    }
  }

  void markLeft(int peer) {
    lock.lock();
    try {
      accounts[peer].left = true;
      room.signal();
    } finally {
      lock.unlock();
    }
  }

  void deliver(Delivery delivery) throws ProtocolException {
    Account account = accounts[delivery.from()];
    lock.lock();
    try {
      if (account.received == Transport.WINDOW) {
        throw new ProtocolException("more than its window of " + Transport.WINDOW + " batches");
      }
      account.received++;
      arrived.add(delivery);
      arrival.signal();
    } finally {
      lock.unlock();
    }
  }

  @Nullable Delivery take(long timeoutNs) throws InterruptedException {
    lock.lock();
    try {
      long leftNs = timeoutNs;
      while (failure == null && arrived.isEmpty() && leftNs > 0) {
        leftNs = arrival.awaitNanos(leftNs);
      }
      throwIfFailed();
      Delivery delivery = arrived.poll();
      if (delivery != null) {
        accounts[delivery.from()].taken++;
      }
      return delivery;
    } finally {
      lock.unlock();
    }
  }

  /**
   * Returns the credit that the caller must now send to a peer, usually none. Credit goes in
   * groups, except to a peer whose window looks full to it: holding that back could deadlock.
   */
  int collectCredit(int peer) {
    Account account = accounts[peer];
    lock.lock();
    try {
      if (account.taken < CREDIT_GROUP && account.received < Transport.WINDOW) {
        return 0;
      }
      int batches = account.taken;
      account.taken = 0;
      account.received -= batches;
      return batches;
    } finally {
      lock.unlock();
    }
  }

  /** Only the first failure counts. */
  void fail(RunFailure cause) {
    lock.lock();
    try {
      if (failure == null) {
        failure = cause;
        arrived.clear();
        arrival.signalAll();
        room.signalAll();
      }
    } finally {
      lock.unlock();
    }
  }

  @Nullable RunFailure failure() {
    return failure;
  }

  void throwIfFailed() {
    RunFailure cause = failure;
    if (cause != null) {
      throw cause;
    }
  }
}
