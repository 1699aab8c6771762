package org.ghostgrid.net;

import java.net.ProtocolException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import javax.net.ssl.SSLException;
import org.ghostgrid.core.transport.Batch;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.transport.Transport.Delivery;
import org.jspecify.annotations.Nullable;

/** The connection to one other peer, from the end of the handshake to the goodbye. */
final class PeerSession implements Connection.Handler {
  private enum State {
    OPEN,
    /** We are closing, and have batches left to write before the goodbye. */
    DRAINING,
    SAID_GOODBYE,
    SAID_ABORT,
    ENDED
  }

  private final LocalPeer local;
  private final PeerSessions sessions;
  private final int peer;
  private final Connection connection;
  private final long heartbeatNs;

  /** Holds at most a window of batches. */
  private final Queue<Batch> outgoing = new ArrayDeque<>();

  private final List<byte[]> incoming = new ArrayList<>();
  private int nextFrame;
  private boolean pumpScheduled;
  private State state = State.OPEN;

  /** The other peer's silence counts from no earlier than this. */
  private long watchedSinceNs = System.nanoTime();

  PeerSession(LocalPeer local, PeerSessions sessions, Connection connection, Greeting theirs) {
    this.local = local;
    this.sessions = sessions;
    this.connection = connection;
    this.peer = theirs.from();
    this.heartbeatNs = local.timing().heartbeatNs(theirs.silenceNs());
  }

  void send(Batch batch) {
    if (state == State.OPEN) {
      outgoing.add(batch);
      pump();
    }
  }

  void grant(int batches) {
    if (state == State.OPEN && batches > 0) {
      connection.send(FrameType.CREDIT, new byte[] {(byte) batches});
    }
  }

  void leave() {
    if (state == State.OPEN) {
      state = State.DRAINING;
      incoming.clear();
      pump();
    }
  }

  /** Overtakes the queued batches, which nobody needs any more. */
  void abort(byte[] body) {
    if (isLive()) {
      state = State.SAID_ABORT;
      dropBatches();
      connection.send(FrameType.ABORT, body);
    }
  }

  boolean hasEnded() {
    return state == State.ENDED;
  }

  void tick(long nowNs, long pausedNs) {
    if (state == State.ENDED) {
      return;
    }
    if (pausedNs > 0) {
      long quietNs = nowNs - pausedNs - latest(connection.lastReadNs(), watchedSinceNs);
      watchedSinceNs = nowNs - Math.max(0, quietNs);
    }
    MeshTiming timing = local.timing();
    long idleNs = nowNs - connection.lastFlushNs();
    if (nowNs - latest(connection.lastReadNs(), watchedSinceNs) >= timing.patienceNs()) {
      giveUp(
          "has sent nothing to peer "
              + local.self()
              + " for "
              + silence()
              + " (timeout.silence): it is frozen or cut off");
    } else if (state == State.OPEN) {
      if (idleNs >= heartbeatNs && connection.isWritable()) {
        connection.send(FrameType.HEARTBEAT);
      }
    } else if (nowNs - latest(connection.lastFlushNs(), watchedSinceNs)
        >= (state == State.SAID_ABORT ? timing.abortNs() : timing.silenceNs())) {
      giveUp("has read nothing from peer " + local.self() + " for " + silence());
    }
  }

  @Override
  public void onFrame(FrameType type, byte[] body) throws ProtocolException {
    switch (type) {
      case DATA, DATA_END -> onData(body, type == FrameType.DATA_END);
      case CREDIT -> local.mailbox().credit(peer, body[0]);
      case HEARTBEAT -> {}
      case GOODBYE -> {
        if (!incoming.isEmpty()) {
          throw new ProtocolException("a goodbye in the middle of a batch");
        }
        local.mailbox().markLeft(peer);
        end();
      }
      case ABORT -> {
        RunFailure failure = FrameCodec.decodeAbort(body);
        local.mailbox().fail(failure);
        end();
        sessions.fail(failure);
      }
      default -> throw type.outOfTurn();
    }
  }

  @Override
  public void onWritable() {
    // Not at once: a huge batch to a fast reader would keep the thread from its other sessions.
    if (!pumpScheduled && !outgoing.isEmpty()) {
      pumpScheduled = true;
      local.thread().schedule(this::resumePump, 0);
    }
  }

  @Override
  public void onClosed(@Nullable Throwable cause) {
    boolean unexpected = isLive();
    end();
    if (!unexpected) {
      return;
    }
    if (cause instanceof ProtocolException) {
      blame("broke the protocol: it sent peer " + local.self() + " " + cause.getMessage());
    } else if (cause instanceof SSLException) {
      blame(
          "is lost: its traffic with peer "
              + local.self()
              + " was changed on the way ("
              + MeshWording.reason(cause)
              + ")");
    } else {
      blame("is lost: its connection to peer " + local.self() + " ended without a goodbye");
    }
  }

  @Override
  public boolean onCrash(Throwable cause) {
    dropBatches();
    sessions.crash(cause);
    return true;
  }

  private void onData(byte[] frame, boolean last) throws ProtocolException {
    if (state != State.OPEN) {
      return;
    }
    incoming.add(frame);
    if (last) {
      local.mailbox().deliver(new Delivery(peer, new Batch(incoming)));
      incoming.clear();
      grant(local.mailbox().collectCredit(peer));
    }
  }

  private void resumePump() {
    pumpScheduled = false;
    pump();
  }

  /** Gives Netty no more than its water mark, since its own queue has no bound. */
  private void pump() {
    boolean wrote = false;
    while (!outgoing.isEmpty() && connection.isWritable()) {
      List<byte[]> frames = outgoing.element().frames();
      boolean last = nextFrame == frames.size() - 1;
      connection.write(last ? FrameType.DATA_END : FrameType.DATA, frames.get(nextFrame++));
      wrote = true;
      if (last) {
        outgoing.remove();
        nextFrame = 0;
      }
    }
    if (state == State.DRAINING && outgoing.isEmpty()) {
      state = State.SAID_GOODBYE;
      connection.send(FrameType.GOODBYE);
    } else if (wrote) {
      connection.flush();
    }
  }

  /** The culprit is sent the abort too, so that if it wakes it does not blame us. */
  private void giveUp(String charge) {
    if (isLive()) {
      blame(charge);
    }
    end();
  }

  private void blame(String charge) {
    sessions.fail(RunFailure.peer(local.settings().name(peer) + " " + charge));
  }

  private void end() {
    if (state != State.ENDED) {
      state = State.ENDED;
      dropBatches();
      connection.close();
    }
    sessions.onEnded();
  }

  private void dropBatches() {
    outgoing.clear();
    incoming.clear();
  }

  private boolean isLive() {
    return state == State.OPEN || state == State.DRAINING;
  }

  private String silence() {
    return MeshWording.seconds(local.settings().silenceTimeout());
  }

  private static long latest(long oneNs, long otherNs) {
    return oneNs - otherNs > 0 ? oneNs : otherNs;
  }
}
