package org.ghostgrid.core.policy;

import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.plan.StagePlan;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.start.PeerShare;
import org.jspecify.annotations.Nullable;

/** Decides, for one peer, who owns each agent and who needs its ghost. */
public interface Distribution {
  /** This peer's part of the initial population. All peers ask together, and once. */
  PeerShare share();

  /** Where this peer's agents may go without changing hands. */
  Rect home();

  /** The same of any peer. */
  Rect homeOf(int peer);

  /** The other peers whose homes are within a distance of this one's. */
  List<Integer> peersWithin(double distance);

  /** The owner of an agent that has moved to a point of the world outside {@link #home}. */
  int ownerOf(double x, double y);

  /** Learns what it must to name the audiences of a stage. All peers call it together. */
  default void prepare(StagePlan stage) {}

  /** Who needs the ghosts of a species. It is the same object for as long as it holds. */
  Audience audience(SpeciesPlan<?> species);

  /** After a step, says whether agents are to change hands for the sake of the load. */
  Optional<Reassignment> balance(long step);

  /** The other peers that might see an agent, by its position. */
  interface Audience {
    boolean isEmpty();

    /** A quick test that rules most agents out. Several threads call it at once. */
    boolean maySee(double x, double y);

    void forEachViewer(double x, double y, IntConsumer peer);

    /** Where all of a peer's agents are; null if they may be anywhere. */
    default @Nullable Rect sliceOf(int peer) {
      return null;
    }
  }

  /** A new owner for each of this peer's agents. */
  @FunctionalInterface
  interface Reassignment {
    int ownerOf(long id, double x, double y);
  }
}
