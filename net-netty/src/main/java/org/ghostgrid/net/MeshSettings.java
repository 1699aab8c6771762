package org.ghostgrid.net;

import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What one peer needs to join the others.
 *
 * @param addresses of all peers by id, this one included
 * @param terms named values that must be equal on all peers. Their order is not compared; it
 *     decides which differences are reported first.
 * @param connectTimeout how long to wait for the other peers to come
 * @param silenceTimeout how soon a peer that sends nothing is known to be lost
 */
public record MeshSettings(
    int self,
    List<PeerAddress> addresses,
    Secret secret,
    TlsMode tls,
    Map<String, String> terms,
    Duration connectTimeout,
    Duration silenceTimeout) {

  /** Keeps sums of nanoseconds from overflowing when a timeout is meant as "never". */
  private static final Duration LONGEST = Duration.ofDays(3650);

  public MeshSettings {
    addresses = List.copyOf(addresses);
    terms = Collections.unmodifiableMap(new LinkedHashMap<>(terms));
    connectTimeout = checked(connectTimeout);
    silenceTimeout = checked(silenceTimeout);
    if (self < 0 || self >= addresses.size()) {
      throw new IllegalArgumentException("no peer " + self + " among " + addresses.size());
    }
  }

  boolean asksForTls() {
    return tls.asksAmong(addresses);
  }

  int peers() {
    return addresses.size();
  }

  /** How every message names a peer. */
  String name(int peer) {
    return "peer " + peer + " (" + addresses.get(peer) + ")";
  }

  private static Duration checked(Duration timeout) {
    if (timeout.isNegative() || timeout.isZero()) {
      throw new IllegalArgumentException("a timeout must be positive, not " + timeout);
    }
    return timeout.compareTo(LONGEST) > 0 ? LONGEST : timeout;
  }
}
