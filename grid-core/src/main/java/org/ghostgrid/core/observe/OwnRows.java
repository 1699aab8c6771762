package org.ghostgrid.core.observe;

import java.util.Iterator;
import java.util.Optional;
import org.ghostgrid.core.exchange.Messenger;
import org.ghostgrid.core.plan.EventsPlan;
import org.ghostgrid.core.plan.NetworkPlan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.report.Recorder;

/**
 * Takes one peer's own agents, links and events, which then do not go through peer 0. Either every
 * peer has one or none has. All call theirs together, with rows in the order of a {@link Recorder}.
 */
public interface OwnRows {
  /** Finds out with the other peers whether to have one. */
  @FunctionalInterface
  interface Opener {
    Opener NONE = messenger -> Optional.empty();

    Optional<OwnRows> open(Messenger messenger);
  }

  void events(long step, EventsPlan<?> table, Iterator<Recorder.EventRow> rows);

  void agents(long step, boolean last, Iterator<AgentRow> rows);

  void followed(long step, SpeciesPlan<?> species, Iterator<AgentRow> rows);

  void links(long step, boolean last, NetworkPlan<?, ?> network, Iterator<Recorder.LinkRow> rows);

  /** Returns once all that it was given is on the disk. */
  void sync();
}
