package org.ghostgrid.core.live;

/** Something that follows from the agents or cells of one table, and must keep up with them. */
interface Watcher {
  /** The number that it depends on, from a member's present state. */
  double read(long member);

  /** Comes after a change of state, with what {@link #read} gave before it. */
  void changed(CurrentTurn turn, long member, double before);

  /** False if only births and deaths matter to it. */
  default boolean followsStates() {
    return true;
  }

  void born(CurrentTurn turn, int agent);

  void died(CurrentTurn turn, int agent);

  /** Comes after a move from a point. */
  default void moved(CurrentTurn turn, int agent, double fromX, double fromY) {}
}
