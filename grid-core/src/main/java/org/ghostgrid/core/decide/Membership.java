package org.ghostgrid.core.decide;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.ghostgrid.core.exchange.Messenger;
import org.ghostgrid.core.exchange.Topic;
import org.ghostgrid.core.plan.NetworkPlan;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.PoolPlan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.store.SpeciesStore;

/**
 * Which species, networks and pools have had a member on this peer. One that never has one is often
 * a line missing from the config, and its rules then do nothing.
 */
public final class Membership {
  private final Plan plan;
  private final List<SpeciesStore> stores;
  private final List<PoolPlan<?>> pools;

  /** For each species, network and pool, 1 if it has had a member. */
  private final long[] filled;

  /** All peers look up a pool together, and so agree on this. */
  private final BitSet askedPools = new BitSet();

  Membership(Plan plan, List<SpeciesStore> stores) {
    this.plan = plan;
    this.stores = stores;
    pools = plan.stages().stream().flatMap(stage -> stage.pools().stream()).toList();
    filled = new long[firstPool() + pools.size()];
  }

  private int firstPool() {
    return plan.species().size() + plan.networks().size();
  }

  /** Notes the agents and links that there are now. */
  public void look() {
    for (SpeciesPlan<?> species : plan.species()) {
      filled[species.index()] |= stores.get(species.index()).live().size > 0 ? 1 : 0;
    }
    for (NetworkPlan<?, ?> network : plan.networks()) {
      long links = stores.get(network.from().index()).lane(network.outLane()).links();
      filled[plan.species().size() + network.index()] |= links > 0 ? 1 : 0;
    }
  }

  public void noteAsked(PoolPlan<?> pool, boolean hasMembers) {
    int number = pools.indexOf(pool);
    askedPools.set(number);
    filled[firstPool() + number] |= hasMembers ? 1 : 0;
  }

  /** A sentence for each that has had none on any peer. All peers call it together. */
  public List<String> describeEmpty(Messenger messenger) {
    long[] all = messenger.reduce(Topic.Kind.MEMBERSHIP, filled, Math::max);
    List<String> remarks = new ArrayList<>();
    for (SpeciesPlan<?> species : plan.species()) {
      if (all[species.index()] == 0) {
        remarks.add(
            "the species %s never had an agent; to start with some, set population.%1$s"
                .formatted(species.name()));
      }
    }
    for (NetworkPlan<?, ?> network : plan.networks()) {
      if (all[plan.species().size() + network.index()] == 0) {
        remarks.add(
            "the network %s never had a link; they come from a generator, wire(), linkTo() or network.%1$s.file"
                .formatted(network.name()));
      }
    }
    askedPools.stream()
        .filter(number -> all[firstPool() + number] == 0)
        .mapToObj(pools::get)
        .forEach(
            pool ->
                remarks.add(
                    "pool %s of stage %s was asked, but no %s ever passed its test"
                        .formatted(pool.index() + 1, pool.stage().name(), pool.species().name())));
    return remarks;
  }
}
