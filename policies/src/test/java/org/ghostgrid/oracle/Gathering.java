package org.ghostgrid.oracle;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.ghostgrid.model.Actor;
import org.ghostgrid.model.Dice;
import org.ghostgrid.model.Group;

/** A group, as a list. */
record Gathering<A extends Actor<?>>(Dice dice, List<A> all) implements Group<A> {
  @Override
  public int size() {
    return all.size();
  }

  @Override
  public A get(int index) {
    return all.get(index);
  }

  @Override
  public Optional<A> any() {
    return all.isEmpty() ? Optional.empty() : Optional.of(all.get(dice.below(all.size())));
  }

  @Override
  public Group<A> any(int count) {
    List<A> drawn = new ArrayList<>(all);
    int size = Math.min(count, all.size());
    for (int k = 0; k < size; k++) {
      Collections.swap(drawn, k, k + dice.below(all.size() - k));
    }
    return new Gathering<>(dice, drawn.subList(0, size));
  }

  @Override
  public Group<A> with(Predicate<? super A> test) {
    return new Gathering<>(dice, all.stream().filter(test).toList());
  }

  @Override
  public Optional<A> highest(ToDoubleFunction<? super A> score) {
    List<A> tied = new ArrayList<>();
    Optional<A> best = Optional.empty();
    double most = Double.NEGATIVE_INFINITY;
    for (A one : all) {
      double value = score.applyAsDouble(one);
      if (value > most) {
        tied.clear();
        most = value;
      }
      if (value == most && tied.add(one) && (tied.size() == 1 || dice.below(tied.size()) == 0)) {
        best = Optional.of(one);
      }
    }
    return best;
  }

  @Override
  public Iterator<A> iterator() {
    return all.iterator();
  }
}
