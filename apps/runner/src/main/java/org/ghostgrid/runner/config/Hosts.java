package org.ghostgrid.runner.config;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ghostgrid.net.PeerAddress;
import org.ghostgrid.runner.text.BadValue;
import org.ghostgrid.runner.text.Numbers;
import org.ghostgrid.runner.text.Words;

/** The peers' addresses. No name is looked up here, so a config can be checked anywhere. */
public final class Hosts {
  private static final int FIRST_PORT = 7400;
  private static final Pattern NAMED = Pattern.compile("([\\w.-]{1,253})(?::(\\w+))?");
  private static final Pattern BRACKETED = Pattern.compile("\\[([\\w:.%]{2,64})](?::(\\w+))?");
  private static final Pattern LOOPBACK =
      Pattern.compile("(ip6-)?localhost(\\.localdomain)?|127(\\.\\d+){3}|[0:]+:0*1");

  private Hosts() {}

  /**
   * Goes by the text alone. Many systems resolve their own name to 127.0.1.1, and a peer that
   * listened only there could not be reached.
   */
  public static boolean isLoopback(PeerAddress address) {
    return LOOPBACK.matcher(address.host()).matches();
  }

  static PeerAddress byDefault(int peer) {
    return new PeerAddress("localhost", FIRST_PORT + peer);
  }

  /** One address per peer, from the entries that some of them have. */
  static List<PeerAddress> read(Entries entries, Map<Integer, Entry> given, int peers) {
    List<PeerAddress> hosts = new ArrayList<>();
    for (int peer = 0; peer < peers; peer++) {
      PeerAddress fallback = byDefault(peer);
      hosts.add(
          Optional.ofNullable(given.get(peer))
              .flatMap(entry -> entries.parse(entry, text -> parse(text, fallback.port())))
              .orElse(fallback));
    }
    return List.copyOf(hosts);
  }

  /** Reports what would keep separate processes from finding each other. */
  static void checkReachable(Entries entries, List<PeerAddress> hosts) {
    for (int peer = 0; peer < hosts.size(); peer++) {
      int first = hosts.indexOf(hosts.get(peer));
      if (first < peer) {
        entries
            .problems()
            .add(
                entries.placeOf("peer." + peer + ".host"),
                "peers %d and %d both have the address %s".formatted(first, peer, hosts.get(peer)));
      }
    }
    Optional<PeerAddress> local = hosts.stream().filter(Hosts::isLoopback).findFirst();
    if (local.isPresent() && !hosts.stream().allMatch(Hosts::isLoopback)) {
      String key = "peer." + hosts.indexOf(local.get()) + ".host";
      entries
          .problems()
          .warn(
              entries.placeOf(key),
              key + " is " + local.get() + ", which peers on other machines cannot reach");
    }
  }

  private static PeerAddress parse(String text, int defaultPort) {
    Matcher parts = (text.startsWith("[") ? BRACKETED : NAMED).matcher(text);
    if (!parts.matches()) {
      throw new BadValue("must be HOST, HOST:PORT or [IPV6]:PORT, not " + Words.quote(text));
    }
    try {
      int port =
          parts.group(2) == null ? defaultPort : (int) Numbers.whole(parts.group(2), 1, 65_535);
      return new PeerAddress(Words.lower(parts.group(1)), port);
    } catch (BadValue e) {
      throw new BadValue("the port must be from 1 to 65535, not " + Words.quote(parts.group(2)));
    }
  }
}
