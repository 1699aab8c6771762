package org.ghostgrid.runner.config;

/**
 * What a config is read for, which decides what must fit this JVM and whether hosts matter.
 *
 * @param peer the one to run, for {@link Kind#ONE_PEER}
 */
public record Purpose(Kind kind, int peer, long heapBytes) {
  /** Which peers this JVM is to hold. */
  public enum Kind {
    ALL_PEERS,
    ONE_PEER,
    CHECK
  }

  public static Purpose allPeers() {
    return here(Kind.ALL_PEERS, 0);
  }

  public static Purpose onePeer(int peer) {
    return here(Kind.ONE_PEER, peer);
  }

  public static Purpose check() {
    return here(Kind.CHECK, 0);
  }

  private static Purpose here(Kind kind, int peer) {
    return new Purpose(kind, peer, Runtime.getRuntime().maxMemory());
  }
}
