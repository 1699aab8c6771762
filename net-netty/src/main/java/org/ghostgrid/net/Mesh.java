package org.ghostgrid.net;

import java.nio.channels.ServerSocketChannel;
import java.util.List;
import java.util.Optional;
import org.ghostgrid.core.transport.Batch;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.transport.Transport;
import org.ghostgrid.core.transport.Transport.Delivery;
import org.ghostgrid.net.Dialler.HostResolver;
import org.jspecify.annotations.Nullable;

/** The engine's side of the mesh: it hands work to the network thread, and waits at the mailbox. */
final class Mesh implements Transport {
  private final LocalPeer local;
  private final Mailbox mailbox;
  private final NetworkThread thread;
  private final PeerSessions sessions;
  private final JoinProgress join;
  private final Acceptor acceptor;
  private final Dialler dialler;
  private volatile boolean closed;
  private long tickDueNs;

  Mesh(MeshSettings settings, List<ServerSocketChannel> sockets, HostResolver resolver) {
    HandshakeTerms terms = new HandshakeTerms(settings.terms());
    mailbox = new Mailbox(settings.peers());
    // Made now, because the likely cause is a heap with no room for it.
    RunFailure death =
        RunFailure.peer(
            settings.name(settings.self())
                + " cannot go on: its network thread died, probably out of memory");
    thread = new NetworkThread(settings.self(), this::onCrash, () -> mailbox.fail(death));
    local =
        new LocalPeer(
            settings, terms, new MeshTiming(settings.silenceTimeout().toNanos()), mailbox, thread);
    sessions = new PeerSessions(local);
    join = new JoinProgress(local, sessions);
    acceptor = new Acceptor(local, join, sockets);
    dialler = new Dialler(local, join, resolver);
  }

  /** Returns once every session is up, or frees everything and throws. */
  void join() {
    thread.execute(this::start);
    RunFailure failure;
    try {
      thread.await(join.over());
      failure = join.over().getCount() == 0 ? join.failure() : mailbox.failure();
    } catch (InterruptedException e) {
      failure = interrupted();
      thread.execute(join::cancel);
    }
    thread.execute(dialler::stop);
    if (failure != null) {
      close();
      throw failure;
    }
  }

  @Override
  public int self() {
    return local.self();
  }

  @Override
  public int peers() {
    return local.settings().peers();
  }

  @Override
  public void send(int peer, Batch batch) {
    if (peer < 0 || peer >= peers() || peer == self()) {
      throw new IllegalArgumentException("peer " + self() + " has no link to peer " + peer);
    }
    requireOpen();
    try {
      if (mailbox.reserve(peer)) {
        thread.execute(() -> sessions.to(peer).send(batch));
      }
    } catch (InterruptedException e) {
      throw interrupted();
    }
  }

  @Override
  public @Nullable Delivery receive(long timeoutNs) {
    requireOpen();
    try {
      Delivery delivery = mailbox.take(timeoutNs);
      if (delivery != null) {
        int from = delivery.from();
        int credit = mailbox.collectCredit(from);
        if (credit > 0) {
          thread.execute(() -> sessions.to(from).grant(credit));
        }
      }
      return delivery;
    } catch (InterruptedException e) {
      throw interrupted();
    }
  }

  @Override
  public Optional<RunFailure> failure() {
    return Optional.ofNullable(mailbox.failure());
  }

  @Override
  public void abort(RunFailure failure) {
    mailbox.fail(failure);
    thread.execute(() -> sessions.fail(failure));
  }

  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    thread.execute(sessions::leave);
    // An earlier interrupt must not cut the goodbyes short. A new one does.
    boolean interrupted = Thread.interrupted();
    try {
      thread.await(sessions.allEnded());
    } catch (InterruptedException e) {
      interrupted = true;
    }
    thread.stop();
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  NetworkThread thread() {
    return thread;
  }

  private void start() {
    scheduleTick(System.nanoTime());
    acceptor.start();
    join.advance();
    dialler.start();
  }

  private void tick() {
    long nowNs = System.nanoTime();
    long lateNs = nowNs - tickDueNs;
    // The others may have been paused with us, and what they did send may still be unread.
    long pausedNs = lateNs > local.timing().pauseNs() ? lateNs : 0;
    scheduleTick(nowNs);
    sessions.tick(nowNs, pausedNs);
    join.tick(nowNs, pausedNs);
    acceptor.tick(nowNs);
  }

  private void scheduleTick(long nowNs) {
    tickDueNs = nowNs + local.timing().tickNs();
    thread.schedule(this::tick, local.timing().tickNs());
  }

  private void onCrash(Throwable cause) {
    sessions.crash(cause);
  }

  private void requireOpen() {
    if (closed) {
      mailbox.throwIfFailed();
      throw new IllegalStateException("the transport is closed");
    }
  }

  private RunFailure interrupted() {
    Thread.currentThread().interrupt();
    abort(RunFailure.peer(local.name() + " was interrupted"));
    return failure().orElseThrow();
  }
}
