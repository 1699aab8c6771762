package org.ghostgrid.net;

import java.net.InetAddress;

/**
 * Where a peer listens. It is plain data: the host is resolved only when it is bound or dialled.
 *
 * @param port 0 asks {@link Listener#bind} for any free port
 */
public record PeerAddress(String host, int port) {
  public PeerAddress {
    if (host.isBlank() || port < 0 || port > 65_535) {
      throw new IllegalArgumentException("not a host and a port: '" + host + "', " + port);
    }
  }

  public static PeerAddress loopback(int port) {
    return new PeerAddress(InetAddress.getLoopbackAddress().getHostAddress(), port);
  }

  @Override
  public String toString() {
    boolean bareIpv6 = host.contains(":") && !host.startsWith("[");
    return (bareIpv6 ? "[" + host + "]" : host) + ":" + port;
  }
}
