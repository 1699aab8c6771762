package org.ghostgrid.net;

import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.ghostgrid.core.transport.RunFailure;
import org.jspecify.annotations.Nullable;

/**
 * The progress of joining: who has come, why the others have not, and when to give up. A failed
 * join lingers briefly, so that peers which were about to link learn the cause and need not wait
 * for their own timeout.
 */
final class JoinProgress {
  private static final long LINGER_NS = TimeUnit.SECONDS.toNanos(2);
  private static final int MAX_SHOWN_REFUSALS = 4;

  /** Stands for every claimed id that is none of ours, which bounds the notes on refusals. */
  static final int UNKNOWN_PEER = -1;

  private enum State {
    JOINING,
    LINGERING,
    JOINED,
    FAILED
  }

  private final LocalPeer local;
  private final PeerSessions sessions;
  private final long instance = ByteBuffer.wrap(Secret.randomBytes(Long.BYTES)).getLong();
  private final Map<Integer, String> obstacles = new HashMap<>();
  private final Map<Integer, String> refusals = new TreeMap<>();

  /** The peers that have nothing more to learn from a handshake with us. */
  private final BitSet settled = new BitSet();

  private final CountDownLatch over = new CountDownLatch(1);
  private final boolean asksForTls;
  private @Nullable TlsIdentity identity;
  private State state = State.JOINING;
  private long deadlineNs;
  private volatile @Nullable RunFailure failure;

  JoinProgress(LocalPeer local, PeerSessions sessions) {
    this.local = local;
    this.sessions = sessions;
    deadlineNs = System.nanoTime() + local.settings().connectTimeout().toNanos();
    settled.set(local.self());
    asksForTls = local.settings().asksForTls();
    // Now, because the first use of TLS takes long enough to delay the network thread.
    identity = asksForTls ? new TlsIdentity() : null;
  }

  /** Our proof of the secret, which vouches for our key if either side asks for TLS. */
  byte[] proof(Greeting.Role role, Greeting dialler, Greeting acceptor) {
    boolean tls = dialler.tls() || acceptor.tls();
    byte[] fingerprint = tls ? identity().fingerprint() : FrameCodec.NO_BODY;
    return local.settings().secret().proof(role, dialler, acceptor, fingerprint);
  }

  /** Both proofs have passed, so the rest is encrypted if theirs vouches for a key. */
  void trust(Connection connection, Greeting.Role role, byte[] theirProof)
      throws ProtocolException {
    byte[] fingerprint = Secret.fingerprintIn(theirProof);
    if (asksForTls || fingerprint.length > 0) {
      if (fingerprint.length != TlsIdentity.FINGERPRINT_BYTES) {
        throw new ProtocolException("a proof without a key");
      }
      connection.encrypt(identity().handler(role, fingerprint));
    }
    connection.trust();
  }

  Greeting greeting(Greeting.Role role, int to) {
    int peers = local.settings().peers();
    long silenceNs = local.timing().silenceNs();
    return new Greeting(
        role, local.self(), to, peers, silenceNs, instance, asksForTls, Greeting.Nonce.fresh());
  }

  boolean isOurOwn(Greeting greeting) {
    return greeting.instance() == instance;
  }

  boolean isOver() {
    return state == State.JOINED || state == State.FAILED;
  }

  boolean hasAdmitted(int peer) {
    return sessions.has(peer);
  }

  void admit(Connection connection, Greeting theirs) {
    settled.set(theirs.from());
    sessions.add(connection, theirs);
    advance();
  }

  /** A handshake has shown that the run cannot start. One that has started is left alone. */
  void fail(int peer, RunFailure cause) {
    if (!isOver()) {
      if (isPeer(peer)) {
        settled.set(peer);
      }
      sessions.fail(cause);
      advance();
    }
  }

  /** Notes why dialling a peer failed, in case it never succeeds. */
  void noteObstacle(int peer, String reason) {
    obstacles.put(peer, reason);
  }

  /** A stranger may be a peer that is set up wrongly, but it proved nothing: only take a note. */
  void noteRefusal(int claimedPeer, String host, String problem) {
    boolean known = isPeer(claimedPeer);
    String claim = known ? " that claimed to be peer " + claimedPeer : "";
    refusals.put(
        known ? claimedPeer : UNKNOWN_PEER,
        "peer " + local.self() + " refused a connection from " + host + claim + ": it " + problem);
  }

  void tick(long nowNs, long pausedNs) {
    deadlineNs += pausedNs;
    advance();
    if (!isOver() && nowNs - deadlineNs >= 0) {
      if (state == State.JOINING) {
        sessions.fail(withRefusals(timeout()));
      }
      finishFailed();
    }
  }

  void advance() {
    if (state == State.JOINING && local.mailbox().failure() != null) {
      state = State.LINGERING;
      deadlineNs = System.nanoTime() + LINGER_NS;
    }
    if (state == State.JOINING && sessions.isComplete()) {
      state = State.JOINED;
      over.countDown();
    } else if (state == State.LINGERING && settled.cardinality() == local.settings().peers()) {
      finishFailed();
    }
  }

  /** Ends a join whose failure is already recorded, without lingering. */
  void cancel() {
    if (!isOver()) {
      finishFailed();
    }
  }

  CountDownLatch over() {
    return over;
  }

  /** May be read by any thread. */
  @Nullable RunFailure failure() {
    return failure;
  }

  private void finishFailed() {
    state = State.FAILED;
    failure = withRefusals(Objects.requireNonNull(local.mailbox().failure()));
    over.countDown();
  }

  private RunFailure timeout() {
    MeshSettings settings = local.settings();
    // Either end of a blocked link may be the first to give up, so the message names both.
    StringBuilder message = new StringBuilder(settings.name(local.self()));
    message.append(" waited ").append(MeshWording.seconds(settings.connectTimeout()));
    message.append(" (timeout.connect) for peers that never came:");
    for (int peer = 0; peer < settings.peers(); peer++) {
      if (peer != local.self() && !sessions.has(peer)) {
        String unheard = peer < local.self() ? "no answer" : "it did not connect";
        message.append("\n  ").append(settings.name(peer));
        message.append(": ").append(obstacles.getOrDefault(peer, unheard));
      }
    }
    return RunFailure.peer(message.toString());
  }

  /** Also added to another peer's failure, since that peer may not have seen what we did. */
  private RunFailure withRefusals(RunFailure cause) {
    String notes =
        refusals.entrySet().stream()
            .filter(refusal -> !sessions.has(refusal.getKey()))
            .limit(MAX_SHOWN_REFUSALS)
            .map(refusal -> "\n" + refusal.getValue())
            .filter(note -> !cause.getMessage().contains(note))
            .collect(Collectors.joining());
    return notes.isEmpty() ? cause : new RunFailure(cause.blame(), cause.getMessage() + notes);
  }

  private boolean isPeer(int id) {
    return id >= 0 && id < local.settings().peers();
  }

  private TlsIdentity identity() {
    if (identity == null) {
      identity = new TlsIdentity();
    }
    return identity;
  }
}
