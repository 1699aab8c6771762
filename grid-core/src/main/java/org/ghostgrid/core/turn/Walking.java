package org.ghostgrid.core.turn;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.store.IdIndex;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.store.Target;
import org.ghostgrid.core.store.Ties;
import org.ghostgrid.model.Link;

/**
 * One agent's links in one lane. The other end of each is looked up only if it is read or asked.
 */
final class Walking<T extends Record> extends AbstractList<Link<T>> implements RandomAccess {
  private final Turn walker;
  private final int agent;
  private final SpeciesStore seen;
  private final Space space;
  private final long[] ties;
  private final int first;
  private final int size;

  Walking(Turn walker, int lane, SpeciesStore seen, Space space) {
    this.walker = walker;
    this.seen = seen;
    this.space = space;
    agent = walker.index;
    ties = walker.live.tiesAt(agent);
    first = Ties.firstIn(ties, lane);
    size = Ties.firstIn(ties, lane + 1) - first;
  }

  /**
   * Those whose other end is at hand. Under a loose clock, a ghost may come later than its link.
   */
  List<Link<T>> withoutGaps() {
    return stream().filter(link -> seen.findSeen(link.id()) != IdIndex.ABSENT).toList();
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Link<T> get(int position) {
    return new Followed<>(this, first + Objects.checkIndex(position, size));
  }

  /** One link. */
  static final class Followed<T extends Record> implements Link<T>, Target {
    private final Walking<T> walk;
    private final int tie;
    private int index = IdIndex.ABSENT;

    Followed(Walking<T> walk, int tie) {
      this.walk = walk;
      this.tie = tie;
    }

    void countAsk() {
      Ties.warm(walk.ties, tie);
    }

    Relinking cutBy(Turn turn) {
      if (!turn.equals(walk.walker) || turn.index != walk.agent) {
        throw new IllegalArgumentException("this link was kept from another agent's turn");
      }
      return new Relinking(true, walk.agent, id(), weight(), Ties.markOf(walk.ties, tie));
    }

    @Override
    public SpeciesStore store() {
      return walk.seen;
    }

    @Override
    public int index() {
      if (index == IdIndex.ABSENT) {
        index = walk.seen.findSeen(id());
      }
      return index;
    }

    @Override
    public long id() {
      return Ties.other(walk.ties, tie);
    }

    @Override
    public double weight() {
      return Ties.weight(walk.ties, tie);
    }

    @Override
    @SuppressWarnings("unchecked")
    public T state() {
      return (T) walk.seen.view().state[index()];
    }

    @Override
    public double dx() {
      return walk.space.horizontal().offset(walk.walker.x(), walk.seen.view().x[index()]);
    }

    @Override
    public double dy() {
      return walk.space.vertical().offset(walk.walker.y(), walk.seen.view().y[index()]);
    }

    @Override
    public double dz() {
      return walk.space.inDepth().offset(walk.walker.z(), walk.seen.view().zAt(index()));
    }
  }
}
