package org.ghostgrid.net;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import org.ghostgrid.core.transport.RunFailure;

/** One peer's sessions, and what concerns them all: passing on a failure, and leaving. */
final class PeerSessions {
  private final LocalPeer local;
  private final Map<Integer, PeerSession> byPeer = new HashMap<>();
  private final CountDownLatch allEnded = new CountDownLatch(1);
  private boolean leaving;
  private boolean aborted;

  PeerSessions(LocalPeer local) {
    this.local = local;
  }

  void add(Connection connection, Greeting theirs) {
    PeerSession session = new PeerSession(local, this, connection, theirs);
    byPeer.put(theirs.from(), session);
    connection.handOver(session);
    RunFailure failure = local.mailbox().failure();
    if (failure != null) {
      session.abort(FrameCodec.encodeAbort(failure));
    }
  }

  boolean has(int peer) {
    return byPeer.containsKey(peer);
  }

  boolean isComplete() {
    return byPeer.size() == local.settings().peers() - 1;
  }

  PeerSession to(int peer) {
    return Objects.requireNonNull(byPeer.get(peer));
  }

  /**
   * Passes the first failure on to everyone. On each session it comes before our own close, so all
   * name the culprit and not the peers that left because of it.
   */
  void fail(RunFailure failure) {
    local.mailbox().fail(failure);
    if (!aborted) {
      byte[] body = FrameCodec.encodeAbort(Objects.requireNonNull(local.mailbox().failure()));
      aborted = true;
      byPeer.values().forEach(session -> session.abort(body));
    }
  }

  /** Our own network thread is in trouble, most likely for want of memory. */
  void crash(Throwable cause) {
    fail(RunFailure.peer(local.name() + " cannot go on: " + cause, cause));
  }

  void leave() {
    leaving = true;
    // Another thread's abort may have been recorded but not yet have reached this one.
    RunFailure failure = local.mailbox().failure();
    if (failure != null) {
      fail(failure);
    }
    byPeer.values().forEach(PeerSession::leave);
    onEnded();
  }

  void tick(long nowNs, long pausedNs) {
    byPeer.values().forEach(session -> session.tick(nowNs, pausedNs));
  }

  void onEnded() {
    if (leaving && byPeer.values().stream().allMatch(PeerSession::hasEnded)) {
      allEnded.countDown();
    }
  }

  /** Opens once we have left and every session has ended. */
  CountDownLatch allEnded() {
    return allEnded;
  }
}
