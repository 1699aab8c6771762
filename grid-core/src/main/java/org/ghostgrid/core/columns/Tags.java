package org.ghostgrid.core.columns;

/**
 * The meaning of {@link Columns#tag}: an agent of this peer, a ghost of another's, or a hole.
 *
 * <pre>
 * own agent:  lead (30 bits, signed) | engaged | 0
 * ghost:      owner (31 bits)                  | 1
 * </pre>
 *
 * Only a loose clock makes an own agent's tag other than zero. The <em>lead</em> is its own step
 * count less its peer's. An <em>engaged</em> agent has proposed a pair to another peer; until the
 * answer comes, no code runs for it and it stays with its owner.
 */
public final class Tags {
  public static final int OWNED = 0;

  /** Dead, or handed to another peer. The next sort drops it. */
  public static final int GONE = -1;

  private static final int GHOST = 1;
  private static final int ENGAGED = 2;

  private Tags() {}

  public static boolean isOwned(int tag) {
    return (tag & GHOST) == 0;
  }

  /** Whether this is an own agent that is not engaged. */
  public static boolean isFree(int tag) {
    return (tag & (GHOST | ENGAGED)) == 0;
  }

  public static boolean isEngaged(int tag) {
    return (tag & (GHOST | ENGAGED)) == ENGAGED;
  }

  public static int engaged(int ownTag) {
    return ownTag | ENGAGED;
  }

  public static int withLead(long lead) {
    return Math.toIntExact(lead * 4);
  }

  public static int leadOf(int ownTag) {
    return ownTag >> 2;
  }

  public static int ghostOf(int owner) {
    return owner << 1 | GHOST;
  }

  public static int ownerOf(int ghostTag) {
    return ghostTag >> 1;
  }

  /** 1 for an own agent and else 0, with no branch. */
  public static int countOwned(int tag) {
    return ~tag & GHOST;
  }
}
