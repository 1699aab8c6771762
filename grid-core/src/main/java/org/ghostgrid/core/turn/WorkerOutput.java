package org.ghostgrid.core.turn;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ghostgrid.core.ask.AskTable;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.math.ExactSum;
import org.ghostgrid.core.plan.EventsPlan;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.plan.StagePlan;
import org.ghostgrid.core.work.IntList;

/** What model code on one worker has left for the engine to pick up. */
public final class WorkerOutput {
  /**
   * A link that an agent has made or cut.
   *
   * @param agent its id
   * @param lane its own
   */
  public record LinkChange(
      boolean cuts, long agent, int lane, long other, double weight, int key) {}

  /**
   * What it has left for one species.
   *
   * @param deaths indices, which are noted only for a species with slots
   * @param strays the indices of agents that moved out of the peer's home, with repeats
   */
  public record OfSpecies(
      Columns births, IntList deaths, IntList strays, List<LinkChange> linkChanges) {}

  /** By stage. Messages are the asks of the stage that delivers them. */
  private final AskTable[] asks;

  private final OfSpecies[] bySpecies;
  private final ExactSum[] sums;
  private final EventRows[] events;

  public WorkerOutput(Plan plan) {
    asks = plan.stages().stream().map(AskTable::new).toArray(AskTable[]::new);
    bySpecies =
        plan.stored().stream()
            .map(
                species ->
                    new OfSpecies(
                        new Columns(plan.space().isDeep(), species.codec().packer()),
                        new IntList(),
                        new IntList(),
                        new ArrayList<>()))
            .toArray(OfSpecies[]::new);
    sums = Stream.generate(ExactSum::new).limit(plan.sums().size()).toArray(ExactSum[]::new);
    events = plan.events().stream().map(EventRows::new).toArray(EventRows[]::new);
  }

  public AskTable asks(StagePlan stage) {
    return asks[stage.index()];
  }

  public OfSpecies of(SpeciesPlan<?> species) {
    return bySpecies[species.index()];
  }

  public ExactSum sum(int slot) {
    return sums[slot];
  }

  public EventRows events(EventsPlan<?> table) {
    return events[table.index()];
  }

  /** Forgets all but the sums, which take no more room as they grow. */
  public void discard() {
    Stream.of(asks).forEach(AskTable::clear);
    Stream.of(events).forEach(EventRows::clear);
    for (OfSpecies left : bySpecies) {
      left.births.resize(0);
      left.deaths.clear();
      left.strays.clear();
      left.linkChanges.clear();
    }
  }
}
