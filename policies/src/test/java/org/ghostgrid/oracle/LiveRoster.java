package org.ghostgrid.oracle;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ghostgrid.model.Dice;

/** A pool during turns, as lists by the binary exponent of the weight. */
final class LiveRoster {
  final DeclaredTurns.Roster<?> plan;
  private final TreeMap<Integer, List<Body>> classes = new TreeMap<>();

  LiveRoster(DeclaredTurns.Roster<?> plan, Stream<Body> all) {
    this.plan = plan;
    // The ids of cells fall row by row.
    all.filter(body -> body.breed == plan.breed())
        .sorted(Comparator.comparingLong(body -> Math.abs(body.id)))
        .forEach(body -> update(body, 0));
  }

  private List<Body> classOf(double weight) {
    return weight == 0
        ? new ArrayList<>()
        : classes.computeIfAbsent(Math.getExponent(weight), unused -> new ArrayList<>());
  }

  void update(Body body, double weightBefore) {
    List<Body> left = classOf(weightBefore);
    List<Body> joined = classOf(plan.weightOf(body));
    if (left != joined) {
      if (left.contains(body)) {
        Collections.swap(left, left.indexOf(body), left.size() - 1);
        left.remove(left.size() - 1);
      }
      joined.add(body);
    }
  }

  Optional<Body> draw(Dice dice, Body self) {
    TreeMap<Integer, List<Body>> others = new TreeMap<>();
    classes.forEach(
        (exponent, members) ->
            others.put(exponent, members.stream().filter(body -> body != self).toList()));
    others.values().removeIf(List::isEmpty);
    if (others.isEmpty()) {
      return Optional.empty();
    }
    if (plan.weight() == null) {
      return Optional.of(others.get(0).get(dice.below(others.get(0).size())));
    }
    TreeMap<Double, Integer> upTo = new TreeMap<>();
    double total = 0;
    for (int exponent : others.keySet()) {
      total += Math.scalb((double) others.get(exponent).size(), exponent - others.lastKey());
      upTo.putIfAbsent(total, exponent);
    }
    while (true) {
      int exponent = upTo.higherEntry(dice.uniform() * total).getValue();
      Body member = others.get(exponent).get(dice.below(others.get(exponent).size()));
      if (dice.uniform() < plan.weightOf(member) / Math.scalb(2.0, exponent)) {
        return Optional.of(member);
      }
    }
  }
}
