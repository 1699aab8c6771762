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

  /**
   * Goes by the text alone. Many systems resolve their own name to 127.0.1.1, and a peer that
   * listened only there could not be reached.
   */
  public boolean isLoopback() {
    return host.matches("(ip6-)?localhost(\\.localdomain)?|127(\\.\\d+){3}|[0:]+:0*1");
  }

  @Override
  public String toString() {
    boolean bareIpv6 = host.contains(":") && !host.startsWith("[");
    return (bareIpv6 ? "[" + host + "]" : host) + ":" + port;
  }
}
