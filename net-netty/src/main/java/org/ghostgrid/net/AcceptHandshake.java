package org.ghostgrid.net;

import java.net.ProtocolException;
import java.util.Arrays;
import java.util.function.Consumer;
import org.ghostgrid.core.transport.RunFailure;
import org.jspecify.annotations.Nullable;

/**
 * The acceptor's half of the handshake drawn in {@link FrameCodec}. The caller proves the secret
 * first, and until then nothing it sends has any effect beyond a note.
 */
final class AcceptHandshake implements Connection.Handler {
  private final LocalPeer local;
  private final JoinProgress join;
  private final Connection connection;
  private final Consumer<AcceptHandshake> onDone;
  private final long startNs = System.nanoTime();
  private FrameDecoder.Sink next = this::onGreeting;
  private int progress;

  AcceptHandshake(
      LocalPeer local, JoinProgress join, Connection connection, Consumer<AcceptHandshake> onDone) {
    this.local = local;
    this.join = join;
    this.connection = connection;
    this.onDone = onDone;
  }

  long startNs() {
    return startNs;
  }

  /** How many steps the caller has passed; 0 again once it has been turned away. */
  int progress() {
    return progress;
  }

  void drop() {
    connection.close();
  }

  @Override
  public void onFrame(FrameType type, byte[] body) throws ProtocolException {
    progress++;
    next.onFrame(type, body);
  }

  @Override
  public void onClosed(@Nullable Throwable cause) {
    onDone.accept(this);
  }

  private void onGreeting(FrameType type, byte[] body) throws ProtocolException {
    type.require(FrameType.GREETING);
    int version = Greeting.versionOf(body);
    if (version != Greeting.VERSION) {
      join.noteRefusal(
          JoinProgress.UNKNOWN_PEER, connection.remoteHost(), MeshWording.otherVersion(version));
      sendLast(
          FrameType.GREETING,
          join.greeting(Greeting.Role.ACCEPTOR, JoinProgress.UNKNOWN_PEER).encode());
      return;
    }
    Greeting theirs = Greeting.decode(body, Greeting.Role.DIALLER);
    Greeting ours = join.greeting(Greeting.Role.ACCEPTOR, theirs.from());
    connection.send(FrameType.GREETING, ours.encode());
    next = (nextType, proof) -> onProof(theirs, ours, nextType, proof);
  }

  private void onProof(Greeting theirs, Greeting ours, FrameType type, byte[] proof)
      throws ProtocolException {
    type.require(FrameType.PROOF);
    Secret secret = local.settings().secret();
    if (!secret.accepts(proof, Greeting.Role.DIALLER, theirs, ours)) {
      String problem = "has a different secret. " + secret.remedy();
      join.noteRefusal(theirs.from(), connection.remoteHost(), problem);
      sendLast(FrameType.WRONG_SECRET, FrameCodec.NO_BODY);
      return;
    }
    connection.send(FrameType.PROOF, join.proof(Greeting.Role.ACCEPTOR, theirs, ours));
    join.trust(connection, Greeting.Role.ACCEPTOR, proof);
    next = (nextType, digest) -> onDigest(theirs, nextType, digest);
  }

  private void onDigest(Greeting theirs, FrameType type, byte[] body) throws ProtocolException {
    if (type == FrameType.ABORT) {
      refuse(theirs, FrameCodec.decodeAbort(body));
      return;
    }
    type.require(FrameType.TERMS_DIGEST);
    RunFailure failure = local.mailbox().failure();
    String conflict = conflict(theirs);
    if (failure != null) {
      refuse(theirs, failure);
    } else if (conflict != null) {
      refuse(theirs, RunFailure.peer(conflict));
    } else if (!Arrays.equals(body, local.terms().digest())) {
      connection.send(FrameType.TERMS_WANTED);
      next = (nextType, terms) -> onTerms(theirs, nextType, terms);
    } else {
      onDone.accept(this);
      connection.send(FrameType.WELCOME);
      join.admit(connection, theirs);
    }
  }

  private void onTerms(Greeting theirs, FrameType type, byte[] body) throws ProtocolException {
    type.require(FrameType.TERMS);
    String message =
        local.name()
            + " and "
            + local.settings().name(theirs.from())
            + " were not started with the same config and model:"
            + local.terms().differences(local.self(), theirs.from(), HandshakeTerms.decode(body));
    refuse(theirs, RunFailure.peer(message));
  }

  /** Why the caller has no place in this mesh, if so. */
  private @Nullable String conflict(Greeting theirs) throws ProtocolException {
    int from = theirs.from();
    int peers = local.settings().peers();
    String caller = "peer " + from + " (calling from " + connection.remoteHost() + ")";
    if (theirs.peers() != peers) {
      return local.name()
          + " was started for "
          + peers
          + " peers, but "
          + caller
          + " for "
          + theirs.peers();
    }
    if (theirs.to() != local.self()) {
      return caller
          + " dialled peer "
          + theirs.to()
          + " but reached "
          + local.name()
          + "; check the peers' ids and addresses";
    }
    if (from < local.self() || from >= peers) {
      throw new ProtocolException("an id that does not dial this peer");
    }
    if (from == local.self() || join.hasAdmitted(from)) {
      return "two peers were started as "
          + local.settings().name(from)
          + "; the second called from "
          + connection.remoteHost()
          + ". Give each peer its own id.";
    }
    return null;
  }

  private void refuse(Greeting theirs, RunFailure failure) {
    sendLast(FrameType.ABORT, FrameCodec.encodeAbort(failure));
    join.fail(theirs.from(), failure);
  }

  /** The caller closes when it has read this, or is dropped when its time is up. */
  private void sendLast(FrameType type, byte[] body) {
    connection.send(type, body);
    progress = 0;
    next = (nextType, ignored) -> drop();
  }
}
