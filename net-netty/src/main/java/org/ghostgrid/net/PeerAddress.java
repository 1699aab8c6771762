package org.ghostgrid.net;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Comparator;
import java.util.regex.Pattern;

/**
 * Where a peer listens. It is plain data: the host is resolved only when it is bound or dialled.
 *
 * @param port 0 asks {@link Listener#bind} for any free port
 */
public record PeerAddress(String host, int port) {
  private static final Pattern ZERO_GROUPS = Pattern.compile("(?:^|:)(0(?::0)+)(?::|$)");

  public PeerAddress {
    if (host.isBlank() || port < 0 || port > 65_535) {
      throw new IllegalArgumentException("not a host and a port: '" + host + "', " + port);
    }
    host = canonical(host);
  }

  /**
   * The one spelling of an IPv6 address (RFC 5952), so that equal addresses are equal text. Any
   * other host is returned as it is.
   */
  public static String canonical(String host) {
    String bare = host.replaceAll("^\\[(.*)]$", "$1");
    String address = bare.replaceFirst("%.*", "");
    if (!address.contains(":")) {
      return host;
    }
    String full;
    try {
      // In brackets it is never taken for a name to look up.
      full = InetAddress.getByName("[" + address + "]").getHostAddress();
    } catch (UnknownHostException | IllegalArgumentException e) {
      return host;
    }
    String text =
        ZERO_GROUPS
            .matcher(full)
            .results()
            .max(Comparator.comparingInt(zeros -> zeros.group(1).length()))
            .map(zeros -> full.substring(0, zeros.start()) + "::" + full.substring(zeros.end()))
            .orElse(full);
    return text + bare.substring(address.length());
  }

  public static PeerAddress loopback(int port) {
    return new PeerAddress(InetAddress.getLoopbackAddress().getHostAddress(), port);
  }

  /**
   * Goes by the text alone. Many systems resolve their own name to 127.0.1.1, and a peer that
   * listened only there could not be reached.
   */
  public boolean isLoopback() {
    return host.matches("(ip6-)?localhost(\\.localdomain)?|127(\\.\\d+){3}|::1");
  }

  @Override
  public String toString() {
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }
}
