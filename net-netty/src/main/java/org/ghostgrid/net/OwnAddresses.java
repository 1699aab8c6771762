package org.ghostgrid.net;

import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.nio.channels.DatagramChannel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.ghostgrid.net.Dialler.HostResolver;

/** This machine's addresses, and which of them a peer's host stands for. */
public final class OwnAddresses {
  /** Any would do, as nothing is sent to it. */
  private static final int DISCARD_PORT = 9;

  private OwnAddresses() {}

  /** Those that lead off this machine, IPv4 first, on one interface or with no name on any. */
  public static List<InetAddress> outward(String name) throws SocketException {
    List<NetworkInterface> cards = Collections.list(NetworkInterface.getNetworkInterfaces());
    cards.sort(Comparator.comparingInt(NetworkInterface::getIndex));
    List<InetAddress> found = new ArrayList<>();
    for (NetworkInterface card : cards) {
      if (card.isUp() && (name.isEmpty() || card.getName().equals(name))) {
        card.inetAddresses()
            .filter(address -> !address.isLoopbackAddress() && !address.isLinkLocalAddress())
            .forEach(found::add);
      }
    }
    found.sort(Comparator.comparingInt(address -> address.getAddress().length));
    return found;
  }

  /**
   * Those that a peer at this address must listen on, of which there is at least one.
   *
   * @param callers the peers that will dial it
   * @throws UnknownHostException with the reason, if there is none or it cannot be told
   */
  static Set<InetAddress> of(PeerAddress own, List<PeerAddress> callers, HostResolver resolver)
      throws IOException {
    InetAddress[] named;
    try {
      named = resolver.resolve(own.host());
    } catch (UnknownHostException e) {
      throw new UnknownHostException("the host name does not resolve");
    }
    if (own.isLoopback() || NetUtil.createByteArrayFromIpAddressString(own.host()) != null) {
      return Set.of(named[0]);
    }
    Set<InetAddress> found = new LinkedHashSet<>();
    for (InetAddress address : named) {
      if (address.isLoopbackAddress() || NetworkInterface.getByInetAddress(address) != null) {
        found.add(address);
      }
    }
    if (found.isEmpty()) {
      throw new UnknownHostException(named[0].getHostAddress() + " is not an address of this host");
    }
    // Debian resolves a machine's own name to 127.0.1.1, and other machines to its real address.
    if (found.stream().allMatch(InetAddress::isLoopbackAddress)) {
      found.addAll(facing(callers, resolver));
    }
    return found;
  }

  /** Those by which this machine reaches the callers that are elsewhere. */
  private static Set<InetAddress> facing(List<PeerAddress> callers, HostResolver resolver)
      throws IOException {
    Set<InetAddress> found = new LinkedHashSet<>();
    String unknown = "";
    for (String host : callers.stream().map(PeerAddress::host).distinct().toList()) {
      try {
        InetAddress[] theirs = resolver.resolve(host);
        if (!theirs[0].isLoopbackAddress()) {
          found.add(sourceFor(theirs[0]));
        }
      } catch (IOException e) {
        unknown = host;
      }
    }
    if (!found.isEmpty() || unknown.isEmpty()) {
      return found;
    }
    List<InetAddress> all = outward("").stream().filter(Inet4Address.class::isInstance).toList();
    if (all.size() != 1) {
      throw new UnknownHostException(
          "here that name means loopback, and no route to "
              + unknown
              + " shows what it means there");
    }
    return Set.copyOf(all);
  }

  /** Connecting a datagram socket only asks the routing table. */
  private static InetAddress sourceFor(InetAddress remote) throws IOException {
    try (DatagramChannel socket = DatagramChannel.open()) {
      return socket.connect(new InetSocketAddress(remote, DISCARD_PORT)).socket().getLocalAddress();
    }
  }
}
