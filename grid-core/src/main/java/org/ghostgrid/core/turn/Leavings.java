package org.ghostgrid.core.turn;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ghostgrid.core.math.ExactSum;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.store.Columns;
import org.ghostgrid.core.work.IntList;

/**
 * What model code on one worker has left for the engine to pick up.
 *
 * @param births by species
 * @param strays by species, the indices of agents that moved out of the peer's home, with repeats
 * @param sums by slot
 */
public record Leavings(
    List<Ask> asks, List<Columns> births, List<IntList> strays, List<ExactSum> sums) {
  static Leavings of(Plan plan) {
    return new Leavings(
        new ArrayList<>(),
        Stream.generate(Columns::new).limit(plan.species().size()).toList(),
        Stream.generate(IntList::new).limit(plan.species().size()).toList(),
        Stream.generate(ExactSum::new).limit(plan.sums().size()).toList());
  }
}
