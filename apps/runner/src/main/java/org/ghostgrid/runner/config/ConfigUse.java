package org.ghostgrid.runner.config;

/**
 * What a config is read for, which decides what must fit this JVM and whether hosts matter.
 *
 * @param peer the one to run, for {@link Kind#ONE_PEER}
 */
public record ConfigUse(Kind kind, int peer, long heapBytes) {
  /** Which peers this JVM is to hold. */
  public enum Kind {
    ALL_PEERS,
    ONE_PEER,
    CHECK
  }

  public static ConfigUse allPeers() {
    return here(Kind.ALL_PEERS, 0);
  }

  public static ConfigUse onePeer(int peer) {
    return here(Kind.ONE_PEER, peer);
  }

  public static ConfigUse check() {
    return here(Kind.CHECK, 0);
  }

  private static ConfigUse here(Kind kind, int peer) {
    return new ConfigUse(kind, peer, Runtime.getRuntime().maxMemory());
  }
}
