package org.ghostgrid.runner.config;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.net.PeerAddress;

/** The peers' addresses. No name is looked up here, so a config can be checked anywhere. */
final class PeerAddresses {
  private static final int FIRST_PORT = 7400;
  private static final Pattern NAMED = Pattern.compile("([\\w.-]{1,253})(?::(\\w+))?");
  private static final Pattern BRACKETED = Pattern.compile("\\[([\\w:.%]{2,64})](?::(\\w+))?");

  private PeerAddresses() {}

  static PeerAddress byDefault(int peer) {
    return new PeerAddress("localhost", FIRST_PORT + peer);
  }

  /** One address per peer, from the entries that some of them have. */
  static List<PeerAddress> read(ConfigEntries entries, Map<Integer, ConfigEntry> given, int peers) {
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
  static void checkReachable(ConfigEntries entries, List<PeerAddress> hosts) {
    for (int peer = 0; peer < hosts.size(); peer++) {
      int first = hosts.indexOf(hosts.get(peer));
      if (first < peer) {
        entries.refuseAt(
            "peer." + peer + ".host",
            "peers %d and %d both have the address %s".formatted(first, peer, hosts.get(peer)));
      }
    }
    Optional<PeerAddress> local = hosts.stream().filter(PeerAddress::isLoopback).findFirst();
    if (local.isPresent() && !hosts.stream().allMatch(PeerAddress::isLoopback)) {
      String key = "peer." + hosts.indexOf(local.get()) + ".host";
      entries.warnAt(
          key, key + " is " + local.get() + ", which peers on other machines cannot reach");
    }
  }

  private static PeerAddress parse(String text, int defaultPort) {
    Matcher parts = (text.startsWith("[") ? BRACKETED : NAMED).matcher(text);
    if (!parts.matches()) {
      throw new BadInput("must be HOST, HOST:PORT or [IPV6]:PORT, not " + Wording.quote(text));
    }
    try {
      int port =
          parts.group(2) == null ? defaultPort : (int) Numbers.whole(parts.group(2), 1, 65_535);
      return new PeerAddress(Wording.lower(parts.group(1)), port);
    } catch (BadInput e) {
      throw new BadInput("the port must be from 1 to 65535, not " + Wording.quote(parts.group(2)));
    }
  }
}
