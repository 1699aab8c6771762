package org.ghostgrid.core.live;

import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.ghostgrid.core.plan.ModelFault;
import org.ghostgrid.model.Actor;
import org.ghostgrid.model.Group;

/** What all kinds of {@link Group} have in common; see {@link Specialiser}. */
@SuppressWarnings("IterableAndIterator") // Each iterator is a new copy.
abstract class GroupTemplate<A extends Actor<?>> implements Group<A>, Iterator<A> {
  final CurrentTurn turn;
  private final int stamp;
  private final int size;

  /** Where it stands, in a copy that serves as an iterator. */
  private int next;

  GroupTemplate(CurrentTurn turn, int size) {
    this.turn = turn;
    this.size = size;
    stamp = turn.stamp;
  }

  /** The member at a position that is in range. */
  abstract A at(int index);

  /**
   * One with the same members, in the same turn. An iterator that only pointed to its group would
   * make JDK 17 allocate that, and load its fields again for each member.
   */
  abstract GroupTemplate<A> copy();

  /** Comes before the members are read. */
  void order() {}

  @Override
  public final int size() {
    checkTurn();
    return size;
  }

  private void checkTurn() {
    if (stamp != turn.stamp) {
      throw ModelFault.keptPastTurn("a Group");
    }
  }

  @Override
  public final A get(int index) {
    Objects.checkIndex(index, size());
    order();
    return at(index);
  }

  @Override
  public final Optional<A> any() {
    return size() == 0 ? Optional.empty() : Optional.of(get(turn.dice().below(size)));
  }

  @Override
  public final Group<A> any(int count) {
    int all = size();
    order();
    int start = turn.drawPlaces(count, all);
    return new Some<>(this, turn.found, start, Math.min(count, all));
  }

  @Override
  public final Group<A> with(Predicate<? super A> test) {
    int count = size();
    order();
    // The test may make groups of its own, after this one.
    int start = turn.beginGroup();
    int[] places = turn.room(count);
    turn.used += count;
    int end = start;
    for (int index = 0; index < count; index++) {
      places[end] = index;
      end += test.test(at(index)) ? 1 : 0;
    }
    return new Some<>(this, places, start, end - start);
  }

  @Override
  public final Optional<A> highest(ToDoubleFunction<? super A> score) {
    int count = size();
    order();
    int best = -1;
    int ties = 0;
    double most = Double.NEGATIVE_INFINITY;
    for (int index = 0; index < count; index++) {
      double value = score.applyAsDouble(at(index));
      if (value >= most) {
        ties = value > most ? 1 : ties + 1;
        best = ties == 1 || turn.dice().below(ties) == 0 ? index : best;
        most = value;
      }
    }
    return best < 0 ? Optional.empty() : Optional.of(at(best));
  }

  @Override
  public final Iterator<A> iterator() {
    checkTurn();
    order();
    return copy();
  }

  @Override
  public final boolean hasNext() {
    return next < size;
  }

  @Override
  public final A next() {
    if (next >= size()) {
      throw new NoSuchElementException();
    }
    return at(next++);
  }

  @Override
  public final void forEach(Consumer<? super A> action) {
    int count = size();
    order();
    for (int index = 0; index < count; index++) {
      action.accept(at(index));
    }
  }

  @Override
  public final String toString() {
    return stream().toList().toString();
  }

  private static final class Some<A extends Actor<?>> extends GroupTemplate<A> {
    private final GroupTemplate<A> all;
    private final int[] places;
    private final int start;

    Some(GroupTemplate<A> all, int[] places, int start, int size) {
      super(all.turn, size);
      this.all = all;
      this.places = places;
      this.start = start;
    }

    @Override
    A at(int index) {
      return all.at(places[start + index]);
    }

    @Override
    GroupTemplate<A> copy() {
      return new Some<>(all, places, start, size());
    }
  }
}
