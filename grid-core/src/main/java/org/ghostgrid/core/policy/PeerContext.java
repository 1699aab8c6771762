package org.ghostgrid.core.policy;

import java.util.List;
import java.util.OptionalDouble;
import org.ghostgrid.core.decide.AgentExecutor;
import org.ghostgrid.core.exchange.CostMeter;
import org.ghostgrid.core.exchange.Messenger;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.store.SpeciesStore;

/**
 * The parts of one peer that a policy works with.
 *
 * @param ghostDepth empty for the longest sight on each species
 */
public record PeerContext(
    Messenger messenger, AgentExecutor executor, Clock clock, OptionalDouble ghostDepth) {
  public int self() {
    return messenger.self();
  }

  public int peers() {
    return messenger.peers();
  }

  public CostMeter meter() {
    return messenger.meter();
  }

  public Plan plan() {
    return executor.plan();
  }

  public List<SpeciesStore> stores() {
    return executor.stores();
  }

  /** From how far away agents of a species are shown as ghosts. */
  public double depth(SpeciesPlan<?> species) {
    return plan().ghostDepth(species, ghostDepth.orElse(plan().longestSight(species)));
  }
}
