package org.ghostgrid.sim;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import org.ghostgrid.core.transport.RunFailure;

/**
 * Lets one peer run at a time: always the one that is due first in virtual time. All state of a
 * network is guarded by this lock.
 *
 * <p>Peers run freely only up to their first call, where they wait for the last to arrive.
 */
final class Baton {
  private static final long MAX_TURNS = 20_000_000;

  final ReentrantLock lock = new ReentrantLock();
  final List<Endpoint> endpoints = new ArrayList<>();
  long nowNs;

  /** Why the network gave up, or null. */
  String verdict;

  private long turns;

  /** Called whenever a peer stops running. It keeps the baton unless another is due before it. */
  void pass(Endpoint from) {
    Endpoint next = null;
    long nextNs = Wires.NEVER;
    boolean allStuck = true;
    for (Endpoint endpoint : endpoints) {
      if (endpoint.isRunning()) {
        return;
      }
      long dueNs = endpoint.dueNs();
      if (dueNs < nextNs
          || (dueNs == nextNs && dueNs != Wires.NEVER && endpoint == from && turns > 0)) {
        next = endpoint;
        nextNs = dueNs;
      }
      allStuck &= endpoint.isStuck();
    }
    if (allStuck) {
      giveUp("deadlock");
    } else if (++turns > MAX_TURNS) {
      giveUp("no end after " + MAX_TURNS + " sends and receives");
    } else {
      nowNs = Math.max(nowNs, nextNs);
      next.resume();
    }
  }

  /** Fails the peers that are left, if any are. */
  void giveUp(String why) {
    List<Endpoint> left = endpoints.stream().filter(endpoint -> !endpoint.isClosed()).toList();
    if (verdict == null && !left.isEmpty()) {
      verdict = why + ": " + left;
      left.forEach(endpoint -> endpoint.fail(RunFailure.peer(verdict)));
    }
  }
}
