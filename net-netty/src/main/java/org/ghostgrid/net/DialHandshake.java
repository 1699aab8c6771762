package org.ghostgrid.net;

import java.io.IOException;
import java.net.ProtocolException;
import java.util.function.Consumer;
import org.ghostgrid.core.transport.RunFailure;
import org.jspecify.annotations.Nullable;

/** The dialler's half of the handshake drawn in {@link FrameCodec}. */
final class DialHandshake implements Connection.Handler {
  private final LocalPeer local;
  private final JoinProgress join;
  private final Connection connection;
  private final int peer;
  private final Consumer<String> retry;
  private final Greeting ours;
  private @Nullable Greeting theirs;
  private boolean trusted;
  private boolean concluded;

  DialHandshake(
      LocalPeer local, JoinProgress join, Connection connection, int peer, Consumer<String> retry) {
    this.local = local;
    this.join = join;
    this.connection = connection;
    this.peer = peer;
    this.retry = retry;
    this.ours = join.greeting(Greeting.Role.DIALLER, peer);
  }

  void start() {
    connection.send(FrameType.GREETING, ours.encode());
  }

  /**
   * A trusted acceptor may already count us as connected, so only the join's timeout ends that
   * wait.
   */
  void expire() {
    if (!trusted) {
      connection.close(new IOException("no answer"));
    }
  }

  @Override
  public void onFrame(FrameType type, byte[] body) throws ProtocolException {
    if (theirs == null) {
      type.require(FrameType.GREETING);
      onGreeting(body);
    } else if (!trusted) {
      onProof(theirs, type, body);
    } else {
      onVerdict(theirs, type, body);
    }
  }

  @Override
  public void onClosed(@Nullable Throwable cause) {
    if (concluded) {
      return;
    }
    if (cause instanceof ProtocolException) {
      retry.accept("what listens there is not a ghostgrid peer");
    } else {
      retry.accept(cause == null ? "it closed the connection" : MeshWording.reason(cause));
    }
  }

  private void onGreeting(byte[] body) throws ProtocolException {
    int version = Greeting.versionOf(body);
    if (version != Greeting.VERSION) {
      blame(MeshWording.otherVersion(version));
      return;
    }
    Greeting greeting = Greeting.decode(body, Greeting.Role.ACCEPTOR);
    theirs = greeting;
    if (peer == local.self() && join.isOurOwn(greeting)) {
      conclude();
    } else {
      connection.send(FrameType.PROOF, join.proof(Greeting.Role.DIALLER, ours, greeting));
    }
  }

  private void onProof(Greeting greeting, FrameType type, byte[] body) throws ProtocolException {
    Secret secret = local.settings().secret();
    if (type != FrameType.WRONG_SECRET) {
      type.require(FrameType.PROOF);
    }
    if (!secret.accepts(body, Greeting.Role.ACCEPTOR, ours, greeting)) {
      blame("has a different secret from peer " + local.self() + ". " + secret.remedy());
      return;
    }
    join.trust(connection, Greeting.Role.DIALLER, body);
    trusted = true;
    RunFailure failure = local.mailbox().failure();
    if (failure == null) {
      connection.send(FrameType.TERMS_DIGEST, local.terms().digest());
    } else {
      connection.send(FrameType.ABORT, FrameCodec.encodeAbort(failure));
    }
  }

  private void onVerdict(Greeting greeting, FrameType type, byte[] body) throws ProtocolException {
    switch (type) {
      case WELCOME -> {
        if (greeting.from() != peer || peer == local.self()) {
          throw type.outOfTurn();
        }
        join.admit(connection, greeting);
      }
      case TERMS_WANTED -> connection.send(FrameType.TERMS, local.terms().encode());
      case ABORT -> fail(FrameCodec.decodeAbort(body));
      default -> throw type.outOfTurn();
    }
  }

  private void blame(String charge) {
    fail(RunFailure.peer(local.settings().name(peer) + " " + charge));
  }

  private void fail(RunFailure failure) {
    conclude();
    join.fail(peer, failure);
  }

  private void conclude() {
    concluded = true;
    connection.close();
  }
}
