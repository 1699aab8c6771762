package org.ghostgrid.core.store;

/** The meaning of {@link Columns#tag}: an agent of this peer, a ghost of another's, or a hole. */
public final class Tags {
  public static final int OWNED = 0;

  /** Dead, or handed to another peer. The next sort drops it. */
  public static final int GONE = -1;

  private Tags() {}

  public static boolean isOwned(int tag) {
    return (tag & 1) == 0;
  }

  public static int ghostOf(int owner) {
    return owner << 1 | 1;
  }

  public static int ownerOf(int ghostTag) {
    return ghostTag >> 1;
  }
}
