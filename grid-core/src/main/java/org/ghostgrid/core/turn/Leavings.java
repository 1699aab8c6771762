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
 * @param relinkings by species
 * @param sums by slot
 */
public record Leavings(
    List<Ask> asks,
    List<Ask> messages,
    List<Columns> births,
    List<IntList> strays,
    List<List<Relinking>> relinkings,
    List<ExactSum> sums) {
  static List<Leavings> of(Plan plan, int workers) {
    return Stream.generate(() -> of(plan)).limit(workers).toList();
  }

  private static Leavings of(Plan plan) {
    return new Leavings(
        new ArrayList<>(),
        new ArrayList<>(),
        Stream.generate(() -> new Columns(plan.space().isDeep()))
            .limit(plan.stored().size())
            .toList(),
        Stream.generate(IntList::new).limit(plan.stored().size()).toList(),
        Stream.<List<Relinking>>generate(ArrayList::new).limit(plan.stored().size()).toList(),
        Stream.generate(ExactSum::new).limit(plan.sums().size()).toList());
  }

  /** Forgets all but the sums, which take no more room as they grow. */
  void discard() {
    asks.clear();
    messages.clear();
    births.forEach(born -> born.resize(0));
    strays.forEach(IntList::clear);
    relinkings.forEach(List::clear);
  }
}
