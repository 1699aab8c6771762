package org.ghostgrid.core.policy;

import java.util.function.IntConsumer;
import org.ghostgrid.core.space.Rect;

/** Decides, for one peer, who owns each agent and who needs its ghost. */
public interface Distribution {
  /** Where this peer's agents start, and may go without changing hands. */
  Rect home();

  /** The owner of an agent that has moved to a point of the world outside {@link #home}. */
  int ownerOf(double x, double y);

  /** Who needs the ghosts of agents that can be seen from a given distance. */
  Audience audience(double depth);

  /** The other peers that might see an agent, by its position. */
  interface Audience {
    /** An area whose agents no other peer needs; most are there, so it is tested first. */
    Rect unseen();

    void forEachViewer(double x, double y, IntConsumer peer);
  }
}
