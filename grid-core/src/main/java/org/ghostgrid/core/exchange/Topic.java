package org.ghostgrid.core.exchange;

/** What a packet is about. Packets on one topic from one peer are read in the order sent. */
public record Topic(Kind kind, int stage) {
  /** The kinds of packet. */
  public enum Kind {
    COVERAGE,
    GHOSTS,
    ASKS,
    VERDICTS,
    CALL,
    ANSWER,
    TURNS_DONE,
    DIRECTORY,
    MIGRANTS,
    WRITERS_UP,
    WRITERS_DOWN,
    PEER_CENSUS,
    CENSUS,
    LOAD,
    BALANCE,
    BUNDLE,
    DRAINED,
    EXPORT,
    DIGEST,
    OUTCOME,
    LINKS,
    CHECKPOINT,
    VIEW,
    PICTURE,
    MEMBERS,
    LOOKUPS,
    COUNTS,
    CHOICE,
    VALUES,
    EVENTS,
    TRACE,
    PARTS,
    PARTITION,
    MEMBERSHIP,
    MARGINS,
    MARGIN_DEPTH,
    /** Wraps a packet that goes from peer 0 down the tree. */
    BROADCAST
  }

  /** A topic that belongs to no stage. */
  public static Topic of(Kind kind) {
    return new Topic(kind, 0);
  }
}
