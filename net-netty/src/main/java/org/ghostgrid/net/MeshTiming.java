package org.ghostgrid.net;

import java.util.concurrent.TimeUnit;

/** The intervals that follow from the silence timeout. */
record MeshTiming(long silenceNs) {
  private static final long MIN_TICK_NS = TimeUnit.MILLISECONDS.toNanos(1);
  private static final long MAX_TICK_NS = TimeUnit.MILLISECONDS.toNanos(100);
  private static final long MAX_HANDSHAKE_NS = TimeUnit.SECONDS.toNanos(10);
  private static final long MAX_ABORT_NS = TimeUnit.SECONDS.toNanos(5);

  /** How often every deadline is checked. */
  long tickNs() {
    return Math.max(MIN_TICK_NS, Math.min(silenceNs / 20, MAX_TICK_NS));
  }

  /** A tick that is later than this means that we were paused ourselves. */
  long pauseNs() {
    return silenceNs / 8;
  }

  /** Short of the timeout, so that the tick that notices still falls within it. */
  long patienceNs() {
    return Math.max(silenceNs / 2, silenceNs - 2 * tickNs());
  }

  /** Suits the less patient end of a session. */
  long heartbeatNs(long theirSilenceNs) {
    return Math.min(silenceNs, theirSilenceNs) / 5;
  }

  long handshakeNs() {
    return Math.min(silenceNs, MAX_HANDSHAKE_NS);
  }

  /** How long a failed peer waits for its abort to be read. */
  long abortNs() {
    return Math.min(silenceNs, MAX_ABORT_NS);
  }
}
