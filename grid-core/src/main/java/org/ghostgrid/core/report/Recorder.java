package org.ghostgrid.core.report;

import java.util.Iterator;
import java.util.List;
import org.ghostgrid.core.plan.EventsPlan;
import org.ghostgrid.core.plan.HistogramPlan;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.NetworkPlan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.plan.ZoneCensus;

/**
 * Takes a run's results as it goes. Only peer 0's is called, from the thread that steps. To stop
 * the run on every peer, throw a {@link org.ghostgrid.core.transport.RunFailure}.
 */
public interface Recorder {
  /** One link on its way out of a run, by the ids of its ends. */
  public record LinkRow(long from, long to, double weight) {}

  /** One event on its way out of a run, and the id of the agent that logged it. */
  public record EventRow(long id, Record event) {}

  /** Called for each step in order, from 0. */
  void step(StepReport report);

  /** Before each step's report, offers its events of each table, by stage, id and turn. */
  default void events(long step, EventsPlan<?> table, Iterator<EventRow> rows) {}

  /** After those, gives the counts of each histogram. */
  default void histogram(long step, HistogramPlan histogram, long[] counts) {}

  /** Comes before {@link #step}, for each set of zones. */
  default void zones(long step, ZoneCensus zones, List<ZoneCensus.Row> rows) {}

  /**
   * Offers every agent of the world, by species and then by id. The rows are fetched from the peers
   * as they are read, so they need not fit in one heap.
   *
   * @param last whether this is the final state, rather than a periodic one
   */
  default void agents(long step, boolean last, Iterator<AgentRow> rows) {}

  /** Offers the agents of one species that is followed, in the same way. */
  default void followed(long step, SpeciesPlan<?> species, Iterator<AgentRow> rows) {}

  /** After the agents, offers each layer in the same way: its rows, from the highest y down. */
  default void layer(long step, boolean last, LayerPlan<?> layer, Iterator<LayerRow> rows) {}

  /** After the layers, offers each network in the same way: its links, by source and target. */
  default void links(long step, boolean last, NetworkPlan<?, ?> network, Iterator<LinkRow> rows) {}
}
