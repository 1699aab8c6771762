package org.ghostgrid.net;

import java.util.List;

/** When a peer asks for TLS. A connection has it if either end asks. */
public enum TlsMode {
  /** Unless all peers are on loopback. */
  AUTO,
  ON,
  OFF;

  boolean asksAmong(List<PeerAddress> peers) {
    return this == ON || (this == AUTO && !peers.stream().allMatch(PeerAddress::isLoopback));
  }
}
